package convert

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A vector is in metres from the centre of the Earth: x to Greenwich, and z to the north.
type vector struct{ x, y, z float64 }

func (v vector) plus(w vector) vector   { return vector{v.x + w.x, v.y + w.y, v.z + w.z} }
func (v vector) times(k float64) vector { return vector{k * v.x, k * v.y, k * v.z} }
func (v vector) dot(w vector) float64   { return v.x*w.x + v.y*w.y + v.z*w.z }

// A spheroid is an ellipsoid, ready to turn degrees into vectors and back.
type spheroid struct {
	equatorial, polar float64 // the radii
	e2                float64 // the square of the eccentricity
}

func newSpheroid(e geodesy.Ellipsoid) spheroid {
	flattening := 0.0
	if e.InverseFlattening != 0 {
		flattening = 1 / e.InverseFlattening
	}
	return spheroid{equatorial: e.Radius, polar: e.Radius * (1 - flattening), e2: flattening * (2 - flattening)}
}

// matches reports whether two spheroids agree to a millimetre, as two spellings of one do.
func (s spheroid) matches(t spheroid) bool {
	return math.Abs(s.equatorial-t.equatorial) < 1e-3 && math.Abs(s.polar-t.polar) < 1e-3
}

// An angle is in degrees, and comes with its sine and cosine.
type angle struct{ degrees, sin, cos float64 }

func newAngle(degrees float64) angle {
	sin, cos := math.Sincos(degrees * degree)
	return angle{degrees, sin, cos}
}

// turnedTo returns the direction of (x, y) in degrees, within half a turn of a.
func (a angle) turnedTo(x, y float64) float64 {
	along, across := x*a.cos+y*a.sin, y*a.cos-x*a.sin
	if math.Abs(across) >= 1e-3*along {
		return a.degrees + math.Atan2(across, along)/degree
	}
	// For so small a turn, two terms of the arctangent's series are as exact, and much quicker.
	tan := across / along
	return a.degrees + tan*(1-tan*tan*(1./3))*(1/degree)
}

// vector returns the place on the surface at a longitude and latitude.
func (s spheroid) vector(lon, lat angle) vector {
	normal := s.equatorial / math.Sqrt(1-s.e2*lat.sin*lat.sin)
	return vector{normal * lat.cos * lon.cos, normal * lat.cos * lon.sin, normal * (1 - s.e2) * lat.sin}
}

// degreesNear returns the longitude and latitude beneath a vector, which are near to lon and
// lat. It uses Bowring's formula, which is good to a micrometre within 10 km of the surface.
func (s spheroid) degreesNear(lon, lat angle, v vector) geo.Place {
	fromAxis := math.Sqrt(v.x*v.x + v.y*v.y)
	// Stretching the spheroid to a sphere gives the parametric latitude.
	up, out := v.z*s.equatorial, fromAxis*s.polar
	shrink := 1 / math.Sqrt(up*up+out*out)
	sin, cos := up*shrink, out*shrink
	// The normal passes through the meridian's centre of curvature.
	centreOut := s.e2 * s.equatorial * cos * cos * cos
	centreUp := -s.e2 / (1 - s.e2) * s.polar * sin * sin * sin
	latitude := lat.turnedTo(fromAxis-centreOut, v.z-centreUp)
	return geo.Place{X: lon.turnedTo(v.x, v.y), Y: max(-90, min(latitude, 90))}
}
