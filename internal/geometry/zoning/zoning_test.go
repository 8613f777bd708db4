package zoning_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// agree holds a plan for the problem against its bounds, and against brute force at the points.
// It returns the most lines that a set has, and that one of the points counts for.
func agree(t *testing.T, problem zoning.Problem, points []geo.Point) (planned, found int) {
	t.Helper()
	problem.Intervals, problem.Nodes = math.MaxInt, math.MaxInt
	plan, sets, err := zoning.Plan(t.Context(), problem)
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
	seen := map[string]bool{}
	for leaf, set := range sets {
		if seen[fmt.Sprint(set)] || (leaf == 0) != (len(set) == 0) {
			t.Fatalf("%+v has the sets %v", problem, sets)
		}
		seen[fmt.Sprint(set)], planned = true, max(planned, len(set))
	}
	for _, p := range points {
		got, want := zonetest.LinesOfLeaf(plan.Locate(space.Vector{p.X, p.Y}), sets), zonetest.Lines(problem.Zones, problem.Rule, p)
		if !slices.Equal(got, want) {
			t.Fatalf("in %+v, %v has the lines %v, want %v", problem, p, got, want)
		}
		found = max(found, len(want))
	}
	return planned, found
}

var rules = []zoning.Rule{zoning.Any, zoning.First, zoning.Every, zoning.Every}

func TestEveryPointOfSmallGrids(t *testing.T) {
	for seed := range 3000 {
		r, bits := rand.New(rand.NewPCG(uint64(seed), 1)), 1+seed%5
		parts := zonetest.Untidy(r, bits, 9)
		problem := zoning.Problem{Bits: bits, Zones: zonetest.Each(parts...), Rule: rules[r.IntN(4)], Depth: []int{0, 2, 5, 5, 15, 100}[r.IntN(6)]}
		if seed%2 == 0 {
			problem.Zones = zonetest.Grouped(r, parts)
		}
		if planned, found := agree(t, problem, zonetest.Everywhere(bits)); problem.Rule == zoning.Every && planned != found {
			t.Fatalf("%+v has a set of %d lines, but its points have up to %d", problem, planned, found)
		}
	}
}

func TestASetIsTheSameWhicheverOfItsZonesComesFirst(t *testing.T) {
	square := func(line int32, x uint32) zoning.Zone {
		ring := []geo.Point{{X: x, Y: 0}, {X: x + 10, Y: 0}, {X: x + 10, Y: 10}, {X: x, Y: 10}}
		return zoning.Zone{Parts: [][][]geo.Point{{ring}}, Line: line}
	}
	_, sets, err := zoning.Plan(t.Context(), zoning.Problem{
		Bits: 6, Zones: []zoning.Zone{square(0, 0), square(1, 5), square(1, 30), square(0, 35)},
		Rule: zoning.Every, Depth: 20, Intervals: math.MaxInt, Nodes: math.MaxInt,
	})
	slices.SortFunc(sets, slices.Compare)
	if got, want := fmt.Sprint(sets), "[[] [0] [0 1] [1]]"; got != want || err != nil {
		t.Errorf("the sets are %s (%v), want %s", got, err, want)
	}
}

func TestPointsNearBordersOfTheWidestGrid(t *testing.T) {
	for seed := range 400 {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		parts := zonetest.Untidy(r, 32, 6)
		problem := zoning.Problem{Bits: 32, Zones: zonetest.Grouped(r, parts), Rule: rules[r.IntN(4)], Depth: 20 + r.IntN(20)}
		agree(t, problem, zonetest.NearBorders(r, parts))
	}
}

// The triangle has half a unit of area, so its only grid points are its corners.
func TestAFaceWithNoGridPointMakesNoLargerSet(t *testing.T) {
	const last = math.MaxUint32
	thin := [][]geo.Point{{{}, {X: last - 1, Y: last - 2}, {X: last, Y: last - 1}}}
	problem := zoning.Problem{Bits: 32, Zones: zonetest.Each(thin, thin, thin), Rule: zoning.Every, Depth: 20}
	if planned, _ := agree(t, problem, thin[0]); planned != 1 {
		t.Errorf("a set has %d lines", planned)
	}
}

func TestAPlanKeepsItsBounds(t *testing.T) {
	zones := zonetest.Each([][]geo.Point{{{X: 1, Y: 1}, {X: 200, Y: 30}, {X: 90, Y: 250}}})
	for _, problem := range []zoning.Problem{{Depth: 0, Intervals: 50, Nodes: 50}, {Depth: 5, Intervals: 50, Nodes: 2}} {
		problem.Bits, problem.Zones = 8, zones
		if _, _, err := zoning.Plan(t.Context(), problem); !errors.Is(err, zoning.ErrTooLarge) {
			t.Errorf("%+v gives %v", problem, err)
		}
	}
}
