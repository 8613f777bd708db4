package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// widestPolyconic is the farthest longitude from the central meridian that is mapped.
// The inverse converges for every place within it.
const widestPolyconic = 60 * degree

// polyconic draws each parallel at its true length, as the cone that touches it would.
type polyconic struct {
	ground  ellipsoid
	originY float64 // from the equator
}

func newPolyconic(e ellipsoid, p geodesy.Projection) method {
	return &polyconic{e, e.meridianArc(p.Latitude * degree)}
}

func (p *polyconic) forward(lon, lat float64) (x, y float64) {
	if math.Abs(lon) > widestPolyconic {
		return nowhere()
	}
	sin, cos := math.Sincos(lat)
	normal := p.ground.normalRadius(sin)
	y = p.ground.meridianArc(lat) - p.originY
	if math.Abs(sin) < straightParallel {
		return normal * lon, y
	}
	radius := normal * cos / sin
	sinHalf, cosHalf := math.Sincos(lon * sin / 2)
	return 2 * radius * sinHalf * cosHalf, y + 2*radius*sinHalf*sinHalf
}

// straightParallel is the sine of the latitude below which a parallel is a straight line.
const straightParallel = 1e-12

// inverse finds the parallel whose circle passes through the place, by Newton's method.
func (p *polyconic) inverse(x, y float64) (lon, lat float64) {
	y += p.originY
	lat = clamp(y/p.ground.rectifyingRadius, math.Pi/2)
	for range mostSteps {
		sin, cos := math.Sincos(lat)
		normal, meridian := p.ground.normalRadius(sin), p.ground.meridianRadius(sin)
		rise := y - p.ground.meridianArc(lat)
		// The circle is x² + rise² = 2 rise normal cos/sin. Times sin, it holds at the equator too.
		square := x*x + rise*rise
		miss := square*sin - 2*rise*normal*cos
		slope := (square + 2*meridian*normal) * cos
		step := miss / slope
		if math.Abs(step)*meridian < closure/100 || math.Abs(miss) < closure {
			return p.longitude(x, rise, sin, normal*cos), lat
		}
		lat -= step
	}
	return nowhere()
}

// longitude returns that of a place on a parallel, from the parallel's sine and true radius.
func (p *polyconic) longitude(x, rise, sin, radius float64) float64 {
	lon := x / radius
	if math.Abs(sin) >= straightParallel {
		lon = math.Atan2(x*sin, radius-rise*sin) / sin
	}
	if math.Abs(lon) > widestPolyconic+edgeSlack {
		return math.NaN()
	}
	return lon
}
