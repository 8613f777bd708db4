package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// A cone, cut open and laid flat, has its parallels as arcs around an apex. Their radii
// take the sign of the opening, which is negative if the apex is in the south.
type cone struct {
	opening float64 // the angle at the apex for one radian of longitude
	apexY   float64
}

// flattestCone is the least opening that leaves the radii precise to a millimetre.
const flattestCone = 1e-5

func (c cone) toPlane(lon, radius float64) (x, y float64) {
	sin, cos := math.Sincos(c.opening * lon)
	return radius * sin, c.apexY - radius*cos
}

// fromPlane is the inverse of toPlane. It returns NaN in the gap between the cut edges.
func (c cone) fromPlane(x, y float64) (lon, radius float64) {
	sign := math.Copysign(1, c.opening)
	down := c.apexY - y
	radius = length(x, down)
	if radius < closure {
		return 0, sign * radius // the apex is on every meridian
	}
	lon = math.Atan2(sign*x, sign*down) / c.opening
	if math.Abs(lon) > math.Pi+edgeSlack {
		return nowhere()
	}
	return lon, sign * radius
}

// tangent reports whether two standard parallels are one, so that the cone only touches.
func tangent(lat1, lat2 float64) bool { return math.Abs(lat1-lat2) < 1e-8 }

// conformalConic is Lambert's conformal cone. With an opening of ±1 it is the polar stereographic.
type conformalConic struct {
	cone
	ground  ellipsoid
	equator float64 // its radius on the map
}

// newConformalConic returns the cone that has a given scale on one parallel.
func newConformalConic(e ellipsoid, opening, parallel, scale, originLat float64) method {
	if math.Abs(opening) < flattestCone {
		return nil
	}
	c := &conformalConic{cone: cone{opening: opening}, ground: e}
	if atPole(parallel) {
		eccentricity := math.Sqrt(e.e2)
		flattened := math.Exp(-eccentricity * math.Atanh(eccentricity))
		c.equator = 2 * scale * e.normalRadius(1) * flattened / opening
	} else {
		c.equator = scale * e.parallelRadius(parallel) * math.Exp(opening*e.isometric(parallel)) / opening
	}
	c.apexY = c.radius(originLat)
	return c
}

func newLambertConic1SP(e ellipsoid, p geodesy.Projection) method {
	lat := p.Latitude * degree
	return newConformalConic(e, math.Sin(lat), lat, p.Scale, lat)
}

func newLambertConic2SP(e ellipsoid, p geodesy.Projection) method {
	lat1, lat2 := p.Parallel1*degree, p.Parallel2*degree
	opening := math.Sin(lat1)
	if !tangent(lat1, lat2) {
		opening = math.Log(e.parallelRadius(lat1)/e.parallelRadius(lat2)) / (e.isometric(lat2) - e.isometric(lat1))
	}
	return newConformalConic(e, opening, lat1, p.Scale, p.Latitude*degree)
}

func newPolarStereographicA(e ellipsoid, p geodesy.Projection) method {
	pole := p.Latitude * degree
	if !atPole(pole) {
		return nil
	}
	return newConformalConic(e, math.Copysign(1, pole), pole, p.Scale, pole)
}

func newPolarStereographicB(e ellipsoid, p geodesy.Projection) method {
	sign := math.Copysign(1, p.Parallel1)
	return newConformalConic(e, sign, p.Parallel1*degree, 1, sign*math.Pi/2)
}

func (c *conformalConic) radius(lat float64) float64 {
	return c.equator * math.Exp(-c.opening*c.ground.isometric(lat))
}

func (c *conformalConic) forward(lon, lat float64) (x, y float64) {
	return c.toPlane(lon, c.radius(lat))
}

func (c *conformalConic) inverse(x, y float64) (lon, lat float64) {
	lon, radius := c.fromPlane(x, y)
	isometric := -math.Log(radius/c.equator) / c.opening
	if -isometric*math.Copysign(1, c.opening) > farthestIsometric {
		return nowhere()
	}
	return lon, c.ground.latitudeOfIsometric(isometric)
}

// albers is the cone that keeps areas. The square of a parallel's radius is linear in the
// sine of its authalic latitude.
type albers struct {
	cone
	ground               ellipsoid
	equatorSquare, slope float64
}

func newAlbers(e ellipsoid, p geodesy.Projection) method {
	lat1, lat2 := p.Parallel1*degree, p.Parallel2*degree
	radius1, radius2 := e.parallelRadius(lat1), e.parallelRadius(lat2)
	sin1, _ := e.authalic(lat1)
	sin2, _ := e.authalic(lat2)
	band := 2 * e.authalicRadius * e.authalicRadius
	opening := math.Sin(lat1)
	if !tangent(lat1, lat2) {
		opening = (radius1*radius1 - radius2*radius2) / (band * (sin2 - sin1))
	}
	if math.Abs(opening) < flattestCone {
		return nil
	}
	a := &albers{cone: cone{opening: opening}, ground: e, slope: band / opening}
	onMap := radius1 / opening
	a.equatorSquare = onMap*onMap + a.slope*sin1
	a.apexY = a.radius(p.Latitude * degree)
	return a
}

func (a *albers) radius(lat float64) float64 {
	sin, _ := a.ground.authalic(lat)
	return math.Copysign(math.Sqrt(max(0, a.equatorSquare-a.slope*sin)), a.opening)
}

func (a *albers) forward(lon, lat float64) (x, y float64) {
	return a.toPlane(lon, a.radius(lat))
}

func (a *albers) inverse(x, y float64) (lon, lat float64) {
	lon, radius := a.fromPlane(x, y)
	return lon, a.ground.latitudeOfAuthalicSine((a.equatorSquare - radius*radius) / a.slope)
}
