package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// krovak is a conformal cone on Gauss's sphere, with its axis tilted down the central
// meridian. The origin is the apex.
type krovak struct {
	cone
	sphere  gaussSphere
	axis    centre
	equator float64 // the radius on the map of the circle 90 degrees from the axis
}

func newKrovak(e ellipsoid, p geodesy.Projection) method {
	sin, cos := math.Sincos(p.Parallel1 * degree)
	if sin < flattestCone {
		return nil
	}
	sinTilt, cosTilt := math.Sincos(p.Azimuth * degree)
	sphere := newGaussSphere(e, p.Latitude*degree)
	return &krovak{
		cone:    cone{opening: sin},
		sphere:  sphere,
		axis:    centre{sin: cosTilt, cos: sinTilt},
		equator: p.Scale * sphere.radius * cos / sin * math.Exp(sin*isometricOnSphere(sin, cos)),
	}
}

func (k *krovak) forward(lon, lat float64) (x, y float64) {
	d := k.sphere.direction(k.axis, lon, lat)
	// The published formulas hold only south of the apex.
	if d.north > 0 || d.up < lowestUp {
		return nowhere()
	}
	isometric := isometricOnSphere(d.up, length(d.east, d.north))
	return k.toPlane(math.Atan2(d.east, -d.north), k.equator*math.Exp(-k.opening*isometric))
}

func (k *krovak) inverse(x, y float64) (lon, lat float64) {
	around, radius := k.fromPlane(x, y)
	up, level := latitudeOnSphere(-math.Log(radius/k.equator) / k.opening)
	sin, cos := math.Sincos(around)
	d := direction{east: level * sin, north: -level * cos, up: up}
	if d.north > 0 || d.up < lowestUp {
		return nowhere()
	}
	return k.sphere.place(k.axis, d)
}
