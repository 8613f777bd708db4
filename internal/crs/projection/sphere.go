package projection

import "math"

// isometricOnSphere returns the isometric latitude of the latitude with this sine and cosine.
func isometricOnSphere(sin, cos float64) float64 {
	return math.Copysign(math.Log((1+math.Abs(sin))/cos), sin)
}

// latitudeOnSphere is the inverse of isometricOnSphere.
func latitudeOnSphere(isometric float64) (sin, cos float64) {
	t := math.Exp(-math.Abs(isometric))
	share := 1 / (1 + t*t)
	return math.Copysign((1-t*t)*share, isometric), 2 * t * share
}

// A direction is a place on the sphere of radius 1, on the axes that stand at a map's centre.
type direction struct{ east, north, up float64 }

// A centre is a place on the central meridian of a sphere, by the sine and cosine of its latitude.
type centre struct{ sin, cos float64 }

// direction returns the direction of a longitude, and a latitude with this sine and cosine.
func (c centre) direction(lon, sin, cos float64) direction {
	sinLon, cosLon := math.Sincos(lon)
	return direction{
		east:  cos * sinLon,
		north: c.cos*sin - c.sin*cos*cosLon,
		up:    c.sin*sin + c.cos*cos*cosLon,
	}
}

// place is the inverse of direction.
func (c centre) place(d direction) (lon, sin, cos float64) {
	outward := c.cos*d.up - c.sin*d.north
	return math.Atan2(d.east, outward), c.sin*d.up + c.cos*d.north, length(d.east, outward)
}

// A gaussSphere is the conformal sphere that fits an ellipsoid best around one latitude.
type gaussSphere struct {
	ground ellipsoid
	radius float64
	// Longitudes and isometric latitudes grow by stretch, and the latter then by offset.
	stretch, offset float64
	// origin is the image of the latitude where the sphere fits.
	origin centre
}

func newGaussSphere(e ellipsoid, lat float64) gaussSphere {
	sin, cos := math.Sincos(lat)
	stretch := math.Sqrt(1 + e.e2*math.Pow(cos, 4)/(1-e.e2))
	radius := math.Sqrt(e.normalRadius(sin) * e.meridianRadius(sin))
	origin := centre{sin: sin / stretch, cos: e.parallelRadius(lat) / (radius * stretch)}
	offset := isometricOnSphere(origin.sin, origin.cos) - stretch*isometricOnSphere(e.conformal(lat))
	return gaussSphere{ground: e, radius: radius, stretch: stretch, offset: offset, origin: origin}
}

// direction returns the direction from c of a place on the ellipsoid. The stretched
// longitudes overlap on the far side of the sphere, where it returns NaN.
func (g *gaussSphere) direction(c centre, lon, lat float64) direction {
	lon *= g.stretch
	if math.Abs(lon) > math.Pi {
		lon = math.NaN()
	}
	sin, cos := latitudeOnSphere(g.stretch*g.ground.isometric(lat) + g.offset)
	return c.direction(lon, sin, cos)
}

// place is the inverse of direction.
func (g *gaussSphere) place(c centre, d direction) (lon, lat float64) {
	lon, sin, cos := c.place(d)
	isometric := (isometricOnSphere(sin, cos) - g.offset) / g.stretch
	return lon / g.stretch, g.ground.latitudeOfIsometric(isometric)
}
