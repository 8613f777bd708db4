package input

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A span is the range of some numbers.
type span struct{ low, high float64 }

var emptySpan = span{math.Inf(1), math.Inf(-1)}

func (s *span) add(v float64) {
	if v < s.low {
		s.low = v
	}
	if v > s.high {
		s.high = v
	}
}

func (s span) isEmpty() bool { return s.low > s.high }

// An extent is where the points lie, 0,0 apart.
type extent struct {
	x [2]span // of the values below zero, and of the rest
	y span
}

var emptyExtent = extent{[2]span{emptySpan, emptySpan}, emptySpan}

func (e *extent) add(p geo.Place) {
	signBit := math.Float64bits(p.X) >> 63 // in place of a branch, since this runs for every point
	e.x[1-signBit].add(p.X)
	e.y.add(p.Y)
}

// corners returns those of the box around the points and 0,0.
func (e *extent) corners() (least, greatest geo.Place) {
	least = geo.Place{X: min(e.x[0].low, 0), Y: min(e.y.low, 0)}
	greatest = geo.Place{X: max(e.x[1].high, 0), Y: max(e.y.high, 0)}
	return least, greatest
}

// straddles reports whether the longitudes fit in less than half the globe, but
// only by crossing the antimeridian.
func (e *extent) straddles() bool {
	west, east := e.x[0], e.x[1]
	return !west.isEmpty() && !east.isEmpty() && east.low-west.high > 180
}

// nears180 reports whether the points lie on one side of the antimeridian, and close to it.
func (e *extent) nears180() bool {
	west, east := e.x[0], e.x[1]
	return east.high > 165 && west.isEmpty() || west.low < -165 && east.isEmpty()
}

// ringsAPole reports whether the points lie near a pole, over a wide range of longitude.
func (e *extent) ringsAPole() bool {
	polar := !e.y.isEmpty() && (e.y.low > 60 || e.y.high < -60)
	return polar && max(e.x[0].high, e.x[1].high)-min(e.x[0].low, e.x[1].low) > 90 && !e.straddles()
}

// farFromOrigin reports whether 0,0 is ten times further from the points than
// they are from each other. In a local plan it is an ordinary place.
func (e *extent) farFromOrigin() bool {
	x := span{min(e.x[0].low, e.x[1].low), max(e.x[0].high, e.x[1].high)}
	gap, size := max(x.low, -x.high, e.y.low, -e.y.high), max(x.high-x.low, e.y.high-e.y.low)
	return !x.isEmpty() && gap > max(10*size, 1000)
}
