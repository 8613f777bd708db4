package zoning

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/int128"
)

// A polygon is an open convex set, given by its corners in order.
//
// Each side is thought of as moved inward by a vanishing amount, and each newer side by
// vanishingly less. So no corner lies on a line, no vertex of a zone lies on a side,
// and an edge meets the polygon just if it enters its interior.
type polygon []corner

// A corner is where two sides meet. The polygon is below both.
type corner struct {
	older, newer *line
	onward       *line // the one of them that leads to the next corner
	spot         spot
}

// meet returns the place (x/w, y/w) where two lines cross.
func meet(l, m *line) (x, y, w int128.Int) {
	minor := func(axis int) int128.Int {
		return l.offset.Times(int128.Of(m.normal[axis])).Minus(m.offset.Times(int128.Of(l.normal[axis])))
	}
	return minor(1), minor(0).Neg(), cross(l.normal, m.normal)
}

func newCorner(older, newer *line) corner {
	x, y, w := meet(older, newer)
	return corner{older: older, newer: newer, spot: spot{x.Float() / w.Float(), y.Float() / w.Float()}}
}

func (c corner) along(onward *line) corner {
	c.onward = onward
	return c
}

// square returns the polygon between lo and hi on both axes.
func square(lo, hi int64) polygon {
	west, east, south, north := axisLine(0, lo).back, axisLine(0, hi), axisLine(1, lo).back, axisLine(1, hi)
	return polygon{
		newCorner(west, south).along(south), newCorner(east, south).along(east),
		newCorner(east, north).along(north), newCorner(west, north).along(west),
	}
}

// isBelow reports whether c is below l. It is exact.
func (c *corner) isBelow(l *line) bool {
	if height := l.height(c.spot); math.Abs(height) > l.blur {
		return height < 0
	}
	// The height is below 2^20 and w below 2^66, so their product is right though its terms wrap.
	x, y, w := meet(c.older, c.newer)
	side := x.Times(int128.Of(l.normal[0])).Plus(y.Times(int128.Of(l.normal[1]))).Minus(w.Times(l.offset)).Sign()
	if side == 0 { // moving the older side slides c along the newer
		side = cross(c.newer.normal, l.normal).Sign()
	}
	if side == 0 {
		side = cross(l.normal, c.older.normal).Sign()
	}
	return side != w.Sign()
}

// isCutBy reports whether l has corners of g on both sides.
func (g polygon) isCutBy(l *line) bool {
	first := g[0].isBelow(l)
	for i := 1; i < len(g); i++ {
		if g[i].isBelow(l) != first {
			return true
		}
	}
	return false
}

// below returns the part of g below l, which must cut it. That part starts at the first
// corner of g that it keeps, whose number is start.
func (g polygon) below(l *line) (part polygon, start int) {
	for !g[start].isBelow(l) {
		start++
	}
	part = make(polygon, 0, len(g)+1)
	kept := true
	for i := range g {
		c, keepsNext := g[(start+i)%len(g)], g[(start+i+1)%len(g)].isBelow(l)
		switch {
		case kept && keepsNext:
			part = append(part, c)
		case kept:
			part = append(part, c, newCorner(c.onward, l).along(l))
		case keepsNext:
			part = append(part, newCorner(c.onward, l).along(c.onward))
		}
		kept = keepsNext
	}
	return part, start
}

// parts reports whether e crosses the rim of g an odd number of times between its
// first corner and the given one.
func (g polygon) parts(e *edge, corner int) (odd bool) {
	for i, c := range g[:corner] {
		// Two segments cross if each has its ends on both sides of the other's line.
		straddlesSide := (c.onward.side(e.ends[0]) < 0) != (c.onward.side(e.ends[1]) < 0)
		if straddlesSide && c.isBelow(e.line) != g[i+1].isBelow(e.line) {
			odd = !odd
		}
	}
	return odd
}
