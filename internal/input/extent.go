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
type extent struct{ x, y span }

var emptyExtent = extent{emptySpan, emptySpan}

func (e *extent) add(p geo.Place) {
	e.x.add(p.X)
	e.y.add(p.Y)
}

// corners returns those of the box around the points and 0,0.
func (e *extent) corners() (least, greatest geo.Place) {
	least = geo.Place{X: min(e.x.low, 0), Y: min(e.y.low, 0)}
	greatest = geo.Place{X: max(e.x.high, 0), Y: max(e.y.high, 0)}
	return least, greatest
}

// farFromOrigin reports whether 0,0 is ten times further from the points than
// they are from each other. In a local plan it is an ordinary place.
func (e *extent) farFromOrigin() bool {
	gap, size := max(e.x.low, -e.x.high, e.y.low, -e.y.high), max(e.x.high-e.x.low, e.y.high-e.y.low)
	return !e.x.isEmpty() && gap > max(10*size, 1000)
}
