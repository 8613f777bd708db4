// Package antimeridian fits lines and polygons on the globe into longitudes from -180 to 180.
// Their edges are straight in degrees.
//
// A ring here is closed, and its longitudes are continuous: they run on past 180 or -180
// rather than jump. One that circles the globe ends 360 degrees from where it began.
package antimeridian

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Shift moves p east by so many turns of 360 degrees.
func Shift(p geo.Place, turns int) geo.Place {
	if turns != 0 {
		// Adding whole units makes 359.9 the same float64 as -0.1.
		const scale = 1e12
		p.X = (math.Round(p.X*scale) + float64(turns)*360*scale) / scale
	}
	return p
}

// meridianSlack is how far from 180 a file may put that meridian, as single precision does.
const meridianSlack = 0.00002

// isWholeTurn reports whether an edge spans 360 degrees, as in a band round the globe.
func isWholeTurn(a, b geo.Place) bool { return math.Abs(math.Abs(b.X-a.X)-360) <= 2*meridianSlack }

// isLong reports whether an edge could be meant to go the other way round the globe.
func isLong(a, b geo.Place) bool {
	const roundingError = 1e-9
	return math.Abs(b.X-a.X) > 180+roundingError && !isWholeTurn(a, b)
}

// HasLongEdge reports whether a closed ring has an edge of more than 180 degrees of
// longitude, other than one of 360.
func HasLongEdge(ring []geo.Place) bool {
	for i := 1; i < len(ring); i++ {
		if isLong(ring[i-1], ring[i]) {
			return true
		}
	}
	return false
}

// Unwrap makes the longitudes of a closed ring continuous, so that each long edge takes the
// short way. A ring without one is returned as it is. In any other, a step from 180 to -180
// at one latitude is no edge, but one place under its two names.
func Unwrap(ring []geo.Place) []geo.Place {
	if !HasLongEdge(ring) {
		return ring
	}
	isSamePlace := func(a, b geo.Place) bool { return isWholeTurn(a, b) && a.Y == b.Y && math.Abs(a.Y) != 90 }
	return shorten(ring, isSamePlace)
}

// shorten takes the long edges of a path the short way, and some others too.
func shorten(path []geo.Place, isJump func(a, b geo.Place) bool) []geo.Place {
	unwrapped := slices.Clone(path)
	turns := 0
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		if isLong(a, b) || isJump(a, b) {
			turns -= turnsBetween(a, b)
		}
		unwrapped[i] = Shift(b, turns)
	}
	return unwrapped
}

// turnsBetween returns how many turns b lies east of a, to the nearest whole one.
func turnsBetween(a, b geo.Place) int { return int(math.Round((b.X - a.X) / 360)) }

// laps returns how often a ring circles the globe eastward.
func laps(ring []geo.Place) int { return turnsBetween(ring[0], ring[len(ring)-1]) }

// CirclesGlobe reports whether a ring goes round a pole.
func CirclesGlobe(ring []geo.Place) bool { return laps(ring) != 0 }
