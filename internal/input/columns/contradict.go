package columns

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Contradicts reports whether p is off the box round a geometry by more than rounding explains.
// Degrees beside a projection contradict nothing.
func Contradicts(p geo.Place, vertices []geo.Place) bool {
	fitsDegrees := func(p geo.Place) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= 360 }
	if fitsDegrees(p) != fitsDegrees(vertices[0]) {
		return false
	}
	rounding := 1.0
	if fitsDegrees(p) {
		rounding = nearSpot
		p.X -= 360 * math.Round((p.X-vertices[0].X)/360)
	}
	low, high := vertices[0], vertices[0]
	for _, v := range vertices {
		low = geo.Place{X: min(low.X, v.X), Y: min(low.Y, v.Y)}
		high = geo.Place{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
	}
	return max(low.X-p.X, p.X-high.X, low.Y-p.Y, p.Y-high.Y) > rounding
}

// WellKnown reports whether the places are in a pair such as lon and lat, and not
// in one such as home_lon and home_lat, which may be another place than the record's own.
func (l *Layout) WellKnown() bool { return l.place.rank() == knownPair }
