package locate

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// locate follows the rows of t, as the circuit does.
func (t *Table) locate(v space.Vector) int {
	at := Link{Number: int32(sort.Search(len(t.Starts), func(i int) bool { return space.Morton(t.Starts[i], v) > 0 }) - 1)}
	for stage := 0; !at.Leaf; stage++ {
		row := t.Stages[stage][at.Number]
		for half := len(row.Exits) / 2; half > 0; half /= 2 {
			if row.Tests[0].Passes(v) {
				row = Row{row.Tests[1:half], row.Exits[:half]}
			} else {
				row = Row{row.Tests[half:], row.Exits[half:]}
			}
		}
		at = row.Exits[0]
	}
	return int(at.Number)
}

// check compares the plan of d, and a table of it, with brute force. It first puts
// the sites in a random order, without copies.
func check(t *testing.T, r *rand.Rand, d Diagram, probes []space.Vector) *Plan {
	t.Helper()
	d.Sites = slices.Compact(slices.SortedFunc(slices.Values(d.Sites), space.Morton))
	r.Shuffle(len(d.Sites), func(i, j int) { d.Sites[i], d.Sites[j] = d.Sites[j], d.Sites[i] })
	plan, leaves, err := Nearest(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	height := 1 + r.IntN(5)
	table := plan.Pack(height)
	if want := max(1, (plan.Depth()+height-1)/height); len(table.Stages) != want {
		t.Fatalf("%d stages of height %d for depth %d", len(table.Stages), height, plan.Depth())
	}
	for _, leaf := range leaves {
		if len(leaf) > Slots || !slices.IsSorted(leaf) {
			t.Fatalf("a leaf has the candidates %v", leaf)
		}
	}
	for _, v := range probes {
		winner, least := -1, space.Infinite
		for i, site := range d.Sites {
			if distance := space.Distance(v, site); distance.Compare(least) < 0 {
				winner, least = i, distance
			}
		}
		leaf := plan.Locate(v)
		if packed := table.locate(v); packed != leaf {
			t.Fatalf("%v is in leaf %d of the plan and %d of the table", v, leaf, packed)
		}
		if winner >= 0 && least.Compare(d.Limit) <= 0 && !slices.Contains(leaves[leaf], int32(winner)) {
			t.Fatalf("%v has the candidates %v, and site %d of %d wins", v, leaves[leaf], winner, len(d.Sites))
		}
	}
	return plan
}

// allProbes lists the vectors of a small grid that can be probes.
func allProbes(d Diagram) (all []space.Vector) {
	for i := range uint32(1) << (d.Axes * d.Bits) {
		mask := uint32(1)<<d.Bits - 1
		v := space.Vector{i & mask, i >> d.Bits & mask, i >> (2 * d.Bits)}
		if !d.Globe.Exists() || math.Abs(heightOf(d.Globe, v)) <= space.Shell {
			all = append(all, v)
		}
	}
	return all
}

// heightOf returns how far v lies above a globe, once that is stretched to a sphere.
func heightOf(g space.Globe, v space.Vector) float64 {
	x, y, z := float64(v[0])-float64(g.Centre), float64(v[1])-float64(g.Centre), float64(v[2])-float64(g.Centre)
	return math.Hypot(math.Hypot(x, y), z*g.Equatorial/g.Polar) - g.Equatorial
}

func globeOf(bits int, equatorial uint32, polar float64) space.Domain {
	return space.Domain{Axes: 3, Bits: bits, Globe: space.Globe{Centre: equatorial, Equatorial: float64(equatorial), Polar: polar}}
}

func TestWholeGrids(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, domain := range []space.Domain{
		{Axes: 2, Bits: 1}, {Axes: 2, Bits: 3}, {Axes: 2, Bits: 6},
		globeOf(2, 1, 1), globeOf(3, 3, 3), globeOf(5, 8, 8), globeOf(5, 15, 15), globeOf(5, 15, 11.5),
	} {
		d := Diagram{Domain: domain}
		all := allProbes(d)
		for round := range 30 {
			origin, step, share := all[r.IntN(len(all))], 2+r.Uint32N(4), r.Float64()*300/float64(len(all))
			chosen := []func(v space.Vector) bool{
				func(space.Vector) bool { return r.Float64() < share },
				func(v space.Vector) bool { return v[0]%step+v[1]%step == 0 },
				func(v space.Vector) bool { return v[1] == origin[1] },
				func(v space.Vector) bool { return v[0]+v[1] == origin[0]+origin[1] },
				func(v space.Vector) bool { return space.Distance(v, origin).Lo/8 == uint64(step*step) },
			}[round%5]
			d.Sites = slices.DeleteFunc(slices.Clone(all), func(v space.Vector) bool { return !chosen(v) })
			if d.Limit = space.Infinite; round%3 == 0 {
				d.Limit = space.Square{Lo: r.Uint64N(40)}
			}
			check(t, r, d, all)
		}
	}
}

// around lists the vectors of the plane within reach of x, y on each axis.
func around(x, y, reach int64) (near []space.Vector) {
	for i := max(x-reach, 0); i <= min(x+reach, math.MaxUint32); i++ {
		for j := max(y-reach, 0); j <= min(y+reach, math.MaxUint32); j++ {
			near = append(near, space.Vector{uint32(i), uint32(j)})
		}
	}
	return near
}

// The circle of radius 5·13·17·29 has 324 whole points, which all tie at its centre.
func TestManySitesTie(t *testing.T) {
	const radius = 5 * 13 * 17 * 29
	r := rand.New(rand.NewPCG(3, 4))
	for _, scale := range []int64{1, 60001} {
		d := Diagram{Domain: space.Domain{Axes: 2, Bits: 32}, Limit: space.Infinite}
		cx, cy := 2e9+r.Int64N(1e8), 2e9+r.Int64N(1e8)
		for x := int64(-radius); x <= radius; x++ {
			if y := int64(math.Sqrt(float64(radius*radius - x*x))); x*x+y*y == radius*radius {
				d.Sites = append(d.Sites, around(cx+scale*x, cy+scale*y, 0)[0], around(cx+scale*x, cy-scale*y, 0)[0])
			}
		}
		if plan := check(t, r, d, around(cx, cy, 30)); plan.Depth() > 16 || len(plan.Intervals) > 324 {
			t.Errorf("depth %d in %d intervals", plan.Depth(), len(plan.Intervals))
		}
	}
}

// The probes surround whole points of the bisectors of a lattice, out to the edges of
// the widest grid, where a float64 cannot tell a tie.
func TestTiesOnTheWidestGrid(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 24 {
		size := int64(1) << r.IntN(22)
		dx, dy, rows := 1+r.Int64N(size), r.Int64N(size), 1+int64(round%3)*4
		d := Diagram{Domain: space.Domain{Axes: 2, Bits: 32}, Limit: space.Infinite}
		var probes []space.Vector
		for i := range int64(120) {
			x, y := 2e9+2*(i/rows*dx-i%rows*dy), 2e9+2*(i/rows*dy+i%rows*dx)
			d.Sites = append(d.Sites, around(x, y, 0)...)
			for _, out := range []int64{0, 1, -1, r.Int64N(2e9 / size), -r.Int64N(2e9 / size)} {
				probes = append(probes, around(x+dx-out*dy, y+dy+out*dx, 1)...)
			}
		}
		check(t, r, d, probes)
	}
}

func TestBisectorIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	random := func() (v space.Vector) {
		for axis := range v {
			v[axis] = []uint32{0, 1, 2, 1 << 31, math.MaxUint32 - 1, math.MaxUint32, r.Uint32()}[r.IntN(7)]
		}
		return v
	}
	for range 20000 {
		sites, v := []space.Vector{random(), random()}, random()
		if sites[0] == sites[1] {
			continue
		}
		test, wins := bisector(sites, 0, 1), space.Distance(v, sites[0]).Compare(space.Distance(v, sites[1])) <= 0
		if test.Passes(v) != wins || test.Opposite() != bisector(sites, 1, 0) || test.Offset.Hi >= 4 || test.Offset.Hi < -4 {
			t.Fatalf("the bisector of %v is %v, and at %v the first wins: %v", sites, test, v, wins)
		}
	}
}
