package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// An ellipsoid has the constants that the methods share, and three auxiliary latitudes.
// Each belongs to a sphere that keeps something of the ellipsoid: the conformal one its
// angles, the authalic one its areas, and the rectifying one its lengths along a meridian.
type ellipsoid struct {
	radius float64 // of the equator
	e2     float64 // the square of the eccentricity

	authalicRadius, rectifyingRadius float64

	toConformal, fromConformal   series
	toAuthalic, fromAuthalic     series
	toRectifying, fromRectifying series // from and to the conformal latitude
}

// likeEarth reports whether a shape is round enough for the series.
func likeEarth(shape geodesy.Ellipsoid) bool {
	round := shape.InverseFlattening == 0 || shape.InverseFlattening >= 150
	return round && shape.Radius > 6e6 && shape.Radius < 7e6
}

func newEllipsoid(shape geodesy.Ellipsoid) ellipsoid {
	if shape.InverseFlattening == 0 {
		return newSphere(shape.Radius)
	}
	f := 1 / shape.InverseFlattening
	n := f / (2 - f)
	e2 := f * (2 - f)
	e := math.Sqrt(e2)
	return ellipsoid{
		radius:           shape.Radius,
		e2:               e2,
		authalicRadius:   shape.Radius * math.Sqrt((1+(1-e2)*math.Atanh(e)/e)/2),
		rectifyingRadius: shape.Radius / (1 + n) * (1 + n*n/4 + n*n*n*n/64),
		toConformal:      newSeries(n, toConformalTable),
		fromConformal:    newSeries(n, fromConformalTable),
		toAuthalic:       newSeries(n, toAuthalicTable),
		fromAuthalic:     newSeries(n, fromAuthalicTable),
		toRectifying:     newSeries(n, toRectifyingTable),
		fromRectifying:   newSeries(n, fromRectifyingTable),
	}
}

func newSphere(radius float64) ellipsoid {
	return ellipsoid{radius: radius, authalicRadius: radius, rectifyingRadius: radius}
}

// normalRadius is the radius of curvature from east to west, at the latitude with this sine.
func (e *ellipsoid) normalRadius(sin float64) float64 {
	return e.radius / math.Sqrt(1-e.e2*sin*sin)
}

// meridianRadius is the radius of curvature from north to south.
func (e *ellipsoid) meridianRadius(sin float64) float64 {
	return e.normalRadius(sin) * (1 - e.e2) / (1 - e.e2*sin*sin)
}

// parallelRadius is the distance from the axis.
func (e *ellipsoid) parallelRadius(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return e.normalRadius(sin) * cos
}

// conformal returns the sine and cosine of the conformal latitude.
func (e *ellipsoid) conformal(lat float64) (sin, cos float64) {
	sin, cos = math.Sincos(lat)
	return addSmallAngle(sin, cos, e.toConformal.sum(sin, cos))
}

// latitudeOfConformal is the inverse of conformal.
func (e *ellipsoid) latitudeOfConformal(sin, cos float64) float64 {
	return math.Atan2(sin, cos) + e.fromConformal.sum(sin, cos)
}

// authalic returns the sine and cosine of the authalic latitude.
func (e *ellipsoid) authalic(lat float64) (sin, cos float64) {
	sin, cos = math.Sincos(lat)
	return addSmallAngle(sin, cos, e.toAuthalic.sum(sin, cos))
}

// latitudeOfAuthalic is the inverse of authalic.
func (e *ellipsoid) latitudeOfAuthalic(sin, cos float64) float64 {
	return math.Atan2(sin, cos) + e.fromAuthalic.sum(sin, cos)
}

// latitudeOfAuthalicSine is latitudeOfAuthalic for a map that gives only the sine. Rounding
// may carry that a little past a pole, or leave it just short.
func (e *ellipsoid) latitudeOfAuthalicSine(sin float64) float64 {
	beyond := math.Abs(sin) - 1
	if beyond > -1e-15 && beyond < edgeSlack {
		return math.Copysign(math.Pi/2, sin)
	}
	return e.latitudeOfAuthalic(sin, math.Sqrt((1-sin)*(1+sin)))
}

// isometric returns the isometric latitude, which is the northing on a Mercator of radius 1.
func (e *ellipsoid) isometric(lat float64) float64 {
	if atPole(lat) {
		return math.Copysign(math.Inf(1), lat)
	}
	return isometricOnSphere(e.conformal(lat))
}

// latitudeOfIsometric is the inverse of isometric.
func (e *ellipsoid) latitudeOfIsometric(isometric float64) float64 {
	return e.latitudeOfConformal(latitudeOnSphere(isometric))
}

// meridianArc returns the distance north of the equator.
func (e *ellipsoid) meridianArc(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	toConformal := e.toConformal.sum(sin, cos)
	toRectifying := e.toRectifying.sum(addSmallAngle(sin, cos, toConformal))
	return e.rectifyingRadius * (lat + toConformal + toRectifying)
}

// latitudeOfArc is the inverse of meridianArc.
func (e *ellipsoid) latitudeOfArc(arc float64) float64 {
	rectifying := arc / e.rectifyingRadius
	sin, cos := math.Sincos(rectifying)
	toConformal := e.fromRectifying.sum(sin, cos)
	toTrue := e.fromConformal.sum(addSmallAngle(sin, cos, toConformal))
	return rectifying + toConformal + toTrue
}

// addSmallAngle returns the sine and cosine of a sum, where the second angle is under
// 0.01. Its Taylor series is much quicker than [math.Sincos].
func addSmallAngle(sin, cos, small float64) (float64, float64) {
	square := small * small
	sinSmall := small * (1 - square*(1./6-square*(1./120)))
	cosSmall := 1 - square*(1./2-square*(1./24))
	return sin*cosSmall + cos*sinSmall, cos*cosSmall - sin*sinSmall
}
