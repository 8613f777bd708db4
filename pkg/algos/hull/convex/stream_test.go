package convex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func polar(radius, angle float64) geo.Point {
	return geo.Point{X: uint32(1<<31 + radius*math.Cos(angle)), Y: uint32(1<<31 + radius*math.Sin(angle))}
}

// shapes give the i-th point of a stream, which follows last.
var shapes = []struct {
	name string
	next func(rng *rand.Rand, i int, last geo.Point) geo.Point
}{
	{"square", func(rng *rand.Rand, _ int, _ geo.Point) geo.Point {
		return geo.Point{X: rng.Uint32(), Y: rng.Uint32()}
	}},
	{"disc", func(rng *rand.Rand, _ int, _ geo.Point) geo.Point {
		return polar(2e9*math.Sqrt(rng.Float64()), 2*math.Pi*rng.Float64())
	}},
	{"sorted", func(rng *rand.Rand, i int, _ geo.Point) geo.Point {
		return geo.Point{X: uint32(i), Y: rng.Uint32()}
	}},
	{"line", func(rng *rand.Rand, _ int, _ geo.Point) geo.Point {
		v := rng.Uint32N(1000)
		return geo.Point{X: v, Y: 3 * v}
	}},
	{"spiral", func(_ *rand.Rand, i int, _ geo.Point) geo.Point {
		return polar(100*float64(i), float64(i)/50)
	}},
	{"walk", func(rng *rand.Rand, i int, last geo.Point) geo.Point {
		if i == 0 {
			return polar(0, 0)
		}
		return geo.Point{X: last.X + rng.Uint32N(21) - 10, Y: last.Y + rng.Uint32N(21) - 10}
	}},
}

func generate(next func(*rand.Rand, int, geo.Point) geo.Point, n int) []geo.Point {
	rng, points := rand.New(rand.NewPCG(3, 3)), make([]geo.Point, n)
	for i := range points {
		points[i] = next(rng, i, points[max(i-1, 0)])
	}
	return points
}

// checkStream streams points, with their indices as payloads, and checks the
// corners after every so many.
func checkStream(t *testing.T, points []geo.Point, every int, ask bool) {
	t.Helper()
	var s HullStream[int]
	copies := map[geo.Point][]int{}
	for i, p := range points {
		copies[p] = append(copies[p], i)
		if !ask || s.Wants(p) {
			s.Add(p, i)
		}
		if len(s.pending) > max(minBatch, len(s.copies)) {
			t.Fatalf("%d points are pending beside %d corners", len(s.pending), len(s.copies))
		}
		if (i+1)%every != 0 {
			continue
		}
		got, want := s.Corners(), giftWrap(points[:i+1])
		if !slices.EqualFunc(got, want, func(c Corner[int], p geo.Point) bool {
			return c.Point == p && slices.Equal(c.Copies, copies[p])
		}) {
			t.Fatalf("after %d points: got %v, want every copy of %v", i+1, got, want)
		}
	}
}

func TestStreamShapes(t *testing.T) {
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			points := generate(shape.next, 6000)
			checkStream(t, append(points, points...), 4000, true)
			checkStream(t, points, 3000, false)
		})
	}
}

func TestStreamTies(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 2000 {
		checkStream(t, lattice(rng, 30), 1+rng.IntN(5), true)
	}
}

func TestStreamLargeHull(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	var parabola []geo.Point
	for range 4 * minBatch {
		v := rng.Uint32N(4 * minBatch)
		parabola = append(parabola, geo.Point{X: v, Y: v * v})
	}
	checkStream(t, parabola, len(parabola), true)
}

func TestStreamEmpty(t *testing.T) {
	var s HullStream[int]
	if got := s.Corners(); len(got) != 0 || !s.Wants(geo.Point{}) {
		t.Errorf("an empty stream has corners %v, or refuses a point", got)
	}
}

func TestStreamWantsFew(t *testing.T) {
	var s HullStream[int]
	wanted := 0
	for i, p := range generate(shapes[0].next, 200_000) {
		if s.Wants(p) {
			wanted++
			s.Add(p, i)
		}
	}
	if wanted > 4000 {
		t.Errorf("wanted %d of 200,000 uniform points", wanted)
	}
}

func BenchmarkHullStream(b *testing.B) {
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			points := generate(shape.next, 1<<21)
			for b.Loop() {
				var s HullStream[int]
				for i, p := range points {
					if s.Wants(p) {
						s.Add(p, i)
					}
				}
				s.Corners()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(points)), "ns/point")
		})
	}
}
