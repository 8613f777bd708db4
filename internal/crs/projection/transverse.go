package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// widestTransverse is the farthest easting of a transverse Mercator, in radii. The series
// are good to 0.1 mm there, 50 degrees along the equator, and soon fail beyond it.
const widestTransverse = 1.0

// transverseMercator is the transverse Mercator of the conformal sphere, which Krüger's
// series then bends so that the central meridian has a constant scale. The series takes
// a place as one complex angle, with north as the real part and east as the imaginary.
type transverseMercator struct {
	ground  ellipsoid
	radius  float64 // of the rectifying sphere, times the scale
	originY float64 // from the equator
}

func newTransverseMercator(e ellipsoid, p geodesy.Projection) method {
	return &transverseMercator{
		ground:  e,
		radius:  p.Scale * e.rectifyingRadius,
		originY: p.Scale * e.meridianArc(p.Latitude*degree),
	}
}

func (t *transverseMercator) forward(lon, lat float64) (x, y float64) {
	sinLon, cosLon := math.Sincos(lon)
	sinLat, cosLat := t.ground.conformal(lat)
	coshEast := 1 / length(sinLat, cosLat*cosLon)
	sinhEast := cosLat * sinLon * coshEast
	east := math.Copysign(math.Log(coshEast+math.Abs(sinhEast)), sinhEast)
	if math.Abs(east) > widestTransverse {
		return nowhere()
	}
	sinNorth, cosNorth := sinLat*coshEast, cosLat*cosLon*coshEast
	north := math.Atan2(sinNorth, cosNorth)
	bend := t.ground.toRectifying.complexSum(complexSincos(sinNorth, cosNorth, sinhEast, coshEast))
	return t.radius * (east + imag(bend)), t.radius*(north+real(bend)) - t.originY
}

func (t *transverseMercator) inverse(x, y float64) (lon, lat float64) {
	east, north := x/t.radius, (y+t.originY)/t.radius
	// The series moves the edge of the map by less than 1%.
	if math.Abs(east) > 1.01*widestTransverse || math.Abs(north) > math.Pi+edgeSlack {
		return nowhere()
	}
	sinNorth, cosNorth := math.Sincos(north)
	sinhEast, coshEast := sinhCosh(east)
	bend := t.ground.fromRectifying.complexSum(complexSincos(sinNorth, cosNorth, sinhEast, coshEast))
	sinNorth, cosNorth = addSmallAngle(sinNorth, cosNorth, real(bend))
	sinhEast, coshEast = sinhCosh(east + imag(bend))
	lat = t.ground.latitudeOfConformal(sinNorth/coshEast, length(sinhEast, cosNorth)/coshEast)
	return math.Atan2(sinhEast, cosNorth), lat
}

// complexSincos returns the sine and cosine of a+bi, from sin a, cos a, sinh b and cosh b.
func complexSincos(sin, cos, sinh, cosh float64) (complex128, complex128) {
	return complex(sin*cosh, cos*sinh), complex(cos*cosh, -sin*sinh)
}

func sinhCosh(v float64) (sinh, cosh float64) {
	up := math.Exp(v)
	down := 1 / up
	return (up - down) / 2, (up + down) / 2
}
