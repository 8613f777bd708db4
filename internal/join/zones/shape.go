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
	// Depth is how many tests a probe takes beyond the usual, from 0 to MaxDepth. Ordinary borders
	// need none. A Depth of 1 only has more room, and so has a greater one past 16.
	Depth int
	// AreRowsCheap is set for an engine on which more rows are worth fewer tests.
	AreRowsCheap bool
}

// MaxDepth is the greatest Depth of a Shape.
const MaxDepth = 64

// depths are those that NewMap takes when the one asked for does not hold the zones.
// They are few, so that the choice says little about the layout.
var depths = []int{roomyDepth, 8, 16, 32, 48, MaxDepth}

const (
	// height is how many tests a probe takes for each row that it fetches.
	height = 4
	// roomyDepth has one stage, with the room that each stage of a descent has.
	roomyDepth = 1
	// A low table has lower trees and more rows. Past mostLowVertices, those rows would cost more
	// than the tests of most peers.
	lowHeight, mostLowVertices = 2, 1 << 17
	// spareRows is the room that even the fewest vertices get. The way down the quadtree
	// to one crowded junction takes up to two intervals for each bit of a point.
	spareRows = 256
	// Edges that cross each other can make a number of faces that grows with the square of
	// theirs. So past narrowDepth, every two stages double the rows, up to mostWidened.
	narrowDepth = 16
	mostWidened = 1 << 20
)

// room is usually a quarter more than a rough coast needs: that takes 1.2 rows a vertex at a height
// of 2, and 0.25 at 4. Any other shape gives each stage a row for each vertex.
func (s Shape) room() lookup.Room {
	room := lookup.Room{Axes: 2, Bits: s.Bits, Height: height, Stages: 1, Leaves: s.Leaves}
	switch {
	case s.Depth == 0 && s.AreRowsCheap && s.Vertices <= mostLowVertices:
		room.Height, room.Intervals = lowHeight, s.Vertices*3/2+spareRows
	case s.Depth == 0:
		room.Intervals = s.Vertices*5/16 + spareRows
	case s.Depth == roomyDepth:
		room.Intervals = s.Vertices + spareRows
	default:
		doublings := max(s.Depth-narrowDepth, 0) / (2 * height)
		room.Stages += (s.Depth + height - 1) / height
		room.Rows = max(s.Vertices, min(s.Vertices<<doublings, mostWidened)) + spareRows
		room.Intervals = room.Rows
	}
	return room
}

// nodes returns the most tests to plan for a room: what its rows can hold, but no more than
// it is safe to keep in memory, unless the vertices themselves are that many.
func (s Shape) nodes(room lookup.Room) int {
	return min(room.Stages*room.Intervals<<room.Height, max(1<<22, 32*s.Vertices))
}
