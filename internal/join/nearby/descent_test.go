package nearby

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A descentLayout puts point i of n at x, y, in steps of its spacing.
type descentLayout struct {
	name string
	at   func(r *rand.Rand, i, n float64) (x, y float64)
}

func latticeCell(i, n float64) (x, y float64) {
	side := math.Ceil(math.Sqrt(n))
	return math.Mod(i, side), math.Floor(i / side)
}

var descentLayouts = []descentLayout{
	{"parallel", func(_ *rand.Rand, i, _ float64) (x, y float64) { return i, 0 }},
	{"meridian", func(_ *rand.Rand, i, _ float64) (x, y float64) { return 0, i }},
	{"diagonal", func(_ *rand.Rand, i, _ float64) (x, y float64) { return 0.8 * i, 0.6 * i }},
	{"slanted", func(_ *rand.Rand, i, _ float64) (x, y float64) { return math.Cos(1) * i, math.Sin(1) * i }},
	{"transects", func(_ *rand.Rand, i, _ float64) (x, y float64) { return math.Floor(i / 8), 100 * math.Mod(i, 8) }},
	{"square", func(_ *rand.Rand, i, n float64) (x, y float64) { return latticeCell(i, n) }},
	{"turned", func(_ *rand.Rand, i, n float64) (x, y float64) {
		x, y = latticeCell(i, n)
		return 0.853*x - 0.521*y, 0.521*x + 0.853*y
	}},
	{"hexagonal", func(_ *rand.Rand, i, n float64) (x, y float64) {
		x, y = latticeCell(i, n)
		return x + math.Mod(y, 2)/2, y * math.Sqrt(0.75)
	}},
	{"circle", func(_ *rand.Rand, i, n float64) (x, y float64) {
		y, x = math.Sincos(2 * math.Pi * i / n)
		return x * n / 7, y * n / 7
	}},
	{"track", func(r *rand.Rand, i, _ float64) (x, y float64) {
		return i + r.NormFloat64()/10, 300*math.Sin(i/700) + r.NormFloat64()/10
	}},
	{"outliers", func(r *rand.Rand, i, n float64) (x, y float64) {
		if math.Mod(i, 100) == 0 {
			return n * r.NormFloat64(), n * r.NormFloat64()
		}
		return r.NormFloat64(), r.NormFloat64()
	}},
	{"mixture", func(r *rand.Rand, i, n float64) (x, y float64) {
		x, y = latticeCell(math.Floor(i/3), n/3)
		return [3]float64{x, i / 3, 50 * r.NormFloat64()}[int(i)%3], [3]float64{y, -40, 50 * r.NormFloat64()}[int(i)%3]
	}},
}

// A descentWorld is a Space, with the place where layouts start and the size of a metre.
type descentWorld struct {
	measure.Space
	name   string
	origin geo.Place
	metre  float64
}

func descentWorlds(t testing.TB, planeStep, sphereStep float64) []descentWorld {
	flat, err := geo.NewGrid(geo.Planar, planeStep, &geo.Box{Max: geo.Place{X: 42949672, Y: 42949672}})
	round, err2 := geo.NewGrid(geo.LonLat, sphereStep, nil)
	if err := errors.Join(err, err2); err != nil {
		t.Fatal(err)
	}
	return []descentWorld{
		{measure.Plane(flat), "plane", geo.Place{X: 6e6, Y: 7e6}, 1},
		{measure.Sphere(round), "sphere", geo.Place{X: -150, Y: -41}, 9e-6},
		{measure.Ellipsoid(round), "ellipsoid", geo.Place{X: -150, Y: -41}, 9e-6},
	}
}

// near returns the vector of the place in the grid that is nearest to at.
func (w descentWorld) near(at geo.Place) space.Vector {
	box := w.Grid.Bounds()
	p, _, err := w.Grid.Snap(geo.Place{X: min(max(at.X, box.Min.X), box.Max.X), Y: min(max(at.Y, box.Min.Y), box.Max.Y)})
	if err != nil {
		panic(err)
	}
	return w.Vector(p)
}

