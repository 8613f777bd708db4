package zones

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// mustMap returns a map, and the shape that its holder would announce.
func mustMap(t testing.TB, zones []Zone, rule Rule, shape Shape) (*Map, Shape) {
	t.Helper()
	made, err := NewMap(t.Context(), zones, rule, shape)
	if err != nil {
		t.Fatal(err)
	}
	shape.Depth, shape.Leaves = made.Depth, max(len(made.Sets), 2)
	for _, zone := range zones {
		shape.Leaves = max(shape.Leaves, int(zone.Line)+2)
	}
	return made, shape
}

func sortProbes(probes []geo.Point) {
	slices.SortFunc(probes, func(p, q geo.Point) int { return space.Morton(space.Vector{p.X, p.Y}, space.Vector{q.X, q.Y}) })
}

// agree makes a map, and holds the clear machine's answers for some probes against brute force.
func agree(t *testing.T, owner bb.Party, zones []Zone, rule Rule, shape Shape, probes []geo.Point) *Map {
	t.Helper()
	made, shape := mustMap(t, zones, rule, shape)
	sortProbes(probes)
	m := bb.NewClear(rand.NewPCG(1, 2))
	found := Locate(m, owner, shape, made, len(probes), func(i int) geo.Point { return probes[i] })
	leaves := bb.Reveal(m, owner, found)
	if m.Err() != nil || len(leaves) != len(probes) || len(found) != bb.Width(shape.Leaves) {
		t.Fatalf("%d answers of %d bits for %d probes in %+v: %v", len(leaves), len(found), len(probes), shape, m.Err())
	}
	if rule == Every && made.Sets == nil {
		rule = First
	}
	for i, p := range probes {
		if got, want := zonetest.LinesOfLeaf(int(leaves[i]), made.Sets), zonetest.Lines(zones, rule, p); !slices.Equal(got, want) {
			t.Fatalf("in %+v, %v has the lines %v, want %v", shape, p, got, want)
		}
	}
	return made
}

func TestEveryPointOfSmallGrids(t *testing.T) {
	for seed := range 30 {
		r, bits := rand.New(rand.NewPCG(uint64(seed), 3)), 1+seed%5
		parts := zonetest.Untidy(r, bits, 8)
		shape := shapeOf(bits, parts)
		shape.Depth = []int{0, 0, 1, 12}[r.IntN(4)]
		probes := append(zonetest.Everywhere(bits), geo.Point{}, geo.Point{})
		agree(t, bb.Party(seed%2), zonetest.Grouped(r, parts), []Rule{Any, First, Every}[seed%3], shape, probes)
	}
}

func TestNoZonesOrNoProbes(t *testing.T) {
	for _, parts := range [][][]ring{nil, {{}}, {{}, {{}}}, fan(3)} {
		for _, probes := range [][]geo.Point{nil, ringOf(0)} {
			agree(t, bb.Alice, zonetest.Each(parts...), Every, shapeOf(32, parts), probes)
		}
	}
}

func TestLayouts(t *testing.T) {
	for _, l := range layouts {
		t.Run(l.name, func(t *testing.T) {
			r, parts := rand.New(rand.NewPCG(7, 8)), l.zones(false)
			probes := zonetest.NearBorders(r, parts)
			r.Shuffle(len(probes), func(i, j int) { probes[i], probes[j] = probes[j], probes[i] })
			made := agree(t, bb.Alice, zonetest.Each(parts...), Every, shapeOf(32, parts), probes[:min(len(probes), 1000)])
			if overlaps := made.Sets != nil; made.Depth > l.depth || overlaps != l.overlaps {
				t.Errorf("depth %d and overlap %t, want at most %d and %t", made.Depth, overlaps, l.depth, l.overlaps)
			}
		})
	}
}

func TestSliversArePlannedAsUnderFirst(t *testing.T) {
	parts := roundedApart(6)
	first, _ := mustMap(t, zonetest.Each(parts...), First, shapeOf(32, parts))
	every, _ := mustMap(t, zonetest.Each(parts...), Every, shapeOf(32, parts))
	if !reflect.DeepEqual(first, every) {
		t.Errorf("the maps differ, with depths %d and %d", first.Depth, every.Depth)
	}
}

func TestAHundredZonesOverOnePlace(t *testing.T) {
	parts := scattered(100, 300*metre, triangle)
	made, _ := mustMap(t, zonetest.Each(parts...), Every, shapeOf(32, parts))
	if !slices.ContainsFunc(made.Sets, func(set []int32) bool { return len(set) == 100 }) {
		t.Error("no set has all the zones")
	}
}

func TestADepthThatHoldsIsKept(t *testing.T) {
	parts := fan(200)
	shape := shapeOf(32, parts)
	for asked, want := range map[int]int{0: 8, 8: 8, 11: 11, 37: 37, MaxDepth: MaxDepth} {
		shape.Depth = asked
		if made, _ := mustMap(t, zonetest.Each(parts...), First, shape); made.Depth != want {
			t.Errorf("asked for depth %d and got %d, want %d", asked, made.Depth, want)
		}
	}
}

func TestAScribbleGetsAWiderRoom(t *testing.T) {
	r, scribble := rand.New(rand.NewPCG(1, 1)), make(ring, 300)
	for i := range scribble {
		scribble[i] = geo.Point{X: r.Uint32N(1 << 12), Y: r.Uint32N(1 << 12)}
	}
	probes := append(zonetest.Everywhere(3), scribble...)
	made := agree(t, bb.Bob, zonetest.Each([]ring{scribble}), First, Shape{Bits: 12, Vertices: len(scribble)}, probes)
	if made.Depth <= narrowDepth {
		t.Errorf("depth %d holds it", made.Depth)
	}
}

func TestTwoPartiesAgreeWithBruteForce(t *testing.T) {
	zones := zonetest.Each(append(fan(5), []ring{rectangle(-5-5i, 10+10i, 1)})...)
	probes := ringOf(0, 1+1i, -9-3i, -kilometre+1i, 5*kilometre, 5*kilometre+1)
	made, shape := mustMap(t, zones, Every, Shape{Bits: 32, Vertices: 19, Depth: 1})
	sortProbes(probes)
	leaves := rig.Garbled(t, func(m bb.Machine) []uint64 {
		var own *Map
		if m.Plays(bb.Bob) {
			own = made
		}
		return bb.Reveal(m, bb.Alice, Locate(m, bb.Bob, shape, own, len(probes), func(i int) geo.Point { return probes[i] }))
	})[bb.Alice]
	for i, p := range probes {
		if got, want := made.Sets[leaves[i]], zonetest.Lines(zones, Every, p); !slices.Equal(got, want) {
			t.Errorf("%v has the lines %v, want %v", p, got, want)
		}
	}
}

func TestACancelledPlanStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, rule := range []Rule{First, Every} {
		if _, err := NewMap(ctx, zonetest.Each(fan(3)...), rule, shapeOf(32, fan(3))); !errors.Is(err, context.Canceled) {
			t.Errorf("rule %d gives %v", rule, err)
		}
	}
}

func TestTraffic(t *testing.T) {
	for depth, times := range map[int]float64{0: 1, 16: 6} {
		vertex, probe := rates(Shape{Bits: 32, Vertices: 75_000, Leaves: 1501, Depth: depth})
		if vertex > 0.145*times || probe > 0.75*times {
			t.Errorf("depth %d moves %.3f MB a vertex and %.3f MB a probe", depth, vertex, probe)
		}
	}
}
