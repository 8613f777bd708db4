// Package globe turns great-circle shapes into ones that can be drawn with
// straight lines in longitude and latitude.
package globe

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Radius is the Earth's mean radius in metres.
const Radius = space.EarthRadius

const (
	radians = math.Pi / 180
	// tolerance is how far, in degrees, the middle of a straight piece may lie
	// from the middle of its arc.
	tolerance = 0.01
	// maxDepth bounds how often an arc is halved.
	maxDepth = 24
)

// Arc returns a path from a to b that follows their great circle. Longitudes
// run on past ±180, so that the path has no jump.
func Arc(a, b geo.Place) []geo.Place {
	switch {
	case atPole(a):
		a.X = b.X
	case atPole(b):
		b.X = a.X
	}
	return extend([]geo.Place{a}, b)
}

// Ring is like [Arc] for the three or more corners of a convex polygon, given
// counter-clockwise. The path ends at the place where it began: at a longitude
// 360 degrees away if it has gone round a pole.
func Ring(corners []geo.Place) []geo.Place {
	first := 0
	for first < len(corners)-1 && atPole(corners[first]) {
		first++
	}
	path := []geo.Place{corners[first]}
	for i := range corners {
		path = extend(path, corners[(first+i+1)%len(corners)])
	}
	return path
}

// Turns returns 1 for a [Ring] round the north pole, -1 for one round the south
// pole, and 0 for any other.
func Turns(ring []geo.Place) int {
	return int(math.Round((ring[len(ring)-1].X - ring[0].X) / 360))
}

// extend appends the arc from the end of path to b.
func extend(path []geo.Place, b geo.Place) []geo.Place {
	a := path[len(path)-1]
	b.X -= 360 * math.Round((b.X-a.X)/360)
	overPole := math.Abs(b.X-a.X) > 180-1e-10
	switch {
	case atPole(b):
		return append(path, geo.Place{X: a.X, Y: b.Y})
	case atPole(a) && a.X == b.X:
		return append(path, b)
	case atPole(a), overPole:
		pole := a.Y
		if !atPole(a) {
			pole = math.Copysign(90, a.Y+b.Y)
			path = append(path, geo.Place{X: a.X, Y: pole})
		}
		if overPole { // keep the inside on the left: west along the north pole
			b.X = a.X - 2*pole
		}
		return append(path, geo.Place{X: b.X, Y: pole}, b)
	default:
		return bend(path, a, b, 0)
	}
}

// bend appends the places after a on the arc to b, which is less than 180
// degrees of longitude away.
func bend(path []geo.Place, a, b geo.Place, depth int) []geo.Place {
	span := math.Abs(b.X - a.X)
	if span <= tolerance || depth == maxDepth {
		return append(path, b)
	}
	mid := midpoint(a, b)
	// A long arc across the equator bends both ways and leaves its middle in place.
	if span <= 5 && math.Hypot(mid.X-(a.X+b.X)/2, mid.Y-(a.Y+b.Y)/2) <= tolerance {
		return append(path, b)
	}
	return bend(bend(path, a, mid, depth+1), mid, b, depth+1)
}

// midpoint adds the two unit vectors, in axes turned to a's meridian.
func midpoint(a, b geo.Place) geo.Place {
	sinA, cosA := math.Sincos(a.Y * radians)
	sinB, cosB := math.Sincos(b.Y * radians)
	sinLon, cosLon := math.Sincos((b.X - a.X) * radians)
	x, y, z := cosA+cosB*cosLon, cosB*sinLon, sinA+sinB
	return geo.Place{
		X: round(a.X+math.Atan2(y, x)/radians, 1e9),
		Y: round(math.Atan2(z, math.Hypot(x, y))/radians, 1e9),
	}
}

func atPole(p geo.Place) bool { return math.Abs(p.Y) == 90 }

// round rounds v to a multiple of 1/scale, and never to minus zero.
func round(v, scale float64) float64 { return math.Round(v*scale)/scale + 0 }
