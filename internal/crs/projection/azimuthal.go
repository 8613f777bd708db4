package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// lowestUp ends an azimuthal map 90 km from the antipode of its centre, where its
// formulas lose their precision.
const lowestUp = -0.9999

// lambertAzimuthal is the equal-area azimuthal map of the authalic sphere. It is stretched
// one way and squeezed the other, so that shapes are true at the centre.
type lambertAzimuthal struct {
	ground         ellipsoid
	centre         centre
	xScale, yScale float64
}

func newLambertAzimuthal(e ellipsoid, p geodesy.Projection) method {
	lat := p.Latitude * degree
	sin, cos := e.authalic(lat)
	stretch := 1.0
	if !atPole(lat) {
		stretch = e.parallelRadius(lat) / (e.authalicRadius * cos)
	}
	return &lambertAzimuthal{
		ground: e,
		centre: centre{sin, cos},
		xScale: e.authalicRadius * stretch,
		yScale: e.authalicRadius / stretch,
	}
}

func (l *lambertAzimuthal) forward(lon, lat float64) (x, y float64) {
	sin, cos := l.ground.authalic(lat)
	d := l.centre.direction(lon, sin, cos)
	if d.up < lowestUp {
		return nowhere()
	}
	spread := math.Sqrt(2 / (1 + d.up))
	return l.xScale * spread * d.east, l.yScale * spread * d.north
}

func (l *lambertAzimuthal) inverse(x, y float64) (lon, lat float64) {
	x, y = x/l.xScale, y/l.yScale
	up := 1 - (x*x+y*y)/2
	if up < lowestUp {
		return nowhere()
	}
	shrink := math.Sqrt((1 + up) / 2)
	lon, sin, cos := l.centre.place(direction{east: x * shrink, north: y * shrink, up: up})
	return lon, l.ground.latitudeOfAuthalic(sin, cos)
}

// obliqueStereographic is the stereographic map of Gauss's sphere.
type obliqueStereographic struct {
	sphere   gaussSphere
	diameter float64 // times the scale
}

func newObliqueStereographic(e ellipsoid, p geodesy.Projection) method {
	sphere := newGaussSphere(e, p.Latitude*degree)
	return &obliqueStereographic{sphere, 2 * sphere.radius * p.Scale}
}

func (s *obliqueStereographic) forward(lon, lat float64) (x, y float64) {
	d := s.sphere.direction(s.sphere.origin, lon, lat)
	if d.up < lowestUp {
		return nowhere()
	}
	spread := s.diameter / (1 + d.up)
	return spread * d.east, spread * d.north
}

func (s *obliqueStereographic) inverse(x, y float64) (lon, lat float64) {
	x, y = x/s.diameter, y/s.diameter
	shrink := 2 / (1 + x*x + y*y)
	d := direction{east: x * shrink, north: y * shrink, up: shrink - 1}
	if d.up < lowestUp {
		return nowhere()
	}
	return s.sphere.place(s.sphere.origin, d)
}