// sites returns the distinct vectors of a layout in a random order, and their places.
func (w descentWorld) sites(r *rand.Rand, l descentLayout, n int, metres float64) (sites []space.Vector, places []geo.Place) {
	seen := map[space.Vector]bool{}
	for _, i := range r.Perm(n) {
		x, y := l.at(r, float64(i), float64(n))
		p := geo.Place{X: w.origin.X + x*metres*w.metre, Y: w.origin.Y + y*metres*w.metre}
		if v := w.near(p); !seen[v] {
			seen[v], sites, places = true, append(sites, v), append(places, p)
		}
	}
	return sites, places
}

// Probes returns vectors in Morton order: midway between places, at all distances
// from them, and in pairs on both sides of the border between two winners.
func (w descentWorld) Probes(r *rand.Rand, sites []space.Vector, places []geo.Place, n int) (probes []space.Vector) {
	random := func(scale float64) geo.Place {
		p, q := places[r.IntN(len(places))], places[r.IntN(len(places))]
		away := scale * w.Grid.Precision() * math.Exp2(r.Float64()*float64(w.Bits))
		return geo.Place{X: (p.X+q.X)/2 + away*r.NormFloat64(), Y: (p.Y+q.Y)/2 + away*r.NormFloat64()}
	}
	for range n / 4 {
		ends := [2]geo.Place{random(1), random(1)}
		probes = append(probes, w.near(random(0)), w.near(ends[0]))
		first, _ := descentWinner(sites, w.near(ends[0]))
		for range w.Bits + 2 {
			middle := geo.Place{X: (ends[0].X + ends[1].X) / 2, Y: (ends[0].Y + ends[1].Y) / 2}
			if winner, _ := descentWinner(sites, w.near(middle)); winner == first {
				ends[0] = middle
			} else {
				ends[1] = middle
			}
		}
		probes = append(probes, w.near(ends[0]), w.near(ends[1]))
	}
	slices.SortFunc(probes, space.Morton)
	return probes
}

func descentWinner(sites []space.Vector, probe space.Vector) (winner int32, least space.Square) {
	least = space.Infinite
	for i, site := range sites {
		if d := space.Distance(probe, site); d.Compare(least) < 0 {
			winner, least = int32(i), d
		}
	}
	return winner, least
}

// checkDescent descends on the clear machine, after two lanes of padding, and
// compares with brute force.
func checkDescent(t *testing.T, in measure.Space, sites, probes []space.Vector, limit space.Square) {
	t.Helper()
	plan, depth, err := planDescent(t.Context(), in, sites, limit, len(sites), 0)
	if err != nil {
		t.Fatal(err)
	}
	m := bb.NewClear(rand.NewPCG(1, 2))
	padded := func(i int) space.Vector { return measure.At(probes, i-2) }
	leaves := bb.Reveal(m, bb.Alice, lookup.Descent{Room: descentRoom(in, len(sites), depth), Owner: bb.Bob, Plan: plan.table, Points: len(probes) + 2, Point: padded}.Leaves(m))
	if m.Err() != nil {
		t.Fatal(m.Err())
	}
	for i, probe := range probes {
		winner, least := descentWinner(sites, probe)
		leaf := plan.leaves[leaves[i+2]]
		if len(leaf) > descentSlots || least.Compare(limit) <= 0 && !slices.Contains(leaf, winner) {
			t.Fatalf("probe %v has the candidates %v, and site %d wins", probe, leaf, winner)
		}
	}
}

