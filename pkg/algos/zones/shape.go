package zones

import (
	"github.com/smcgeo/smcgeo/pkg/algos/internal/descent"
)

// A Shape is all that the peer learns of some zones.
type Shape struct {
	// Vertices is at least the total length of all rings.
	Vertices int
	// Zones is at least their number, or else 0 to ask only whether any holds a point.
	Zones int
	// Depth is how many tests a probe takes beyond the usual, from 0 to MaxDepth.
	// Ordinary borders need none. A greater depth also has more room.
	Depth int
}

// MaxDepth is the greatest Depth of a Shape.
const MaxDepth = 100

// depths are those that NewMap takes when the one asked for does not hold the zones.
// They are few, so that the choice says little about the layout.
var depths = []int{10, 25, 50, 75, MaxDepth}

const (
	// height is how many tests a probe takes for each row that it fetches.
	height = 5
	// spareRows is the room that even the fewest vertices get. The way down the quadtree
	// to one crowded junction takes up to two intervals for each bit of a point.
	spareRows = 256
	// Edges that cross each other can make a number of faces that grows with the square of
	// theirs. So past narrowStages, each stage doubles the rows, up to mostWidened.
	narrowStages = 6
	mostWidened  = 1 << 20
)

func (s Shape) room(bits int) descent.Room {
	stages := 1 + (s.Depth+height-1)/height
	rows := s.Vertices + s.Vertices/2 + spareRows
	for stage := narrowStages; stage < stages && 2*rows <= mostWidened; stage++ {
		rows *= 2
	}
	room := descent.Room{Axes: 2, Bits: bits, Height: height, Stages: stages, Intervals: rows, Leaves: max(s.Zones, 1) + 1}
	if stages > 1 {
		room.Rows = rows
	}
	return room
}
