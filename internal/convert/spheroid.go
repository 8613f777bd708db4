package convert

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geodesy"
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

// vector returns the place on the surface at a longitude and latitude.
func (s spheroid) vector(degrees geo.Place) vector {
	sinLon, cosLon := math.Sincos(degrees.X * degree)
	sinLat, cosLat := math.Sincos(degrees.Y * degree)
	normal := s.equatorial / math.Sqrt(1-s.e2*sinLat*sinLat)
	return vector{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - s.e2) * sinLat}
}

// degrees returns the longitude and latitude beneath a vector, by Bowring's formula.
// That is good to a micrometre within 10 km of the surface.
func (s spheroid) degrees(v vector) geo.Place {
	fromAxis := math.Sqrt(v.x*v.x + v.y*v.y)
	// Stretching the spheroid to a sphere gives the parametric latitude.
	up, out := v.z*s.equatorial, fromAxis*s.polar
	shrink := 1 / math.Sqrt(up*up+out*out)
	sin, cos := up*shrink, out*shrink
	// The normal passes through the meridian's centre of curvature.
	centreOut := s.e2 * s.equatorial * cos * cos * cos
	centreUp := -s.e2 / (1 - s.e2) * s.polar * sin * sin * sin
	lat := math.Atan2(v.z-centreUp, fromAxis-centreOut)
	return geo.Place{X: math.Atan2(v.y, v.x) * (1 / degree), Y: lat * (1 / degree)}
}
