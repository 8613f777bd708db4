package space

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

const radians = math.Pi / 180

// Geodesic returns the length in metres of the shortest path on WGS 84 between two places
// in degrees. It is good to 0.2 mm at any distance.
//
// As in Karney's "Algorithms for geodesics" (2013), it starts from the place that is farther
// from the equator, mirrored into the south. A path from there crosses the other's parallel
// the farther east, the more southward it sets out. So halving the range of headings
// finds the path, also between opposite places, where Vincenty's iteration fails.
func Geodesic(p, q geo.Place) float64 {
	const (
		tolerance   = 1e-13 // radians of longitude: under a micrometre
		offEquator  = 1e-15 // a path along the equator would never cross it
		mostHalving = 128
	)
	if p == q {
		return 0
	}
	if math.Abs(p.Y) < math.Abs(q.Y) {
		p, q = q, p
	}
	if p.Y > 0 {
		p.Y, q.Y = -p.Y, -q.Y
	}
	between := newParallels(min(reducedLatitude(p.Y), -offEquator), reducedLatitude(q.Y))
	wanted := math.Abs(math.Remainder(q.X-p.X, 360)) * radians

	var tried path
	north, south := -math.Pi/2, math.Pi/2
	for range mostHalving {
		heading := (north + south) / 2
		tried = between.follow(heading)
		overshoot := tried.longitude() - wanted
		if math.Abs(overshoot) < tolerance {
			break
		}
		if overshoot > 0 {
			south = heading
		} else {
			north = heading
		}
	}
	return tried.length()
}

// reducedLatitude returns a latitude in radians on the auxiliary sphere, where a geodesic
// is a great circle.
func reducedLatitude(degrees float64) float64 {
	sin, cos := math.Sincos(degrees * radians)
	return math.Atan2((1-Flattening)*sin, cos)
}

// parallels are the reduced latitudes at which a path starts and ends.
type parallels struct {
	sinStart, cosStart, sinEnd float64
	widening                   float64 // the squared cosine of the end, less that of the start
}

func newParallels(start, end float64) parallels {
	sin, cos := math.Sincos(start)
	return parallels{sin, cos, math.Sin(end), max(math.Sin(start-end)*math.Sin(start+end), 0)}
}

// follow returns the path that sets out at a heading, in radians south of east, and ends
// where it first crosses the other parallel northward.
func (p parallels) follow(heading float64) path {
	southward, eastward := math.Sincos(heading)
	sinAzimuth := eastward * p.cosStart
	northAtStart := -southward * p.cosStart
	northAtEnd := math.Sqrt(northAtStart*northAtStart + p.widening)
	start, end := math.Atan2(p.sinStart, northAtStart), math.Atan2(p.sinEnd, northAtEnd)
	return path{
		sinAzimuth: sinAzimuth,
		arc:        end - start,
		cosMiddle:  math.Cos(start + end),
		turn:       math.Atan2(sinAzimuth*p.sinEnd, northAtEnd) - math.Atan2(sinAzimuth*p.sinStart, northAtStart),
	}
}

// A path is part of a great circle on the auxiliary sphere. Its methods carry it over to
// the ellipsoid by the series of Vincenty's "Direct and inverse solutions of geodesics" (1975).
type path struct {
	sinAzimuth float64 // where the circle crosses the equator
	arc        float64 // the path's length, in radians
	cosMiddle  float64 // of twice the arc from that crossing to the path's middle
	turn       float64 // the longitude that it spans on the sphere
}

// longitude returns the radians of longitude that p spans.
func (p path) longitude() float64 {
	sin, cos := math.Sincos(p.arc)
	tilt, m := 1-p.sinAzimuth*p.sinAzimuth, p.cosMiddle
	c := Flattening / 16 * tilt * (4 + Flattening*(4-3*tilt))
	return p.turn - (1-c)*Flattening*p.sinAzimuth*(p.arc+c*sin*(m+c*cos*(2*m*m-1)))
}

// length returns that of p in metres.
func (p path) length() float64 {
	sin, cos := math.Sincos(p.arc)
	tilt, m := 1-p.sinAzimuth*p.sinAzimuth, p.cosMiddle
	u := tilt * EccentricitySquared / (1 - EccentricitySquared)
	a := 1 + u/16384*(4096+u*(-768+u*(320-175*u)))
	b := u / 1024 * (256 + u*(-128+u*(74-47*u)))
	shortening := b * sin * (m + b/4*(cos*(2*m*m-1)-b/6*m*(4*sin*sin-3)*(4*m*m-3)))
	return max(PolarRadius*a*(p.arc-shortening), 0)
}
