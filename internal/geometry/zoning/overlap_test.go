package zoning_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

type part = [][]geo.Point

// ring takes its coordinates in pairs.
func ring(coordinates ...uint32) (points []geo.Point) {
	for i := 0; i < len(coordinates); i += 2 {
		points = append(points, geo.Point{X: coordinates[i], Y: coordinates[i+1]})
	}
	return points
}

func square(x, y, side uint32) []geo.Point { return ring(x, y, x+side, y, x+side, y+side, x, y+side) }

func overlap(t *testing.T, bits int, zones []zoning.Zone) bool {
	t.Helper()
	found, err := zoning.Overlap(t.Context(), bits, zones)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestOverlapIsTwoStepsWideWhereverItLies(t *testing.T) {
	const long = 1 << 30
	big := square(0, 0, 100)
	below := ring(0, 0, long, 0, long, long)
	for name, c := range map[string]struct {
		first, second part
		want          bool
	}{
		"a copy":                  {part{big}, part{big}, true},
		"inside":                  {part{big}, part{square(40, 40, 2)}, true},
		"two steps":               {part{big}, part{square(98, 0, 100)}, true},
		"two steps at a corner":   {part{big}, part{square(98, 98, 100)}, true},
		"one step":                {part{big}, part{square(99, 0, 100)}, false},
		"one step round a hole":   {part{big, square(40, 40, 9)}, part{square(39, 39, 11)}, false},
		"a shared border":         {part{big}, part{square(100, 0, 100)}, false},
		"a line":                  {part{big}, part{ring(10, 10, 90, 70)}, false},
		"a rounded joint":         {part{ring(0, 0, 1000, 333, 0, 1000)}, part{ring(0, 0, 500, 167, 1000, 333, 1000, 0)}, false},
		"a long diagonal of 1.41": {part{below}, part{ring(2, 0, long+2, long, 0, long)}, false},
		"a long diagonal of 2.12": {part{below}, part{ring(3, 0, long+3, long, 0, long)}, true},
	} {
		r := rand.New(rand.NewPCG(1, 6))
		for range 20 {
			dx, dy := r.Uint32N(2*long), r.Uint32N(2*long)
			var parts []part
			for _, rings := range []part{c.first, c.second} {
				moved := make(part, len(rings))
				for i := range rings {
					for _, p := range rings[i] {
						moved[i] = append(moved[i], geo.Point{X: p.X + dx, Y: p.Y + dy})
					}
				}
				parts = append(parts, moved)
			}
			zones := zonetest.Each(parts...)
			if got := overlap(t, 32, zones); got != c.want {
				t.Fatalf("%s, moved by %d and %d: overlap is %t", name, dx, dy, got)
			}
			zones[1].Line = 0
			if overlap(t, 32, zones) {
				t.Fatalf("%s: one line overlaps itself", name)
			}
		}
	}
}

// clearance returns the distance from a place to the nearest edge of a part. It is 0 outside the
// part, unless it is under three quarters of a step anyway.
func clearance(rings part, x, y float64) float64 {
	if !zonetest.Holds(rings, geo.Point{X: uint32(math.Round(x)), Y: uint32(math.Round(y))}) {
		return 0
	}
	least := math.Inf(1)
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			dx, dy, px, py := float64(b.X)-float64(a.X), float64(b.Y)-float64(a.Y), x-float64(a.X), y-float64(a.Y)
			along := min(max((px*dx+py*dy)/max(dx*dx+dy*dy, 1), 0), 1)
			least = min(least, math.Hypot(px-along*dx, py-along*dy))
		}
	}
	return least
}

// The best of some centres an eighth of a step apart is within 0.09 of the best of all.
func TestOverlapAgreesWithBruteForce(t *testing.T) {
	outcomes, centres := map[bool]int{}, zonetest.Everywhere(7)
	for seed := range 200 {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		parts := zonetest.Untidy(r, 4, 8)
		var radius float64
		for _, centre := range centres {
			var widest float64
			for _, rings := range parts {
				room := clearance(rings, float64(centre.X)/8, float64(centre.Y)/8)
				radius, widest = max(radius, min(widest, room)), max(widest, room)
			}
		}
		got := overlap(t, 4, zonetest.Each(parts...))
		if got && radius < 0.9 || !got && radius >= 1 {
			t.Fatalf("in %v, two zones share a disc of radius %.3f, and overlap is %t", parts, radius, got)
		}
		outcomes[got]++
	}
	if min(outcomes[false], outcomes[true]) < 30 {
		t.Errorf("the cases are lopsided: %v", outcomes)
	}
}