func TestDescentFindsTheWinner(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for scale, steps := range [][3]float64{{0.01, 1e-7, 10}, {0.01, 1e-7, 1000}, {1e6, 5, 1e6}} {
		for _, w := range descentWorlds(t, steps[0], steps[1]) {
			for i, l := range descentLayouts {
				if i%3 != scale {
					continue
				}
				t.Run(fmt.Sprint(w.name, "/", l.name, "/", steps[2]), func(t *testing.T) {
					sites, places := w.sites(r, l, 200, steps[2])
					limit := space.Infinite
					if r.IntN(4) == 0 {
						limit = space.Distance(sites[0], sites[len(sites)-1])
					}
					checkDescent(t, w.Space, sites, w.Probes(r, sites, places, 400), limit)
				})
			}
		}
	}
}

func TestDescentDepth(t *testing.T) {
	w := descentWorlds(t, 0.01, 1e-7)[0]
	sites, _ := w.sites(rand.New(rand.NewPCG(5, 6)), descentLayouts[2], 4000, 10)
	for asked, want := range map[int]int{0: 16, 3: 16, 13: 13, 17: 17, maxDescentDepth: maxDescentDepth} {
		if _, depth, err := planDescent(t.Context(), w.Space, sites, space.Infinite, len(sites), asked); depth != want || err != nil {
			t.Errorf("asked for %d: got depth %d and %v, want %d", asked, depth, err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := planDescent(ctx, w.Space, sites, space.Infinite, len(sites), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

// BenchmarkDescent times the plan, and reports its size and the traffic of a probe.
func BenchmarkDescent(b *testing.B) {
	for _, n := range []int{1600, 32768} {
		for _, w := range descentWorlds(b, 0.01, 1e-7) {
			for _, l := range descentLayouts {
				for _, metres := range []float64{10, 1000} {
					b.Run(fmt.Sprint(n, "/", w.name, "/", l.name, "/", metres, "m"), func(b *testing.B) {
						sites, _ := w.sites(rand.New(rand.NewPCG(7, 8)), l, n, metres)
						benchmarkDescent(b, w.Space, sites, n)
					})
				}
			}
		}
	}
}

func benchmarkDescent(b *testing.B, in measure.Space, sites []space.Vector, n int) {
	var plan *descentPlan
	var depth int
	var err error
	for b.Loop() {
		if plan, depth, err = planDescent(b.Context(), in, sites, space.Infinite, n, 0); err != nil {
			b.Fatal(err)
		}
	}
	m := bb.NewCounting()
	lookup.Descent{Room: descentRoom(in, n, depth), Owner: bb.Bob, Points: n}.Leaves(m)
	rows := 0
	for _, stage := range plan.table.Stages {
		rows = max(rows, len(stage))
	}
	b.ReportMetric(float64(depth), "depth")
	b.ReportMetric(float64(len(plan.table.Stages)), "stages")
	b.ReportMetric(float64(rows)/float64(n), "rows/site")
	b.ReportMetric(float64(len(plan.leaves))/float64(n), "leaves/site")
	b.ReportMetric(float64(m.Cost().Bytes)/float64(n)/1e6, "MB/probe")
	b.ReportMetric(float64(m.Cost().Rounds), "rounds")
}

// Only with many sites does a descent cut the globe into cells so small that they could
// miss the ellipsoid's surface.
func TestDescentKeepsToTheEllipsoid(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	w := descentWorlds(t, 0.01, 1e-7)[2]
	for name, place := range map[string]func(x, y float64) geo.Place{
		"north pole":    func(x, y float64) geo.Place { return geo.Place{X: 360*x - 180, Y: 90 - y/10} },
		"south pole":    func(x, y float64) geo.Place { return geo.Place{X: 360*x - 180, Y: y/10 - 90} },
		"longitude 180": func(x, y float64) geo.Place { return geo.Place{X: math.Remainder(179.95+x/10, 360), Y: 45 + y/10} },
	} {
		t.Run(name, func(t *testing.T) {
			some := func() (vectors []space.Vector) {
				for range 300 {
					vectors = append(vectors, w.near(place(r.Float64(), r.Float64())))
				}
				slices.SortFunc(vectors, space.Morton)
				return slices.Compact(vectors)
			}
			checkDescent(t, w.Space, some(), some(), space.Infinite)
		})
	}
}
