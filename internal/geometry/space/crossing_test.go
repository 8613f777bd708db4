package space

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
)

// smallDomains are a plane, a sphere and a very flat ellipsoid.
var smallDomains = []Domain{
	{Axes: 2, Bits: 5},
	{Axes: 3, Bits: 5, Globe: Globe{Centre: 12, Equatorial: 12, Polar: 12}},
	{Axes: 3, Bits: 5, Globe: Globe{Centre: 15, Equatorial: 14.5, Polar: 12}},
}

// vectorsOf lists all those of a small domain.
func vectorsOf(d Domain) (vectors []Vector) {
	for i := range uint32(1) << (d.Axes * d.Bits) {
		side := uint32(1) << d.Bits
		v := Vector{i % side, i / side % side, i / side / side}
		isInBounds := !d.Globe.Exists() || slices.Max(v[:]) <= 2*d.Globe.Centre
		if isInBounds && d.meets(&box{v, v}) {
			vectors = append(vectors, v)
		}
	}
	return vectors
}

func TestTheCurveVisitsEachTileInTheOrderOfItsKeys(t *testing.T) {
	d := smallDomains[0]
	var last tile
	var visit func(tile)
	visit = func(at tile) {
		for i := uint32(0); i < 4 && at.levels > 0; i++ {
			visit(d.quarter(at, i))
		}
		if at.levels > 0 {
			return
		}
		isNext := at.start == last.start+1 && Distance(Vector{at.u, at.v}, Vector{last.u, last.v}) == Square{Lo: 1}
		if d.CurveKey(Vector{at.u, at.v}) != at.start || at.start > 0 && !isNext {
			t.Fatalf("%+v follows %+v", at, last)
		}
		last = at
	}
	if visit(d.tileOf(0)); last.start+1 != d.curveEnd() {
		t.Errorf("the curve ends at %+v", last)
	}
}

func bandAt(limits []Square, v, site Vector) Band {
	return Band(sort.Search(len(limits), func(i int) bool { return !limits[i].less(Distance(v, site)) }))
}

// checkCrossings requires that the slots and covers of each probe's row give it the band of every line.
func checkCrossings(t *testing.T, d Domain, limits []Square, sites []Site, size CrossingSize, probes []Vector) (fits bool) {
	table, err := PlanCrossings(t.Context(), d, limits, sites, size)
	if errors.Is(err, ErrOverflow) {
		return false
	}
	if err != nil || len(table.Rows) != size.Rows {
		t.Fatal(err)
	}
	out, covers := Band(len(limits)), make([][]Covering, size.Rows)
	for row, list := range table.EachCovers(out) {
		covers[row] = slices.Clone(list)
	}
	lines := int(sites[len(sites)-1].Line) + 1
	for _, v := range probes {
		key := d.CurveKey(v)
		row := sort.Search(size.Rows, func(i int) bool { return table.Rows[i].Key > key }) - 1
		got, want := slices.Repeat([]Band{out}, lines), slices.Repeat([]Band{out}, lines)
		for _, site := range sites {
			want[site.Line] = min(want[site.Line], bandAt(limits, v, site.Vector))
		}
		for _, i := range table.Rows[row].Points {
			got[sites[i].Line] = min(got[sites[i].Line], bandAt(limits, v, sites[i].Vector))
		}
		for _, c := range covers[row] {
			if slices.ContainsFunc(table.Crossings[row], func(x Crossing) bool { return x.Line == c.Line }) {
				t.Fatalf("line %d both covers row %d and has a slot there", c.Line, row)
			}
			got[c.Line] = c.Band
		}
		if !slices.Equal(got, want) || len(table.Rows[row].Points) > size.Slots || len(covers[row]) > size.Covers {
			t.Fatalf("in %+v, %v has the bands %v, want %v", d, v, got, want)
		}
	}
	if last := size.Rows - 1; len(covers[last]) > 0 {
		t.Fatalf("the last row is still covered by %v", covers[last])
	}
	return true
}

func sitesAt(dice *rand.Rand, n, lines int, place func() Vector) []Site {
	sites := make([]Site, n)
	for i := range sites {
		sites[i] = Site{Vector: place(), Line: int32(dice.IntN(lines))}
	}
	slices.SortFunc(sites, func(a, b Site) int { return cmp.Compare(a.Line, b.Line) })
	for i := range sites {
		sites[i].Index = int32(i)
	}
	return sites
}

func risingLimits(dice *rand.Rand, step uint64) (limits []Square) {
	for limit, n := uint64(0), 1+dice.IntN(3); len(limits) < n; limit++ {
		limit += dice.Uint64N(step)
		limits = append(limits, Square{Lo: limit})
	}
	return limits
}

func TestCrossingsAgreeWithBruteForceOnSmallGrids(t *testing.T) {
	fitted, trials := 0, rig.Trials(300)
	for _, d := range smallDomains {
		vectors := vectorsOf(d)
		for seed := range trials {
			dice := rig.Dice(seed)
			sites := sitesAt(dice, 1+dice.IntN(20), 1+dice.IntN(20), func() Vector { return vectors[dice.IntN(len(vectors))] })
			size := CrossingSize{Size{Rows: 1000, Slots: 2 + dice.IntN(10)}, dice.IntN(20)}
			if checkCrossings(t, d, risingLimits(dice, 120), sites, size, vectors) {
				fitted++
			}
		}
	}
	if fitted < trials {
		t.Errorf("only %d of %d layouts fitted", fitted, 3*trials)
	}
}

// The places are a pole, an edge and a corner of the faces, and one with nothing special.
func TestCrossingsAgreeWithBruteForceOnTheFinestGlobe(t *testing.T) {
	const radius = 1<<30 - 2
	g := Globe{Centre: radius, Equatorial: radius, Polar: radius * (1 - Flattening)}
	d := Domain{Axes: 3, Bits: 31, Globe: g}
	for seed := range rig.Trials(200) {
		dice, middle := rig.Dice(seed), []triple{{0, 0, -1}, {-1, 1, 0}, {1, -1, 1}, {0.6, 0.05, 0.8}}[seed%4]
		reach := math.Pow(10, 1+6*dice.Float64())
		near := func() (v Vector) {
			var up triple
			for axis := range up {
				up[axis] = middle[axis] + reach/radius*dice.NormFloat64()
			}
			stretched := triple{up[0], up[1], up[2] * g.Stretch()}
			for axis, x := range up {
				v[axis] = uint32(radius + math.Round(x*radius/math.Sqrt(stretched.dot(&stretched))))
			}
			return v
		}
		sites, probes := sitesAt(dice, 30, 1+dice.IntN(30), near), make([]Vector, 500)
		for i := range probes {
			probes[i] = near()
		}
		limits := []Square{Distance(probes[0], sites[0].Vector)} // so that one probe is right on a circle
		if !checkCrossings(t, d, limits, sites, CrossingSize{Size{Rows: 2000, Slots: 12}, 30}, probes) {
			t.Errorf("layout %d does not fit", seed)
		}
	}
}
