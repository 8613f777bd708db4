package zoning

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// agree holds a plan for the problem against its bounds, and against brute force at the points.
func agree(t *testing.T, problem Problem, points []geo.Point) {
	t.Helper()
	problem.Intervals, problem.Nodes = math.MaxInt, math.MaxInt
	plan, _, err := Plan(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	if plan.Depth() > problem.Depth {
		t.Fatalf("%+v has a plan of depth %d", problem, plan.Depth())
	}
	for _, node := range plan.Nodes {
		n := node.Test.Normal
		if max(n[0], -n[0], n[1], -n[1])>>problem.Bits != 0 || math.Abs(node.Test.Offset.Float()) >= math.Ldexp(4, 2*problem.Bits) {
			t.Fatalf("%+v has the test %+v, which is too wide", problem, node.Test)
		}
	}
	for _, p := range points {
		want := zonetest.Zone(problem.Zones, p)
		if problem.Labels != nil && want > 0 {
			want = problem.Labels[want-1] + 1
		}
		if problem.Merged {
			want = min(want, 1)
		}
		if got := plan.Locate(space.Vector{p.X, p.Y}); got != want {
			t.Fatalf("in %+v, %v has leaf %d, want %d", problem, p, got, want)
		}
	}
}

func TestEveryPointOfSmallGrids(t *testing.T) {
	for seed := range 3000 {
		r, bits := rand.New(rand.NewPCG(uint64(seed), 1)), 1+seed%5
		problem := Problem{Bits: bits, Zones: zonetest.Untidy(r, bits, 7), Merged: r.IntN(4) == 0, Depth: []int{0, 2, 5, 5, 15, 100}[r.IntN(6)]}
		agree(t, problem, zonetest.Everywhere(bits))
	}
}

func TestZonesOfOneLabelAreUnited(t *testing.T) {
	for seed := range 1000 {
		r, bits := rand.New(rand.NewPCG(uint64(seed), 4)), 1+seed%5
		problem := Problem{Bits: bits, Zones: zonetest.Untidy(r, bits, 7), Merged: r.IntN(4) == 0, Depth: []int{0, 2, 5, 100}[r.IntN(4)]}
		label := 0
		for range problem.Zones {
			label += []int{0, 0, 1, 2}[r.IntN(4)]
			problem.Labels = append(problem.Labels, label)
		}
		agree(t, problem, zonetest.Everywhere(bits))
	}
}

func TestAnOverlapIsOfTwoLabels(t *testing.T) {
	triangle := [][]geo.Point{{{X: 1, Y: 1}, {X: 200, Y: 30}, {X: 90, Y: 250}}}
	for _, merged := range []bool{false, true} {
		problem := Problem{Bits: 8, Zones: [][][]geo.Point{triangle, triangle, triangle}, Merged: merged, Depth: 4, Intervals: 256, Nodes: 4096}
		problem.Labels = []int{3, 3, 3}
		if _, overlap, err := Plan(t.Context(), problem); overlap != nil || err != nil {
			t.Errorf("one label gives %v, %v", overlap, err)
		}
		problem.Labels = []int{3, 3, 5}
		if _, overlap, err := Plan(t.Context(), problem); overlap == nil || *overlap != [2]int{3, 5} {
			t.Errorf("two labels give %v, %v", overlap, err)
		}
	}
}

func TestPointsNearBordersOfTheWidestGrid(t *testing.T) {
	for seed := range 400 {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		zones := zonetest.Untidy(r, 32, 6)
		agree(t, Problem{Bits: 32, Zones: zones, Merged: r.IntN(4) == 0, Depth: 15 + r.IntN(20)}, zonetest.NearBorders(r, zones))
	}
}

// A convex part more than a step and a half wide holds a disc of half a step's radius. So
// on a grid four times as fine, both zones hold some square of nine points.
func TestAnOverlapIsReal(t *testing.T) {
	named, fine := 0, zonetest.Everywhere(6)
	for seed := range 300 {
		zones := zonetest.Untidy(rand.New(rand.NewPCG(uint64(seed), 3)), 4, 4)
		_, overlap, err := Plan(t.Context(), Problem{Bits: 4, Zones: zones, Merged: seed%2 == 0, Depth: 4, Intervals: 256, Nodes: 4096})
		if err != nil {
			t.Fatal(err)
		}
		if overlap == nil {
			continue
		}
		named++
		for _, ring := range slices.Concat(zones...) {
			for i, p := range ring {
				ring[i] = geo.Point{X: 4 * p.X, Y: 4 * p.Y}
			}
		}
		shared := func(corner geo.Point) bool {
			for i := range uint32(9) {
				p := geo.Point{X: corner.X + i%3, Y: corner.Y + i/3}
				if !zonetest.Holds(zones[overlap[0]], p) || !zonetest.Holds(zones[overlap[1]], p) {
					return false
				}
			}
			return true
		}
		if overlap[0] >= overlap[1] || !slices.ContainsFunc(fine, shared) {
			t.Fatalf("seed %d: the zones %v do not overlap", seed, *overlap)
		}
	}
	if named < 20 {
		t.Errorf("only %d overlaps were named", named)
	}
}

func TestAPlanKeepsItsBounds(t *testing.T) {
	zones := [][][]geo.Point{{{{X: 1, Y: 1}, {X: 200, Y: 30}, {X: 90, Y: 250}}}}
	for _, problem := range []Problem{{Depth: 0, Intervals: 50, Nodes: 50}, {Depth: 5, Intervals: 50, Nodes: 2}} {
		problem.Bits, problem.Zones = 8, zones
		if _, _, err := Plan(t.Context(), problem); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%+v gives %v", problem, err)
		}
	}
}
