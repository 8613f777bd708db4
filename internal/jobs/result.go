package jobs

import (
	"context"
	"time"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Site is a point in a result.
type Site = record.Site

// A Result is what one party learned. The job and the Reveal decide which fields
// are filled.
type Result struct {
	// Withheld is set, and nothing is learned, if To leaves this party out.
	Withheld bool

	// Result is that of Tally, Within, Nearest or Inside. Its Count is also that of the hull's corners.
	join.Result

	// Corners holds, under RevealOwn, every record of this party's that is a
	// corner of the joint hull, by row. Under RevealAll it holds one Site for
	// each corner, counter-clockwise from the least (x, y).
	Corners []Site
	// Crosses180 is set under RevealAll if the hull is flat in degrees and was taken across
	// longitude 180. Add 360 to each negative longitude to draw it.
	Crosses180 bool

	// Area is that of the hull under RevealArea: in square metres on longitude and
	// latitude, and otherwise in the grid's units, squared.
	Area float64

	// Neighbors has an entry for each of this party's records, by row, for ANN.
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

// A Neighbor is one of this party's records, and the nearest other point.
type Neighbor struct {
	Site
	// Nearest has an empty Side if no point was found.
	Nearest Site
	// Located says that Nearest.Point and Distance were learned. They always are
	// for a neighbour that is this party's own.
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
