package jobs

import (
	"time"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Side is a party as one of them sees it, and says whose a point is.
type Side string

// The two sides.
const (
	Own  Side = "own"
	Peer Side = "peer"
)

// A Site is a point in a result. Of the peer's it has only what was revealed.
type Site struct {
	Side  Side
	Row   int // as given to Add; 0 for the peer's
	ID    string
	Point geo.Point
}

// A Result is what one party learned. The job and the Reveal decide which fields
// are filled.
type Result struct {
	// Withheld is set, and nothing is learned, if To leaves this party out.
	Withheld bool

	// Corners holds, under RevealOwn, every record of this party's that is a
	// corner of the joint hull, by row. Under RevealAll it holds one Site for
	// each corner, counter-clockwise from the least (x, y).
	Corners []Site
	// Count is the number of corners, or of matches, under RevealCount.
	Count int

	// Area is that of the hull under RevealArea: in square metres on longitude and
	// latitude, and otherwise in the grid's units, squared.
	Area float64

	// Zones holds the zones of Inside, as they were added, for the party that has them.
	Zones []Zone

	// Matches holds the records of this party's that have a point of the peer's
	// Within reach, or lie Inside a zone, by row. Under RevealAny only Any is filled: whether there is one.
	Matches []Match
	Any     bool

	// Neighbors has an entry for each of this party's records, by row, for ANN and
	// Nearest.
	Neighbors []Neighbor

	// Pair is the closest pair under RevealPoint, the lesser (x, y) first. It is
	// empty if there are fewer than two points.
	Pair []Site
	// Distance is how far apart the closest pair is, in the units of the Metric,
	// or nil without a pair. Under RevealDistance it is rounded to a grid step.
	Distance *float64

	// Nodes holds the boxes of the Quadtree in Morton order, each before those
	// inside it.
	Nodes []Node
	// BoxPairs holds the pairs of the WSPD, ordered like Nodes by their first box
	// and then their second. The first has the lesser corner, by x and then y.
	BoxPairs [][2]Box

	Stats Stats
}

// A Box is a square of the joint quadtree.
type Box struct {
	Corner geo.Point // its least cell
	Size   uint64    // its side in grid steps, a power of two
	Count  int       // both parties' points in it
}

// A Node is a Box with its place in the quadtree.
type Node struct {
	Box
	Parent int // an index into the Nodes; -1 at the root
}

// A Match is one of this party's records that a question singled out.
type Match struct {
	Site
	Time time.Time // in UTC; zero unless the Settings have a Time
	Zone string    // the id of its zone, under RevealLabel
}

// A Zone is an area of one party's: the points that lie on one of its rings, or inside
// an odd number of them. If it has Parts, that rule holds for each, and it is their union.
type Zone struct {
	Row   int
	ID    string
	Rings [][]geo.Point
	// Parts has the same rings by polygon, if a file gave the zone several. Otherwise it is nil.
	Parts [][][]geo.Point
	// Count is how many of the peer's points it holds, if that is Counted: under
	// RevealCount, unless there are fewer than MinCount.
	Count   int
	Counted bool
}

// A Neighbor is one of this party's records, and the nearest other point.
type Neighbor struct {
	Site
	// Nearest has an empty Side if no point was found.
	Nearest Site
	// Located says that Nearest.Point and Distance were learned. They always are
	// for a neighbour that is this party's own. Under RevealDistance, Nearest gives
	// a rounded Distance without being Located.
	Located  bool
	Distance float64
}

// Stats is what a run took.
type Stats struct {
	ANDGates int64
	// BytesSent and BytesReceived include the handshake and the encryption,
	// but not the keep-alives of an idle link.
	BytesSent, BytesReceived int64
	Rounds                   int
	Duration                 time.Duration
	Boxes                    map[string]int64 // calls by name
}
