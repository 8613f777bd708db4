package zones

import "github.com/smcgeo/smcgeo/internal/join/lookup"

// A Shape is all that the peer learns of some zones.
type Shape struct {
	// Bits is the width of a coordinate, from 1 to 32.
	Bits int
	// Vertices is at least the total length of all rings.
	Vertices int
	// Leaves is more than the greatest leaf. NewMap has no use for it.
	Leaves int
	// Depth is how many tests a probe takes beyond the usual, from 0 to MaxDepth.
	// Ordinary borders need none. Past 16, a greater depth also has more room.
	Depth int
}

// MaxDepth is the greatest Depth of a Shape.
const MaxDepth = 64

// depths are those that NewMap takes when the one asked for does not hold the zones.
// They are few, so that the choice says little about the layout.
var depths = []int{8, 16, 32, 48, MaxDepth}

const (
	// height is how many tests a probe takes for each row that it fetches.
	height = 4
	// spareRows is the room that even the fewest vertices get. The way down the quadtree
	// to one crowded junction takes up to two intervals for each bit of a point.
	spareRows = 256
	// Edges that cross each other can make a number of faces that grows with the square of
	// theirs. So past narrowDepth, every two stages double the rows, up to mostWidened.
	narrowDepth = 16
	mostWidened = 1 << 20
)

// room gives each stage a row for each vertex, which is four times what a rough coast needs.
func (s Shape) room() lookup.Room {
	stages := 1 + (s.Depth+height-1)/height
	doublings := max(s.Depth-narrowDepth, 0) / (2 * height)
	rows := max(s.Vertices, min(s.Vertices<<doublings, mostWidened)) + spareRows
	room := lookup.Room{Axes: 2, Bits: s.Bits, Height: height, Stages: stages, Intervals: rows, Leaves: s.Leaves}
	if stages > 1 {
		room.Rows = rows
	}
	return room
}

// nodes returns the most tests to plan for a room: what its rows can hold, but no more than
// it is safe to keep in memory, unless the vertices themselves are that many.
func (s Shape) nodes(room lookup.Room) int {
	return min(room.Stages*room.Intervals<<height, max(1<<22, 32*s.Vertices))
}
