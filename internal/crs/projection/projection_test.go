package projection

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func mustNew(t *testing.T, shape geodesy.Ellipsoid, parameters geodesy.Projection) *Projection {
	t.Helper()
	parameters.Scale, parameters.Unit = 1, 1
	p, err := New(shape, parameters)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestLatitudesMatchTheirDefinitions(t *testing.T) {
	ground := newEllipsoid(geodesy.WGS84.Ellipsoid)
	e := math.Sqrt(ground.e2)
	band := func(sin float64) float64 { return sin/(1-e*e*sin*sin) + math.Atanh(e*sin)/e }
	const step = degree / 100
	arc := 0.0
	for i := 1; i <= 8500; i++ {
		lat := float64(i) * step
		sin := math.Sin(lat)
		arc += step * ground.meridianRadius(math.Sin(lat-step/2))
		isometric := math.Atanh(sin) - e*math.Atanh(e*sin)
		authalic := band(sin) / band(1)
		gotAuthalic, _ := ground.authalic(lat)
		worst := max(
			math.Abs(ground.isometric(lat)-isometric),
			math.Abs(ground.latitudeOfIsometric(isometric)-lat),
			math.Abs(gotAuthalic-authalic),
			math.Abs(ground.latitudeOfAuthalicSine(authalic)-lat),
			math.Abs(ground.meridianArc(lat)-arc)/ground.radius,
			math.Abs(ground.latitudeOfArc(arc)-lat),
		)
		if worst > 2e-11 {
			t.Fatalf("at %v degrees, a series is off by %g", lat/degree, worst)
		}
	}
}

func TestAxesTurnTheFalseOriginToo(t *testing.T) {
	for axes, want := range map[geodesy.Axes]geo.Place{
		geodesy.EastNorth: {X: 100, Y: 200},
		geodesy.WestSouth: {X: -100, Y: -200},
		geodesy.SouthWest: {X: -200, Y: -100},
		geodesy.WestNorth: {X: -100, Y: 200},
		geodesy.NorthWest: {X: 200, Y: -100},
	} {
		parameters := geodesy.Projection{Method: geodesy.MercatorA, Easting: 100, Northing: 200, Axes: axes}
		p := mustNew(t, geodesy.WGS84.Ellipsoid, parameters)
		got, _ := p.Forward(geo.Place{})
		back, _ := p.Inverse(got)
		if got != want || back != (geo.Place{}) {
			t.Errorf("axes %d: the origin is at %v and comes back as %v, want %v", axes, got, back, want)
		}
	}
}

// The table has no shift for a sphere, so package convert's reference points lack these.
func TestSpheres(t *testing.T) {
	const radius = 6371000
	place := geo.Place{X: 30, Y: 60}
	for _, c := range []struct {
		parameters geodesy.Projection
		x, y       float64 // in radii
	}{
		{geodesy.Projection{Method: geodesy.TransverseMercator}, math.Atanh(0.25), math.Atan(2)},
		{geodesy.Projection{Method: geodesy.MercatorA}, math.Pi / 6, math.Asinh(math.Sqrt(3))},
		{geodesy.Projection{Method: geodesy.EquidistantCylinder}, math.Pi / 6, math.Pi / 3},
		{geodesy.Projection{Method: geodesy.CylindricalEqualArea, Parallel1: 30}, math.Pi / 6 * math.Sqrt(0.75), 1},
		{geodesy.Projection{Method: geodesy.LambertAzimuthal, Latitude: 90, Longitude: 30}, 0, -2 * math.Sin(15*degree)},
		{geodesy.Projection{Method: geodesy.PolarStereographicB, Parallel1: 90, Longitude: 30}, 0, -2 * math.Tan(15*degree)},
		{geodesy.Projection{Method: geodesy.ObliqueStereographic, Longitude: 30}, 0, 2 * math.Tan(30*degree)},
	} {
		p := mustNew(t, geodesy.Ellipsoid{Radius: radius}, c.parameters)
		got, ok := p.Forward(place)
		if !ok || length(got.X-c.x*radius, got.Y-c.y*radius) > 1e-6 {
			t.Errorf("%s: got %v, want (%v, %v)", c.parameters.Method, got, c.x*radius, c.y*radius)
		}
		back, ok := p.Inverse(got)
		if !ok || length(back.X-place.X, back.Y-place.Y) > 1e-10 {
			t.Errorf("%s: %v comes back as %v", c.parameters.Method, place, back)
		}
	}
}

func TestPolesComeBack(t *testing.T) {
	for _, parameters := range []geodesy.Projection{
		{Method: geodesy.TransverseMercator},
		{Method: geodesy.LambertConic1SP, Latitude: 45},
		{Method: geodesy.Albers, Parallel1: 30, Parallel2: 60},
		{Method: geodesy.LambertAzimuthal, Latitude: 90},
		{Method: geodesy.ObliqueStereographic, Latitude: 52},
		{Method: geodesy.PolarStereographicA, Latitude: 90},
		{Method: geodesy.HotineB, Latitude: 47, Azimuth: 90, GridAngle: 90},
		{Method: geodesy.Polyconic},
		{Method: geodesy.CylindricalEqualArea, Parallel1: 30},
		{Method: geodesy.EquidistantCylinder},
	} {
		p := mustNew(t, geodesy.WGS84.Ellipsoid, parameters)
		image, mapped := p.Forward(geo.Place{X: 5, Y: 90})
		back, found := p.Inverse(image)
		if !mapped || !found || 90-back.Y > 1e-8 {
			t.Errorf("%s: the pole is at %v, and comes back as %v", parameters.Method, image, back)
		}
	}
}
