package zones

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func mustMap(t testing.TB, bits int, zones [][]ring, shape Shape) *Map {
	t.Helper()
	made, err := NewMap(t.Context(), bits, zones, shape)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

func sortProbes(probes []geo.Point) {
	slices.SortFunc(probes, func(p, q geo.Point) int { return space.Morton(space.Vector{p.X, p.Y}, space.Vector{q.X, q.Y}) })
}

// agree holds the clear machine's answers for some probes against brute force.
func agree(t *testing.T, owner bb.Party, zones [][]ring, made *Map, probes []geo.Point) {
	t.Helper()
	sortProbes(probes)
	m := bb.NewClear(rand.NewPCG(1, 2))
	masked := bb.InputPoints(m, owner.Peer(), len(probes), made.bits, func(i int) geo.Point { return probes[i] })
	found := Locate(m, made.bits, owner, made.shape, made, masked)
	got := bb.Reveal(m, owner, found)
	if m.Err() != nil || len(got) != len(probes) || len(found) != bb.Width(max(made.shape.Zones, 1)+1) {
		t.Fatalf("%d answers of %d bits for %d probes in %+v: %v", len(got), len(found), len(probes), made.shape, m.Err())
	}
	for i, p := range probes {
		if want := min(zonetest.Zone(zones, p), max(made.shape.Zones, 1)); int(got[i]) != want {
			t.Fatalf("in %+v, %v is in zone %d, want %d", made.shape, p, got[i], want)
		}
	}
}

func TestEveryPointOfSmallGrids(t *testing.T) {
	for seed := range 20 {
		r, bits := rand.New(rand.NewPCG(uint64(seed), 3)), 1+seed%5
		zones := zonetest.Untidy(r, bits, 8)
		shape := shapeOf(zones)
		shape.Zones *= r.IntN(3)
		shape.Depth = []int{0, 0, 1, 12}[r.IntN(4)]
		agree(t, bb.Party(seed%2), zones, mustMap(t, bits, zones, shape), append(zonetest.Everywhere(bits), geo.Point{}, geo.Point{}))
	}
}

func TestNoZonesOrNoProbes(t *testing.T) {
	for _, zones := range [][][]ring{nil, {{}}, {{{}}}, fan(3)} {
		for _, probes := range [][]geo.Point{nil, ringOf(0)} {
			agree(t, bb.Alice, zones, mustMap(t, 32, zones, shapeOf(zones)), probes)
		}
	}
}

func TestLayouts(t *testing.T) {
	for _, l := range layouts {
		t.Run(l.name, func(t *testing.T) {
			r, zones := rand.New(rand.NewPCG(7, 8)), l.zones(false)
			made := mustMap(t, 32, zones, shapeOf(zones))
			if _, _, overlaps := made.Overlap(); made.Depth() > l.depth || overlaps != l.overlaps {
				t.Errorf("depth %d and overlap %t, want at most %d and %t", made.Depth(), overlaps, l.depth, l.overlaps)
			}
			probes := zonetest.NearBorders(r, zones)
			r.Shuffle(len(probes), func(i, j int) { probes[i], probes[j] = probes[j], probes[i] })
			agree(t, bb.Alice, zones, made, probes[:min(len(probes), 1000)])
		})
	}
}

func TestADepthThatHoldsIsKept(t *testing.T) {
	zones := fan(200)
	shape := shapeOf(zones)
	for asked, want := range map[int]int{0: 8, 8: 8, 11: 11, 37: 37, MaxDepth: MaxDepth} {
		shape.Depth = asked
		if got := mustMap(t, 32, zones, shape).Depth(); got != want {
			t.Errorf("asked for depth %d and got %d, want %d", asked, got, want)
		}
	}
}

func TestAScribbleGetsAWiderRoom(t *testing.T) {
	r, scribble := rand.New(rand.NewPCG(1, 1)), make(ring, 300)
	for i := range scribble {
		scribble[i] = geo.Point{X: r.Uint32N(1 << 12), Y: r.Uint32N(1 << 12)}
	}
	zones := [][]ring{{scribble}}
	made := mustMap(t, 12, zones, shapeOf(zones))
	if made.Depth() <= narrowDepth {
		t.Errorf("depth %d holds it", made.Depth())
	}
	agree(t, bb.Bob, zones, made, append(zonetest.Everywhere(3), scribble...))
}

func TestTwoPartiesAgreeWithBruteForce(t *testing.T) {
	zones, probes := fan(5), ringOf(0, 1+1i, -9-3i, -kilometre+1i, 5*kilometre, 5*kilometre+1)
	made := mustMap(t, 32, zones, Shape{Vertices: 15, Zones: 5, Depth: 1})
	sortProbes(probes)
	got := rig.Garbled(t, func(m bb.Machine) []uint64 {
		var own *Map
		if m.Plays(bb.Bob) {
			own = made
		}
		masked := bb.InputPoints(m, bb.Alice, len(probes), 32, func(i int) geo.Point { return probes[i] })
		return bb.Reveal(m, bb.Alice, Locate(m, 32, bb.Bob, made.shape, own, masked))
	})[bb.Alice]
	for i, p := range probes {
		if want := zonetest.Zone(zones, p); int(got[i]) != want {
			t.Errorf("%v is in zone %d, want %d", p, got[i], want)
		}
	}
}

func TestOverlap(t *testing.T) {
	far, square := rectangle(-500, 100+100i, 1), rectangle(0, 100+100i, 1)
	for name, c := range map[string]struct {
		first, second []ring
		want          bool
	}{
		"a copy":          {[]ring{square}, []ring{square}, true},
		"inside":          {[]ring{square}, []ring{rectangle(40+40i, 5+5i, 1)}, true},
		"around":          {[]ring{rectangle(40+40i, 5+5i, 1)}, []ring{square}, true},
		"two steps":       {[]ring{square}, []ring{rectangle(98, 100+100i, 1)}, true},
		"one step":        {[]ring{square}, []ring{rectangle(99, 100+100i, 1)}, false},
		"a shared border": {[]ring{square}, []ring{rectangle(100, 100+100i, 1)}, false},
		"in a hole":       {[]ring{square, rectangle(40+40i, 9+9i, 1)}, []ring{rectangle(40+40i, 9+9i, 1)}, false},
		"a line":          {[]ring{square}, []ring{ringOf(10+10i, 90+70i)}, false},
		"a rounded joint": {[]ring{ringOf(0, 1000+333i, 1000i)}, []ring{ringOf(0, 500+166.5i, 1000+333i, 1000)}, false},
	} {
		zones := [][]ring{c.first, {far}, c.second}
		for _, count := range []int{0, 3} {
			a, b, ok := mustMap(t, 32, zones, Shape{Vertices: 20, Zones: count}).Overlap()
			if ok != c.want || ok && (a != 0 || b != 2) {
				t.Errorf("%s, with %d zones shown: overlap is %d, %d, %t", name, count, a, b, ok)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	zones := fan(3)
	for name, c := range map[string]struct {
		bits  int
		shape Shape
	}{
		"no bits": {0, Shape{9, 3, 0}}, "too many bits": {33, Shape{9, 3, 0}}, "off the grid": {30, Shape{9, 3, 0}},
		"too few vertices": {32, Shape{8, 3, 0}}, "too few zones": {32, Shape{9, 2, 0}},
		"too shallow": {32, Shape{9, 3, -1}}, "too deep": {32, Shape{9, 3, MaxDepth + 1}},
	} {
		if _, err := NewMap(t.Context(), c.bits, zones, c.shape); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewMap(ctx, 32, zones, shapeOf(zones)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled plan gives %v", err)
	}
	for _, made := range []*Map{nil, mustMap(t, 32, zones, Shape{9, 0, 0})} {
		m := bb.NewClear(rand.NewPCG(1, 2))
		Locate(m, 32, bb.Alice, shapeOf(zones), made, bb.InputPoints(m, bb.Bob, 1, 32, func(int) geo.Point { return geo.Point{} }))
		if !errors.Is(m.Err(), errOtherShape) {
			t.Errorf("the wrong map gives %v", m.Err())
		}
	}
}

func TestTraffic(t *testing.T) {
	for depth, times := range map[int]float64{0: 1, 16: 6} {
		if vertex, probe := rates(Shape{75_000, 1500, depth}); vertex > 0.145*times || probe > 0.75*times {
			t.Errorf("depth %d moves %.3f MB a vertex and %.3f MB a probe", depth, vertex, probe)
		}
	}
}
