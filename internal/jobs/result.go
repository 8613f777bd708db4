package jobs

import (
	"context"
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
	// Kept has the values of the columns that LoadOptions.Keep names. It is nil without any,
	// and for the peer's.
	Kept *[]string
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
	// Crosses180 is set under RevealAll if the hull is flat in degrees and was taken across
	// longitude 180. Add 360 to each negative longitude to draw it.
	Crosses180 bool
	// Count is the number of corners, or of matches, under RevealCount.
	Count int

	// Area is that of the hull under RevealArea: in square metres on longitude and
	// latitude, and otherwise in the grid's units, squared.
	Area float64

	// Zones holds the zones of Inside, as they were added, for the party that has them.
	Zones []Zone

	// Table is that of a Tally, for the party that has the sites.
	Table *Table

	// Matches holds the records of this party's that have a point of the peer's
	// Within reach, or lie Inside a zone, by row. Under RevealAny only Any is filled: whether
	// there is one. Within and RevealLabel give a Match for each PeerID of a record, by their bytes.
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

	eachCorner func(context.Context, func(Site) error) error // see QueueRepeats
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
	// PeerID is an id of the peer's that is Within reach, under RevealLabel.
	PeerID string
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
	// Kept is as in a Site.
	Kept *[]string
}

// A Table is the result of a Tally.
type Table struct {
	// Lines are in the order of their first sites.
	Lines []Line
	// Bands has the outer distance of each, if there are several.
	Bands []float64
	// IsSplit says that the peer gave By, and Groups are then its groups.
	IsSplit bool
	Groups  []string
	// HasSums says that the peer gave a Sum, whose values have so many Decimals.
	HasSums  bool
	Decimals int
	// IsNoisy says that each count has Noise, which stays within the Margin 95% of the time.
	IsNoisy bool
	Margin  int
}

// A Line is one site, or all those that were merged.
type Line struct {
	// Row is that of its first record, and so is the ID unless sites are merged. Kept has the
	// values that all its records share, and then the sums of LoadOptions.KeepSum.
	Row  int
	ID   string
	Kept *[]string
	// Its sites are Points, or under Inside the Parts of its zones, as a Zone has them.
	Points []geo.Point
	Parts  [][][]geo.Point
	// Cells are by band, and then by group.
	Cells []Cell
}

// A Cell is what counted for one line, in one band and one group.
type Cell struct {
	// Band and Group are indices into those of the Table, and 0 where it has none.
	Band, Group int
	// IsBlank is set, and Count and Sum are 0, if the count is below MinCount.
	IsBlank bool
	// Count may be negative under Noise.
	Count int
	// Sum has its decimals shifted away: with two, 1234 stands for 12.34.
	Sum int64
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
