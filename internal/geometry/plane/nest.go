package plane

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Nest sorts the rings of some even-odd areas into polygons, for drawing, the largest first.
// Each is an outer ring that runs counter-clockwise, and then its holes, clockwise. No ring
// repeats its first vertex, and those of under three vertices are left out. It works in
// floating point.
func Nest(areas ...[][]geo.Point) (polygons [][][]geo.Point) {
	var loops []loop
	for owner, rings := range areas {
		for _, ring := range rings {
			if l := newLoop(ring, owner); len(l.ring) >= 3 {
				loops = append(loops, l)
			}
		}
	}
	slices.SortStableFunc(loops, func(a, b loop) int { return cmp.Compare(math.Abs(b.area), math.Abs(a.area)) })
	for i := range loops {
		l := &loops[i]
		parent := i - 1
		for parent >= 0 && (loops[parent].owner != l.owner || !loops[parent].holds(l)) {
			parent--
		}
		if l.hole = parent >= 0 && !loops[parent].hole; l.hole == (l.area > 0) {
			slices.Reverse(l.ring)
		}
		if l.polygon = len(polygons); l.hole {
			l.polygon = loops[parent].polygon
		} else {
			polygons = append(polygons, nil)
		}
		polygons[l.polygon] = append(polygons[l.polygon], l.ring)
	}
	return polygons
}

type loop struct {
	ring    []geo.Point
	lo, hi  geo.Point
	area    float64 // twice over, and above zero if it runs counter-clockwise
	owner   int     // the index of the area that it bounds
	hole    bool
	polygon int
}

func newLoop(ring []geo.Point, owner int) loop {
	l := loop{ring: slices.Compact(slices.Clone(ring)), owner: owner, lo: geo.Point{X: math.MaxUint32, Y: math.MaxUint32}}
	if n := len(l.ring); n > 1 && l.ring[0] == l.ring[n-1] {
		l.ring = l.ring[:n-1]
	}
	for i, p := range l.ring {
		q, base := l.ring[(i+1)%len(l.ring)], float64(l.ring[0].Y)
		l.area += (float64(p.X) - float64(q.X)) * (float64(p.Y) + float64(q.Y) - 2*base)
		l.lo, l.hi = geo.Point{X: min(l.lo.X, p.X), Y: min(l.lo.Y, p.Y)}, geo.Point{X: max(l.hi.X, p.X), Y: max(l.hi.Y, p.Y)}
	}
	return l
}

// holds reports whether a smaller loop lies inside l. They may touch, so the middles of
// three of its edges vote.
func (l *loop) holds(inner *loop) bool {
	if inner.lo.X < l.lo.X || inner.lo.Y < l.lo.Y || inner.hi.X > l.hi.X || inner.hi.Y > l.hi.Y {
		return false
	}
	votes, n := 0, len(inner.ring)
	for k := range 3 {
		a, b := inner.ring[k*n/3], inner.ring[(k*n/3+1)%n]
		x, y, crossings := (float64(a.X)+float64(b.X))/2, (float64(a.Y)+float64(b.Y))/2, 0
		for i, p := range l.ring {
			q := l.ring[(i+1)%len(l.ring)]
			px, py, qx, qy := float64(p.X), float64(p.Y), float64(q.X), float64(q.Y)
			if py > y != (qy > y) && x < px+(qx-px)*(y-py)/(qy-py) {
				crossings++
			}
		}
		votes += crossings % 2
	}
	return votes >= 2
}
