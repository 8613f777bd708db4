package plane

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Frames are the two ways to lay a grid of longitude and latitude flat. The usual frame is cut
// at longitude 180. The turned one is the same grid with the globe turned half round, and so
// is cut at longitude 0. Points that fit in under 180 degrees lie together in at least one.
//
// Only x differs between the two, so y may be any function of latitude.
type Frames struct {
	zero   int64 // the x of longitude 0, which may be off the grid
	last   int64 // the grid's greatest x
	circle int64 // the steps in 360 degrees, to the nearest
}

// NewFrames returns the Frames of a grid of longitude and latitude.
func NewFrames(grid geo.Grid) Frames {
	steps := func(degrees float64) int64 { return int64(math.Round(degrees / grid.Precision())) }
	box := grid.Bounds()
	return Frames{zero: steps(-box.Min.X), last: steps(box.Max.X) - steps(box.Min.X), circle: steps(360)}
}

// Under180 returns the most steps that are less than 180 degrees.
func (f Frames) Under180() int64 { return (f.circle - 1) / 2 }

// Over180 returns the fewest steps that are more than 180 degrees.
func (f Frames) Over180() int64 { return f.circle - f.Under180() }

// CanCross reports whether the grid is so wide that some of its points need the turned frame.
func (f Frames) CanCross() bool { return f.last >= f.Over180() }

// IsWest reports whether p has a negative longitude.
func (f Frames) IsWest(p geo.Point) bool { return int64(p.X) < f.zero }

// shifts returns what the turn adds to an x in the west, and to one in the east.
func (f Frames) shifts() (west, east int64) { return f.circle - f.circle/2, -f.circle / 2 }

// Turn returns p in the turned frame. That is on the grid if p's Span [Frames.FitsTurned].
func (f Frames) Turn(p geo.Point) geo.Point {
	west, shift := f.shifts()
	if f.IsWest(p) {
		shift = west
	}
	return geo.Point{X: uint32(int64(p.X) + shift), Y: p.Y}
}

// TurnBack returns the points that Turn takes to p. Longitude 180 has two, -180 first.
func (f Frames) TurnBack(p geo.Point) (points []geo.Point) {
	west, east := f.shifts()
	if x := int64(p.X) - west; 0 <= x && x < f.zero {
		points = append(points, geo.Point{X: uint32(x), Y: p.Y})
	}
	if x := int64(p.X) - east; f.zero <= x && x <= f.last {
		points = append(points, geo.Point{X: uint32(x), Y: p.Y})
	}
	return points
}

// A Span is where some points begin and end in each frame, by their x in the usual one.
// A field that no point gives a value has that of the grid's opposite edge.
type Span struct {
	Least, Greatest         uint32
	LeastEast, GreatestWest uint32
}

// SpanOf returns the Span of points.
func (f Frames) SpanOf(points []geo.Point) Span {
	s := Span{Least: uint32(f.last), LeastEast: uint32(f.last)}
	for _, p := range points {
		s.Least, s.Greatest = min(s.Least, p.X), max(s.Greatest, p.X)
		if f.IsWest(p) {
			s.GreatestWest = max(s.GreatestWest, p.X)
		} else {
			s.LeastEast = min(s.LeastEast, p.X)
		}
	}
	return s
}

// FitsUsual reports whether s is under 180 degrees wide in the usual frame.
func (f Frames) FitsUsual(s Span) bool { return int64(s.Greatest)-int64(s.Least) <= f.Under180() }

// FitsTurned reports whether s lies in a stretch of under 180 degrees that has longitude 180 in it.
func (f Frames) FitsTurned(s Span) bool {
	return int64(s.LeastEast)-int64(s.GreatestWest) >= f.Over180()
}
