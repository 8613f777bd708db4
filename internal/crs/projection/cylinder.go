package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// farthestIsometric ends a conformal map a metre from a pole that it would put at infinity.
const farthestIsometric = 16

// A cylinder is the metres of easting in one radian of longitude.
type cylinder float64

func (c cylinder) easting(lon float64) float64 { return float64(c) * lon }

// longitude is the inverse of easting. It allows half a turn past either edge, since web
// maps draw across the edge by repeating the world, and returns NaN beyond that.
func (c cylinder) longitude(x float64) float64 {
	lon := x / float64(c)
	if math.Abs(lon) > 2*math.Pi {
		return math.NaN()
	}
	return lon
}

// mercator is the cylinder that keeps angles.
type mercator struct {
	cylinder
	ground ellipsoid
}

func newMercatorA(e ellipsoid, p geodesy.Projection) method {
	return &mercator{cylinder(p.Scale * e.radius), e}
}

func newMercatorB(e ellipsoid, p geodesy.Projection) method {
	return &mercator{cylinder(e.parallelRadius(p.Parallel1 * degree)), e}
}

// newWebMercator treats the ellipsoid's latitudes as if they were a sphere's.
func newWebMercator(e ellipsoid, _ geodesy.Projection) method {
	return &mercator{cylinder(e.radius), newSphere(e.radius)}
}

func (m *mercator) forward(lon, lat float64) (x, y float64) {
	isometric := m.ground.isometric(lat)
	if math.Abs(isometric) > farthestIsometric {
		return nowhere()
	}
	return m.easting(lon), float64(m.cylinder) * isometric
}

func (m *mercator) inverse(x, y float64) (lon, lat float64) {
	isometric := y / float64(m.cylinder)
	if math.Abs(isometric) > farthestIsometric {
		return nowhere()
	}
	return m.longitude(x), m.ground.latitudeOfIsometric(isometric)
}

// cylindricalEqualArea is the cylinder that keeps areas.
type cylindricalEqualArea struct {
	cylinder
	ground ellipsoid
	poleY  float64
}

func newCylindricalEqualArea(e ellipsoid, p geodesy.Projection) method {
	radius := e.parallelRadius(p.Parallel1 * degree)
	return &cylindricalEqualArea{cylinder(radius), e, e.authalicRadius * e.authalicRadius / radius}
}

func (c *cylindricalEqualArea) forward(lon, lat float64) (x, y float64) {
	sin, _ := c.ground.authalic(lat)
	return c.easting(lon), c.poleY * sin
}

func (c *cylindricalEqualArea) inverse(x, y float64) (lon, lat float64) {
	return c.longitude(x), c.ground.latitudeOfAuthalicSine(y / c.poleY)
}

// equidistantCylinder keeps lengths along the meridians.
type equidistantCylinder struct {
	cylinder
	ground  ellipsoid
	originY float64 // from the equator
}

func newEquidistantCylinder(e ellipsoid, p geodesy.Projection) method {
	radius := e.parallelRadius(p.Parallel1 * degree)
	return &equidistantCylinder{cylinder(radius), e, e.meridianArc(p.Latitude * degree)}
}

func (c *equidistantCylinder) forward(lon, lat float64) (x, y float64) {
	return c.easting(lon), c.ground.meridianArc(lat) - c.originY
}

func (c *equidistantCylinder) inverse(x, y float64) (lon, lat float64) {
	return c.longitude(x), c.ground.latitudeOfArc(y + c.originY)
}
