package zoning

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// A point has whole coordinates, and may lie off the grid.
type point [2]int64

func (p point) vector() space.Vector { return space.Vector{uint32(p[0]), uint32(p[1])} }

// moved returns p plus so many steps.
func (p point) moved(step point, times int64) point {
	return point{p[0] + times*step[0], p[1] + times*step[1]}
}

// A spot is a place, rounded. Spots guide choices, and decide no answer unless they
// are clear of a line by more than its blur.
type spot [2]float64

func (p point) spot() spot { return spot{float64(p[0]), float64(p[1])} }

func dot(p, q point) int128.Int { return int128.Product(p[0], q[0]).Plus(int128.Product(p[1], q[1])) }

func cross(p, q point) int128.Int {
	return int128.Product(p[0], q[1]).Minus(int128.Product(p[1], q[0]))
}

// A line is the places p with normal·p = offset. Those with less are below it.
type line struct {
	normal point // in lowest terms
	offset int128.Int
	back   *line // the same line, with below and above exchanged

	// The normal and the offset, rounded, and a bound on the error of height.
	a, b, c, blur float64
}

func newLine(normal, through point) *line {
	pair := new([2]line)
	for i := range pair {
		offset, n := dot(normal, through), normal.spot()
		// A term of height is at most |n| 2^32, and has met fewer than 16 roundings of 2^-53.
		pair[i] = line{normal, offset, &pair[1-i], n[0], n[1], offset.Float(), (math.Abs(n[0]) + math.Abs(n[1])) * 0x1p-14}
		normal = point{-normal[0], -normal[1]}
	}
	return &pair[0]
}

// axisLine returns the line on which one coordinate has the given value.
func axisLine(axis int, at int64) *line {
	var normal, through point
	normal[axis], through[axis] = 1, at
	return newLine(normal, through)
}

// side returns -1, 0 or +1 as p is below, on or above l.
func (l *line) side(p point) int { return dot(l.normal, p).Minus(l.offset).Sign() }

// height returns about normal·s - offset.
func (l *line) height(s spot) float64 { return l.a*s[0] + l.b*s[1] - l.c }

// below returns the half of the grid below l, with l's own points or without.
func (l *line) below(closed bool) half {
	if closed {
		return half{l.normal, l.offset}
	}
	return half{l.normal, l.offset.Minus(int128.Of(1))}
}

// A half is the points p with normal·p <= offset.
type half struct {
	normal point
	offset int128.Int
}

func (h half) slack(p point) int { return h.offset.Minus(dot(h.normal, p)).Sign() }

func (h half) holds(p point) bool { return h.slack(p) >= 0 }

// shrunk returns h without the points on its rim.
func (h half) shrunk() half { return half{h.normal, h.offset.Minus(int128.Of(1))} }

// rest returns the points that h does not hold.
func (h half) rest() half {
	return half{point{-h.normal[0], -h.normal[1]}, int128.Of(-1).Minus(h.offset)}
}

func (h half) test() locate.Test {
	return locate.Test{Normal: [3]int64{h.normal[0], h.normal[1]}, Offset: h.offset}
}
