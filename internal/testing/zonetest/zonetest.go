// Package zonetest has untidy zones for tests, and finds a point's zones by brute force.
package zonetest

import (
	"math/rand/v2"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A position is where a point lies. That in a zone is the greatest of those in its parts.
type position int

const (
	outside position = iota
	onBorder
	inside
)

func positionIn(rings [][]geo.Point, p geo.Point) position {
	odd := false
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if p.Y < min(a.Y, b.Y) || p.Y > max(a.Y, b.Y) {
				continue
			}
			turn := convex.Orient(a, b, p)
			if turn == 0 && min(a.X, b.X) <= p.X && p.X <= max(a.X, b.X) {
				return onBorder
			}
			if (a.Y > p.Y) != (b.Y > p.Y) && (turn > 0) == (b.Y > a.Y) {
				odd = !odd
			}
		}
	}
	if odd {
		return inside
	}
	return outside
}

// Holds reports whether p is on one of the rings, or inside an odd number of them.
func Holds(rings [][]geo.Point, p geo.Point) bool { return positionIn(rings, p) != outside }

// Zone returns the index plus one of the first zone that holds p, or else 0.
func Zone(zones [][][]geo.Point, p geo.Point) int {
	return 1 + slices.IndexFunc(zones, func(rings [][]geo.Point) bool { return Holds(rings, p) })
}

// Lines returns the lines that p counts for, in rising order. Under Any, all zones have line 0.
func Lines(zones []zoning.Zone, rule zoning.Rule, p geo.Point) (lines []int32) {
	borderTaken := false
	for _, zone := range zones {
		at := outside
		for _, part := range zone.Parts {
			at = max(at, positionIn(part, p))
		}
		if at == outside || at == onBorder && borderTaken {
			continue
		}
		if rule == zoning.Any {
			return []int32{0}
		}
		if rule == zoning.First {
			return []int32{zone.Line}
		}
		borderTaken = borderTaken || at == onBorder
		if !slices.Contains(lines, zone.Line) {
			lines = append(lines, zone.Line)
		}
	}
	slices.Sort(lines)
	return lines
}

// LinesOfLeaf returns the lines that a leaf names, in a plan that has the given sets or none.
func LinesOfLeaf(leaf int, sets [][]int32) []int32 {
	if sets != nil {
		return sets[leaf]
	}
	if leaf == 0 {
		return nil
	}
	return []int32{int32(leaf - 1)}
}

// Each makes a zone of each part, with a line of its own.
func Each(parts ...[][]geo.Point) (zones []zoning.Zone) {
	for i := range parts {
		zones = append(zones, zoning.Zone{Parts: parts[i : i+1], Line: int32(i)})
	}
	return zones
}

// Grouped makes zones of up to three parts each, of which some share a line.
func Grouped(r *rand.Rand, parts [][][]geo.Point) (zones []zoning.Zone) {
	lines := 1 + r.Int32N(12)
	for len(parts) > 0 {
		n := min([]int{0, 1, 1, 1, 2, 3}[r.IntN(6)], len(parts))
		zones, parts = append(zones, zoning.Zone{Parts: parts[:n], Line: r.Int32N(lines)}), parts[n:]
	}
	return zones
}

// Untidy returns up to so many zones on a grid. Their rings have any length from none up,
// cross themselves, and often share vertices, lie along an axis or touch the grid's rim.
func Untidy(r *rand.Rand, bits, most int) [][][]geo.Point {
	last := uint32(1<<bits - 1)
	coordinate := func() uint32 { return []uint32{0, last, last / 2, r.Uint32() & last}[min(r.IntN(12), 3)] }
	used := []geo.Point{{X: coordinate(), Y: coordinate()}}
	vertex := func() geo.Point {
		p, old, previous := geo.Point{X: coordinate(), Y: coordinate()}, used[r.IntN(len(used))], used[len(used)-1]
		switch r.IntN(8) {
		case 0, 1:
			p = old
		case 2:
			p.X = previous.X
		case 3:
			p.Y = previous.Y
		case 4:
			p = geo.Point{X: old.X ^ r.Uint32N(4)&last, Y: old.Y ^ r.Uint32N(4)&last}
		case 5:
			p = geo.Point{X: old.X/2 + previous.X/2, Y: old.Y/2 + previous.Y/2}
		}
		used = append(used, p)
		return p
	}
	zones := make([][][]geo.Point, r.IntN(most+1))
	for i := range zones {
		zones[i] = make([][]geo.Point, []int{0, 1, 1, 1, 2, 3}[r.IntN(6)])
		for j := range zones[i] {
			for range r.IntN(8) {
				zones[i][j] = append(zones[i][j], vertex())
			}
		}
	}
	return zones
}

// Everywhere returns all points of a small grid.
func Everywhere(bits int) (points []geo.Point) {
	for i := range uint32(1) << (2 * bits) {
		points = append(points, geo.Point{X: i >> bits, Y: i & (1<<bits - 1)})
	}
	return points
}

// NearBorders returns points on and one step off the vertices of the zones, and likewise
// for places along their edges, on a grid of 32 bits.
func NearBorders(r *rand.Rand, zones [][][]geo.Point) (points []geo.Point) {
	for _, ring := range slices.Concat(zones...) {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			dx, dy := int64(b.X)-int64(a.X), int64(b.Y)-int64(a.Y)
			steps := max(dx, -dx)
			for rest := max(dy, -dy); rest != 0; {
				steps, rest = rest, steps%rest
			}
			// The vertex, a grid point of the edge, and a place anywhere along it.
			for _, parts := range []int64{1, max(steps, 1), 1 << 30} {
				taken := r.Int64N(parts)
				x, y := int64(a.X)+dx/parts*taken+dx%parts*taken/parts, int64(a.Y)+dy/parts*taken+dy%parts*taken/parts
				for k := range int64(9) {
					points = append(points, geo.Point{X: uint32(x + k%3 - 1), Y: uint32(y + k/3 - 1)})
				}
			}
		}
	}
	return points
}
