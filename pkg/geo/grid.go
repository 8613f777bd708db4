package geo

import (
	"math"
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Grid is the set of places in a box whose coordinates are whole multiples
// of one step. It is made by [NewGrid]. Two grids with the same CRS, step and
// bounds are equal under ==.
//
// A Grid reads every float64 as the shortest decimal that identifies it, so
// 0.01 is exactly a hundredth, and a file gives the same points whether it
// stores its numbers as text or in binary.
type Grid struct {
	crs  CRS
	step step
	x, y axis
}

// An axis is a range of multiples of the step, ends included.
type axis struct{ min, max int64 }

func (a axis) span() uint64 { return uint64(a.max - a.min) }

var world = Box{Min: Place{-180, -90}, Max: Place{180, 90}}

// NewGrid returns the grid that covers bbox with steps of the given precision.
//
// A precision of 0 means 1e-7 on [LonLat] and 0.01 on [Planar]. A nil bbox
// means the world on LonLat, and -2^31 to 2^31-1 steps on Planar. Any other is
// widened to whole steps. An axis may take at most 32 bits.
//
// The grid is public: its arguments must not depend on private data.
func NewGrid(crs CRS, precision float64, bbox *Box) (Grid, error) {
	switch {
	case crs != LonLat && crs != Planar:
		return Grid{}, problem.BadInput("unknown coordinate system %q", crs).
			Hint("--crs is %s or %s", LonLat, Planar)
	case precision == 0 && crs == LonLat:
		precision = 1e-7
	case precision == 0:
		precision = 0.01
	case !(minPrecision <= precision && precision <= maxPrecision):
		return Grid{}, problem.BadInput("a precision of %v is not between %v and %v", precision, minPrecision, maxPrecision).
			Hint("--precision is the grid's step in the file's units, such as 0.01")
	}

	g := Grid{crs: crs, step: newStep(precision)}
	if bbox == nil && crs == Planar {
		g.x = axis{math.MinInt32, math.MaxInt32}
		g.y = g.x
		return g, nil
	}
	if bbox == nil {
		bbox = &world
	}
	if err := checkBox(crs, *bbox); err != nil {
		return Grid{}, err
	}
	if max(-bbox.Min.X, -bbox.Min.Y, bbox.Max.X, bbox.Max.Y)/precision > maxSteps {
		return Grid{}, problem.BadInput("the grid lies too far from zero for steps of %v", precision).
			Hint("use a coarser --precision, or a --bbox nearer to zero")
	}
	g.x = axis{g.step.floor(bbox.Min.X), -g.step.floor(-bbox.Max.X)}
	g.y = axis{g.step.floor(bbox.Min.Y), -g.step.floor(-bbox.Max.Y)}
	if g.Bits() > 32 {
		return Grid{}, problem.BadInput("a grid with steps of %s needs %d bits an axis, and the most is 32", g.FormatSteps(1), g.Bits()).
			Hint("use a coarser --precision or a smaller --bbox")
	}
	return g, nil
}

func checkBox(crs CRS, b Box) error {
	const hint = "--bbox is XMIN,YMIN,XMAX,YMAX"
	switch {
	case !finite(b.Min) || !finite(b.Max):
		return problem.BadInput("the bounding box has a side that is not a finite number").Hint(hint)
	case b.Min.X > b.Max.X || b.Min.Y > b.Max.Y:
		return problem.BadInput("the bounding box has a minimum above its maximum").Hint(hint)
	case crs == LonLat && (max(-b.Min.X, b.Max.X) > 180 || max(-b.Min.Y, b.Max.Y) > 90):
		return problem.BadInput("the bounding box reaches past longitude 180 or latitude 90").
			Hint("%s, longitude first", hint)
	}
	return nil
}

func finite(p Place) bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}

// CRS returns the meaning of the grid's coordinates.
func (g Grid) CRS() CRS { return g.crs }

// Precision returns the grid's step, in the file's units.
func (g Grid) Precision() float64 { return g.step.size }

// Bounds returns the grid's least and greatest places.
func (g Grid) Bounds() Box {
	return Box{Min: g.Place(Point{}), Max: g.Place(g.last())}
}

func (g Grid) last() Point { return Point{uint32(g.x.span()), uint32(g.y.span())} }

// Bits returns the number of bits, from 1 to 32, that holds either coordinate
// of any point of the grid.
func (g Grid) Bits() int { return bits.Len64(g.x.span() | g.y.span() | 1) }

// Snap returns the grid point nearest to p, and whether it differs from p.
// A coordinate halfway between two multiples of the step goes to the even one,
// so the bounds have no effect on rounding. It is an error if p is not finite,
// or rounds to a place outside the bounds.
func (g Grid) Snap(p Place) (point Point, moved bool, err error) {
	x, movedX := g.step.round(p.X)
	y, movedY := g.step.round(p.Y)
	if x < g.x.min || x > g.x.max || y < g.y.min || y > g.y.max {
		return Point{}, false, g.offGrid(p)
	}
	return Point{uint32(x - g.x.min), uint32(y - g.y.min)}, movedX || movedY, nil
}

func (g Grid) offGrid(p Place) error {
	if !finite(p) {
		return problem.BadInput("the point %v,%v is not a pair of finite numbers", p.X, p.Y).
			Hint("correct it or remove it")
	}
	hint := "both sides must use a --bbox that holds every point, with a coarser --precision if it needs one"
	if g.crs == LonLat && (math.Abs(p.X) > 180 || math.Abs(p.Y) > 90) {
		hint = "longitude comes first; for coordinates that are not degrees, use --crs planar"
	}
	minX, minY := g.Format(Point{})
	maxX, maxY := g.Format(g.last())
	return problem.BadInput("the point %.15g,%.15g is off the grid, which runs from %s,%s to %s,%s", p.X, p.Y, minX, minY, maxX, maxY).
		Hint("%s", hint)
}

// Place returns where p lies, to the nearest float64. The point may be beyond
// the grid's bounds.
func (g Grid) Place(p Point) Place {
	return Place{g.step.float(g.x.min + int64(p.X)), g.step.float(g.y.min + int64(p.Y))}
}

// Format returns where p lies, exactly, as the shortest decimals without an
// exponent. The point may be beyond the grid's bounds.
func (g Grid) Format(p Point) (x, y string) {
	return g.step.format(g.x.min + int64(p.X)), g.step.format(g.y.min + int64(p.Y))
}

// FormatSteps returns the length of n steps in the file's units, exactly, in
// the style of [Grid.Format].
func (g Grid) FormatSteps(n uint64) string { return g.step.formatLength(n) }
