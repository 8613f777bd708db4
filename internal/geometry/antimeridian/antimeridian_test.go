package antimeridian

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func places(coordinates ...float64) (path []geo.Place) {
	for xy := range slices.Chunk(coordinates, 2) {
		path = append(path, geo.Place{X: xy[0], Y: xy[1]})
	}
	return path
}

// northward looks north from p. It reports whether p is on a ring, and else whether an odd
// number of edges pass above it.
func northward(rings Polygon, p geo.Place) (onRing, odd bool) {
	for _, ring := range rings {
		for i := range ring {
			a, b := ring[max(i-1, 0)], ring[i]
			if p.X < min(a.X, b.X) || p.X > max(a.X, b.X) {
				continue
			}
			if a.X == b.X {
				onRing = onRing || min(a.Y, b.Y) <= p.Y && p.Y <= max(a.Y, b.Y)
				continue
			}
			y := a.Y + (b.Y-a.Y)*(p.X-a.X)/(b.X-a.X)
			onRing = onRing || math.Abs(y-p.Y) < 1e-9
			if y > p.Y && p.X < max(a.X, b.X) {
				odd = !odd
			}
		}
	}
	return onRing, odd
}

func unionHolds(polygons []Polygon, p geo.Place) bool {
	return slices.ContainsFunc(polygons, func(rings Polygon) bool {
		onRing, odd := northward(rings, p)
		return onRing || odd
	})
}

// holdsOnGlobe tries p under each of its longitudes against a polygon as written.
func holdsOnGlobe(rings Polygon, p geo.Place, hasNorthPole bool) bool {
	inside := hasNorthPole
	for turns := -3; turns <= 3; turns++ {
		onRing, odd := northward(rings, Shift(p, turns))
		if onRing || odd && slices.ContainsFunc(rings, isWiderThanGlobe) {
			return true
		}
		inside = inside != odd
	}
	return inside
}

// scribble returns a closed ring on a lattice of 10 degrees, which often touches 180.
func scribble(r *rand.Rand, west, width float64) (ring []geo.Place) {
	for range 1 + r.IntN(7) {
		ring = append(ring, geo.Place{X: west + 10*float64(r.IntN(int(width/10)+1)), Y: 10 * float64(r.IntN(9)-4)})
	}
	return append(ring, ring[0])
}

// lap returns a ring that circles the globe in one hemisphere, and may double back.
func lap(r *rand.Rand, hemisphere float64) (ring []geo.Place) {
	start, way := 30*float64(r.IntN(13)-6), float64(1-2*r.IntN(2))
	for gone := 0.0; gone < 360; gone += 30 * float64(r.IntN(6)-1) {
		ring = append(ring, geo.Place{X: start + way*gone, Y: hemisphere * 10 * float64(1+r.IntN(8))})
	}
	return append(ring, Shift(ring[0], int(way)))
}

// agree compares the pieces of a polygon with brute force.
func agree(t *testing.T, rings Polygon, hasNorthPole bool) {
	t.Helper()
	pieces, err := Cut(rings)
	if err != nil {
		t.Fatal(rings, err)
	}
	for _, p := range slices.Concat(slices.Concat(pieces...)...) {
		if math.Abs(p.X) > 180 {
			t.Fatalf("%v has the piece %v, off the map", rings, pieces)
		}
	}
	for x := -180.0; x <= 180; x += 10 {
		for y := -85.0; y <= 85; y += 5 {
			p := geo.Place{X: x, Y: y}
			got, want := unionHolds(pieces, p), holdsOnGlobe(rings, p, hasNorthPole)
			if math.Abs(x) == 180 && slices.ContainsFunc(rings, endsAt180) {
				got = got || unionHolds(pieces, geo.Place{X: -x, Y: y})
			}
			if got != want {
				t.Fatalf("%v, cut into %v, holds %v: got %t", rings, pieces, p, got)
			}
		}
	}
}

// endsAt180 reports whether a ring touches that meridian from one side. It is not cut, and
// so has its border there under only one longitude.
func endsAt180(ring []geo.Place) bool {
	west, east := longitudeRange(ring)
	return math.Mod(west+540, 360) == 0 || math.Mod(east+540, 360) == 0
}

func TestCutAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 1))
		span := [][2]float64{{150, 60}, {-210, 60}, {0, 360}, {-300, 600}}[seed%4]
		var rings Polygon
		for range 1 + r.IntN(3) {
			rings = append(rings, scribble(r, span[0], span[1]))
		}
		agree(t, rings, false)
	}
}

func TestARingRoundAPoleHoldsIt(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 2))
		hemisphere := float64(1 - 2*r.IntN(2))
		rings := Polygon{lap(r, hemisphere)}
		hasNorthPole := hemisphere > 0
		switch seed % 3 {
		case 1:
			rings = append(rings, scribble(r, 150, 60))
		case 2:
			rings, hasNorthPole = append(rings, lap(r, hemisphere)), false
		}
		agree(t, rings, hasNorthPole)
	}
}

func TestTheEquatorHasNoNearerPole(t *testing.T) {
	if pieces, err := Cut(Polygon{places(0, 0, 120, 0, 240, 0, 360, 0)}); err == nil {
		t.Errorf("got %v", pieces)
	}
}

func TestARingOnOneSideGainsNoVertex(t *testing.T) {
	for _, c := range [][2][]geo.Place{
		{places(-180, 0, 180, 0, 180, 9, -180, 0), places(-180, 0, 180, 0, 180, 9, -180, 0)},
		{places(180, 0, 359.9, 0, 200, 9, 180, 0), places(-180, 0, -0.1, 0, -160, 9, -180, 0)},
		{places(-187, 0, -180, 0, -185, 9, -187, 0), places(173, 0, 180, 0, 175, 9, 173, 0)},
	} {
		if got, err := Cut(Polygon{c[0]}); err != nil || !reflect.DeepEqual(got, []Polygon{{c[1]}}) {
			t.Errorf("%v: got %v, %v", c[0], got, err)
		}
	}
}

func TestUnwrap(t *testing.T) {
	for name, c := range map[string][2][]geo.Place{
		"across 180":        {places(177, 0, -178, 0, -178, 9, 177, 0), places(177, 0, 182, 0, 182, 9, 177, 0)},
		"across 0":          {places(358, 0, 2, 0, 2, 9, 358, 0), places(358, 0, 362, 0, 362, 9, 358, 0)},
		"round a pole":      {places(-120, 80, 0, 70, 120, 80, -120, 80), places(-120, 80, 0, 70, 120, 80, 240, 80)},
		"180 by both names": {places(177, 0, 180, 0, -180, 0, -178, 9, 177, 0), places(177, 0, 180, 0, 180, 0, 182, 9, 177, 0)},
		"a band":            {places(-179.99999, 0, 180, 0, 180, 9, -179.99999, 0), places(-179.99999, 0, 180, 0, 180, 9, -179.99999, 0)},
		"half the globe":    {places(-90, 0, 90, 0, 90, 9, -90, 0), places(-90, 0, 90, 0, 90, 9, -90, 0)},
	} {
		if got := Unwrap(c[0]); !slices.Equal(got, c[1]) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
