// Package convex finds the convex hull of one party's own points, exactly and in the clear.
package convex

import (
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Hull returns the corners of the convex hull of points, counter-clockwise from
// the least by x and then y. A point in the middle of an edge is not a corner,
// so points on one line give at most two. Hull does not modify points.
func Hull(points []geo.Point) []geo.Point {
	keys := make([]key, len(points))
	for i, p := range points {
		keys[i] = keyOf(p)
	}
	var o outline
	o.enclose(keys)
	return o.corners()
}

// A key is a point packed so that integer order is order by x and then y.
type key uint64

func keyOf(p geo.Point) key { return key(p.X)<<32 | key(p.Y) }

func (k key) point() geo.Point { return geo.Point{X: uint32(k >> 32), Y: uint32(k)} }

// The turns that Orient reports.
const left, right = +1, -1

// An outline is a convex hull as two chains of corners. Each runs from the
// least corner to the greatest; the lower turns left and the upper right.
type outline struct{ lower, upper []key }

// enclose makes o the hull of keys, by Andrew's monotone chain. It sorts keys.
func (o *outline) enclose(keys []key) {
	slices.Sort(keys)
	keys = slices.Compact(keys)
	o.lower = chain(o.lower, keys, left)
	o.upper = chain(o.upper, keys, right)
}

// chain returns the side of the hull of sorted, distinct keys that always makes
// the given turn. It reuses the memory of buf.
func chain(buf, keys []key, turn int) []key {
	c := buf[:0]
	for _, k := range keys {
		for len(c) >= 2 && Orient(c[len(c)-2].point(), c[len(c)-1].point(), k.point()) != turn {
			c = c[:len(c)-1]
		}
		c = append(c, k)
	}
	return c
}

// corners lists each corner once, counter-clockwise from the least.
func (o *outline) corners() []geo.Point {
	var corners []geo.Point
	for _, k := range o.lower {
		corners = append(corners, k.point())
	}
	for i := len(o.upper) - 2; i > 0; i-- {
		corners = append(corners, o.upper[i].point())
	}
	return corners
}

// exposed reports whether p is a corner of o or lies outside it.
func (o *outline) exposed(p geo.Point) bool {
	return beyond(o.lower, p, left) || beyond(o.upper, p, right)
}

// beyond reports whether p is a corner of a chain that makes the given turn,
// lies past one of its ends, or lies on its outer side.
func beyond(chain []key, p geo.Point, turn int) bool {
	i, isCorner := slices.BinarySearch(chain, keyOf(p))
	return isCorner || i == 0 || i == len(chain) || Orient(chain[i-1].point(), chain[i].point(), p) == -turn
}
