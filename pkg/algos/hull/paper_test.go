package hull

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func ExampleCorners() {
	points := []geo.Point{{X: 0, Y: 0}, {X: 2, Y: 1}, {X: 4, Y: 0}, {X: 2, Y: 5}, {X: 2, Y: 0}}
	m := bb.NewClear(rand.NewPCG(1, 2))
	corners, live := Corners(m, bb.InputPoints(m, bb.Alice, len(points), 3, func(i int) geo.Point { return points[i] }))
	fmt.Println(bb.RevealPoints(m, bb.Bob, corners), bb.Reveal(m, bb.Bob, bb.Word{live}))
	// Output: [{0 0} {4 0} {2 5} {0 0} {0 0}] [1 1 1 0 0]
}

func mask(m bb.Machine, bits int, points []geo.Point) bb.Point {
	return bb.InputPoints(m, bb.Bob, len(points), bits, func(i int) geo.Point { return points[i] })
}

// cloud returns points with many equal x and slopes: on a small lattice, or on
// and under two arches, whose common tangent is hard to find.
func cloud(seed, n, bits int) []geo.Point {
	dice, points := rig.Dice(seed), make([]geo.Point, n)
	top := uint64(1)<<bits - 1
	side, drop := 2+dice.Uint64N(min(top, 40)), dice.Uint64N(3)
	for i := range points {
		x, y := dice.Uint64N(side), dice.Uint64N(side)
		if points[i] = (geo.Point{X: uint32(x * (top / (side - 1))), Y: uint32(y * (top / (side - 1)))}); seed%2 == 0 && bits >= 12 {
			arch := x % (side/2 + 1)
			points[i] = geo.Point{X: uint32(x * 9), Y: uint32(arch*(side/2+1-arch)*(1+x/(side/2+1)*drop) + y/(side-1))}
		}
	}
	return points
}

// wantEdge finds a point's label from the hull's corners.
func wantEdge(ring []geo.Point, p geo.Point, sign int) [2]geo.Point {
	for i, to := range ring {
		if from := ring[(i+1)%len(ring)]; sign*from.Compare(p) <= 0 && sign*p.Compare(to) < 0 {
			return [2]geo.Point{from, to}
		}
	}
	return [2]geo.Point{p, p}
}

func checkLabels(t *testing.T, m bb.Machine, points []geo.Point, labels Labels) {
	t.Helper()
	ring, corner := convex.Hull(points), bb.Reveal(m, bb.Alice, bb.Word{labels.Corner})
	for sign, e := range map[int]Edge{1: labels.Upper, -1: labels.Lower} {
		from, to := bb.RevealPoints(m, bb.Alice, e.From), bb.RevealPoints(m, bb.Alice, e.To)
		for i, p := range points {
			if want := wantEdge(ring, p, sign); want != [2]geo.Point{from[i], to[i]} || slices.Contains(ring, p) != (corner[i] == 1) {
				t.Fatalf("%v of %v has the edge %v-%v and corner %d, want %v", p, points, from[i], to[i], corner[i], want)
			}
		}
	}
}

func TestBothOutputsAgreeWithPlainGeometry(t *testing.T) {
	for seed := range rig.Trials(40) {
		bits := [...]int{12, 2, 32, 3}[seed%4]
		m, points := rig.Clear(seed), cloud(seed, seed*seed/16, bits)
		checkLabels(t, m, points, Label(m, mask(m, bits, points)))

		corners, live := Corners(m, mask(m, bits, points))
		ring := convex.Hull(points)
		want := append(slices.Clone(ring), make([]geo.Point, len(points)-len(ring))...)
		count := len(slices.DeleteFunc(rig.Unmask(m, bb.Word{live}), func(v uint64) bool { return v == 0 }))
		if got := bb.RevealPoints(m, bb.Bob, corners); !slices.Equal(got, want) || count != len(ring) {
			t.Fatalf("seed %d: %d corners %v, want %v", seed, count, got, ring)
		}
	}
}

// Many small hulls go through the merges side by side, from single points up, so
// that every degenerate case of the classifier comes up.
func TestMergesFromSinglePoints(t *testing.T) {
	for _, c := range []struct{ bits, size, hulls int }{{1, 4, 64}, {2, 8, 600}, {3, 16, 1500}, {12, 64, 100}} {
		var all []geo.Point
		for seed := range rig.Trials(c.hulls) {
			points := slices.Compact(slices.SortedFunc(slices.Values(cloud(seed, c.size, c.bits)), geo.Point.Compare))
			copies := c.size - len(points)
			all = slices.Concat(all, slices.Repeat(points[:1], seed%2*copies), points, slices.Repeat(points[len(points)-1:], (1-seed%2)*copies))
		}
		m := rig.Clear(1)
		labels := baseLabels(m, mask(m, c.bits, all), 1)
		for size := 1; size < c.size; size *= 2 {
			labels = merge(m, labels, size)
		}
		from, to := bb.RevealPoints(m, bb.Bob, labels.From), bb.RevealPoints(m, bb.Bob, labels.To)
		for i, p := range all {
			points := all[i-i%c.size:][:c.size]
			if want := wantEdge(convex.Hull(points), p, 1); to[i] != want[1] || from[i] != want[0] && p != to[i] {
				t.Fatalf("%v of %v has the edge %v-%v, want %v", p, points, from[i], to[i], want)
			}
		}
	}
}

func TestCornersBetweenTwoParties(t *testing.T) {
	points := cloud(2, 37, 12)
	got := rig.Garbled(t, func(m bb.Machine) []geo.Point {
		corners, _ := Corners(m, mask(m, 12, points))
		return bb.RevealPoints(m, bb.Alice, corners)
	})
	if ring := convex.Hull(points); !reflect.DeepEqual(got[bb.Alice][:len(ring)], ring) {
		t.Errorf("got %v, want %v", got[bb.Alice], ring)
	}
}

func TestCostGrowsAsNLogN(t *testing.T) {
	if testing.Short() {
		t.Skip("it only counts")
	}
	cost := func(n int) bb.Cost {
		m := bb.NewCounting()
		Label(m, bb.InputPoints(m, bb.Bob, n, 32, nil))
		return m.Cost()
	}
	small := cost(4096)
	if small.ANDGates > 4096*500_000 {
		t.Errorf("%d gates a point", small.ANDGates/4096)
	}
	for _, n := range []int{16384, 65536} {
		large := cost(n)
		for name, box := range large.Boxes {
			ratio := float64(box.Calls) / float64(small.Boxes[name].Calls)
			if t.Logf("%s: %.2f times the calls, %d gates a point", name, ratio, box.ANDGates/int64(n)); ratio > 5.2 {
				t.Errorf("the calls of %s grow %.2f times up to %d points", name, ratio, n)
			}
		}
		small = large
	}
}
