package plane

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func newGnomonic(t *testing.T, lon, lat, precision float64) Gnomonic {
	t.Helper()
	grid, err := geo.NewGrid(geo.LonLat, precision, nil)
	if err != nil {
		t.Fatal(err)
	}
	g, err := NewGnomonic(geo.Place{X: lon, Y: lat}, grid)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func project(t *testing.T, g Gnomonic, lon, lat float64) geo.Point {
	t.Helper()
	p, _, err := g.grid.Snap(geo.Place{X: lon, Y: lat})
	if err == nil {
		p, err = g.Project(p)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func anywhere(rng *rand.Rand) geo.Point {
	return geo.Point{X: rng.Uint32N(3_600_000_001), Y: rng.Uint32N(1_800_000_001)}
}

type vector [3]float64

func unit(lon, lat float64) vector {
	sinLon, cosLon := math.Sincos(lon * math.Pi / 180)
	sinLat, cosLat := math.Sincos(lat * math.Pi / 180)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

func (a vector) plus(k float64, b vector) vector {
	return vector{a[0] + k*b[0], a[1] + k*b[1], a[2] + k*b[2]}
}

// angle returns the angle between a and b, in radians.
func (a vector) angle(b vector) float64 {
	cross := math.Hypot(a[1]*b[2]-a[2]*b[1], math.Hypot(a[2]*b[0]-a[0]*b[2], a[0]*b[1]-a[1]*b[0]))
	return math.Atan2(cross, a[0]*b[0]+a[1]*b[1]+a[2]*b[2])
}

func TestGnomonicErrorOnTheGround(t *testing.T) {
	const earthCentimetres = 637_100_880
	rng, worst := rand.New(rand.NewPCG(7, 7)), 0.0
	for range 100 {
		lon, lat := 360*rng.Float64()-180, 180*rng.Float64()-90
		g := newGnomonic(t, lon, lat, 0)
		up, east, north := unit(lon, lat), unit(lon+90, 0), unit(lon, lat+90)
		for range 1000 {
			p := anywhere(rng)
			place := g.grid.Place(p)
			want := unit(place.X, place.Y)
			image, err := g.Project(p)
			if far := want.angle(up) > 80*math.Pi/180; far != (err != nil) {
				t.Fatalf("%v about %v,%v: error %v", place, lon, lat, err)
			} else if far {
				continue
			}
			got := up.plus((float64(image.X)-1<<31)/stepsPerRadius, east).plus((float64(image.Y)-1<<31)/stepsPerRadius, north)
			worst = max(worst, got.angle(want)*earthCentimetres)
		}
	}
	if worst < 1 || worst > 1.2 {
		t.Errorf("rounding moves a point by up to %.3f cm, and the documentation says 1.2", worst)
	}
}

func TestGnomonicRim(t *testing.T) {
	g := newGnomonic(t, 0, 0, 0)
	west, east, south, north := project(t, g, -80, 0), project(t, g, 80, 0), project(t, g, 0, -80), project(t, g, 0, 80)
	if max(west.X, south.Y, math.MaxUint32-east.X, math.MaxUint32-north.Y) > 1<<12 {
		t.Errorf("the rim is at %v, %v, %v, %v, not at the grid's edges", west, east, south, north)
	}
	_, err := g.Project(geo.Point{X: 2_600_000_001, Y: 900_000_000})
	if err == nil || !strings.Contains(err.Error(), "80.0000001,0 is more") || !strings.Contains(err.Error(), "--center") {
		t.Errorf("got error %v", err)
	}
}

func TestGnomonicOnePlaceOneImage(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for _, precision := range []float64{1e-7, 7} {
		for range 500 {
			g := newGnomonic(t, 150+30*rng.Float64(), 50+40*rng.Float64(), precision)
			if lat := 40 + 50*rng.Float64(); project(t, g, 180, lat) != project(t, g, -180, lat) {
				t.Fatalf("about %v, the antimeridian has two images at latitude %v", g.center, lat)
			}
			if project(t, g, 0, 90) != project(t, g, 360*rng.Float64()-180, 90) {
				t.Fatalf("about %v, the pole has two images", g.center)
			}
		}
	}
}

// Two parties must agree on these images, whatever their processors and versions.
func TestGnomonicIsPinned(t *testing.T) {
	g, rng := newGnomonic(t, 174.76, -36.85, 0), rand.New(rand.NewPCG(9, 9))
	var digest uint64
	for range 50_000 {
		if image, err := g.Project(anywhere(rng)); err == nil {
			digest = digest*31 + (uint64(image.X)<<32 | uint64(image.Y))
		}
	}
	if digest != 0x964277dd44467953 {
		t.Errorf("digest %#x", digest)
	}
}

func TestNewGnomonicRefuses(t *testing.T) {
	for crs, centers := range map[geo.CRS][]geo.Place{
		geo.Planar: {{}},
		geo.LonLat: {{X: 181}, {Y: -91}, {X: math.NaN()}},
	} {
		grid, err := geo.NewGrid(crs, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, center := range centers {
			if _, err := NewGnomonic(center, grid); err == nil || !strings.Contains(err.Error(), "--center") {
				t.Errorf("centre %v on %s: got error %v", center, crs, err)
			}
		}
	}
}
