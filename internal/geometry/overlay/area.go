// Package overlay tells how the rings and polygons of one zone lie to each other: which
// are inside which, and whether any overlap. It works in floating point, on a file's own
// coordinates, and borders may touch.
package overlay

import (
	"iter"
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An Area is the places inside an odd number of some rings.
type Area struct {
	rings [][]geo.Place
	box   box
	index *node // of its edges, made when it is first needed
}

// NewArea keeps the rings, which need not be closed.
func NewArea(rings [][]geo.Place) *Area {
	a := &Area{rings: rings, box: emptyBox}
	for _, ring := range rings {
		for _, p := range ring {
			a.box = a.box.union(box{p, p})
		}
	}
	return a
}

// width is the longer side of its box.
func (a *Area) width() float64 { return max(a.box.max.X-a.box.min.X, a.box.max.Y-a.box.min.Y) }

// size sums the areas of its rings.
func (a *Area) size() (sum float64) {
	for _, ring := range a.rings {
		twice := 0.0
		for i := 2; i < len(ring); i++ {
			twice += edge{ring[0], ring[i-1]}.side(ring[i])
		}
		sum += math.Abs(twice) / 2
	}
	return sum
}

func (a *Area) edges() *node {
	if a.index == nil {
		var edges []edge
		for _, ring := range a.rings {
			for i, p := range ring {
				edges = append(edges, edge{p, ring[(i+1)%len(ring)]})
			}
		}
		a.index = newNode(edges)
	}
	return a.index
}

// A location is where a place lies with regard to an area.
type location int

const (
	outside location = iota
	onBorder
	inside
)

// locate counts a place as on the border if it is within the tolerance of it.
func (a *Area) locate(p geo.Place, tolerance float64) location {
	for e := range a.edges().near(box{p, p}.grown(tolerance)) {
		if e.distance(p) <= tolerance {
			return onBorder
		}
	}
	isInside := false
	eastward := box{p, geo.Place{X: math.Inf(1), Y: p.Y}}
	for e := range a.edges().near(eastward) {
		passesLevel := (e.from.Y > p.Y) != (e.to.Y > p.Y)
		liesEast := (e.side(p) > 0) == (e.to.Y > e.from.Y)
		if passesLevel && liesEast {
			isInside = !isInside
		}
	}
	if isInside {
		return inside
	}
	return outside
}

// Holds reports whether p is inside a, or on its border.
func (a *Area) Holds(p geo.Place) bool {
	const roundingError = 1e-12
	return a.locate(p, roundingError*a.width()) != outside
}

// Samples yields some places in a's box, and whether a holds each. They are farther from its
// border than 1% of its width, so that a small error in either cannot change that.
func (a *Area) Samples() iter.Seq2[geo.Place, bool] {
	shares := []float64{0.1, 0.3, 0.5, 0.7, 0.9}
	diagonal := edge{a.box.min, a.box.max}
	return func(yield func(geo.Place, bool) bool) {
		for _, across := range shares {
			for _, up := range shares {
				p := geo.Place{X: diagonal.at(across).X, Y: diagonal.at(up).Y}
				where := a.locate(p, a.width()/100)
				if where != onBorder && !yield(p, where == inside) {
					return
				}
			}
		}
	}
}

// reaches reports whether some of a's border lies inside other, or outside it, as asked.
// Other's border splits each edge into stretches, and the middle of one speaks for it all.
func (a *Area) reaches(where location, other *Area, tolerance float64) bool {
	searched := a.box
	if where == inside {
		searched = other.box
	}
	for e := range a.edges().near(searched) {
		if other.locate(e.from, tolerance) == where {
			return true
		}
		splits := e.splits(other.edges(), tolerance)
		for i := 1; i < len(splits); i++ {
			if other.locate(e.at((splits[i-1]+splits[i])/2), tolerance) == where {
				return true
			}
		}
	}
	return false
}

// liesIn reports whether none of a's border is outside other by more than the tolerance.
func (a *Area) liesIn(other *Area, tolerance float64) bool {
	return other.box.grown(tolerance).holds(a.box) && !a.reaches(outside, other, tolerance)
}

func (a *Area) isSameAs(b *Area, tolerance float64) bool {
	sameBox := a.box.grown(tolerance).holds(b.box) && b.box.grown(tolerance).holds(a.box)
	return sameBox && a.liesIn(b, tolerance) && b.liesIn(a, tolerance)
}

// touching is the distance at which two borders count as one, as a share of the narrower
// area's width. It allows for the rounding of a vertex that lies on another's edge.
const touching = 1e-6

func (a *Area) overlaps(b *Area) bool {
	tolerance := touching * min(a.width(), b.width())
	if a.reaches(inside, b, tolerance) || b.reaches(inside, a, tolerance) {
		return true
	}
	return a.isSameAs(b, tolerance)
}

// Overlap reports whether the interiors of any two areas meet.
func Overlap(areas []*Area) bool {
	for i, j := range nearPairs(areas) {
		if areas[i].overlaps(areas[j]) {
			return true
		}
	}
	return false
}
