package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// widestCassini is the farthest longitude from the central meridian that the series are
// used for. Their error grows with its fifth power.
const widestCassini = 10 * degree

// cassini measures along the central meridian, and then at a right angle to it. Grids are
// defined by the customary series for that, errors and all.
type cassini struct {
	ground  ellipsoid
	originY float64 // from the equator
}

func newCassini(e ellipsoid, p geodesy.Projection) method {
	return &cassini{e, e.meridianArc(p.Latitude * degree)}
}

func (c *cassini) forward(lon, lat float64) (x, y float64) {
	if math.Abs(lon) > widestCassini {
		return nowhere()
	}
	sin, cos := math.Sincos(lat)
	// These are the squares of the longitude's parts along the equator and along the
	// axis, and a term for the flattening.
	level, upright := lon*lon*cos*cos, lon*lon*sin*sin
	flat := c.ground.e2 / (1 - c.ground.e2) * cos * cos * level
	across := c.ground.normalRadius(sin) * cos * lon
	x = across * (1 - upright/6 - upright*(8*level-upright+8*flat)/120)
	rise := across * sin * lon * (1./2 + (5*level-upright+6*flat)/24)
	return x, c.ground.meridianArc(lat) - c.originY + rise
}

// inverse solves forward, because the customary inverse series does not quite undo it.
// Each step corrects the coordinates that it gives to an estimate.
func (c *cassini) inverse(x, y float64) (lon, lat float64) {
	aimX, aimY := x, y
	for range mostSteps {
		lon, lat = c.estimate(aimX, aimY)
		gotX, gotY := c.forward(lon, lat)
		if length(x-gotX, y-gotY) < closure {
			return lon, lat
		}
		aimX += x - gotX
		aimY += y - gotY
	}
	return nowhere()
}

// estimate inverts the map on the sphere that touches the ellipsoid where the right angle is.
func (c *cassini) estimate(x, y float64) (lon, lat float64) {
	foot := c.ground.latitudeOfArc(y + c.originY)
	sinFoot, cosFoot := math.Sincos(foot)
	normal := c.ground.normalRadius(sinFoot)
	east, up := math.Sincos(x / normal)
	lon, sin, cos := centre{sinFoot, cosFoot}.place(direction{east: east, up: up})
	drop := foot - math.Atan2(sin, cos)
	return lon, foot - drop*normal/c.ground.meridianRadius(sinFoot)
}
