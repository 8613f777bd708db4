package reach

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const side = 10_000

// windingLines returns a problem with a kind for each of a few lines, in the plane or on a globe.
func windingLines(t *testing.T, dice *rand.Rand, isOnGlobe bool) Problem {
	grid, err := geo.NewGrid(geo.Planar, 1, &geo.Box{Max: geo.Place{X: side, Y: side}})
	var globe space.Globe
	if isOnGlobe {
		grid, err = geo.NewGrid(geo.LonLat, 0.01, &geo.Box{Min: geo.Place{Y: -10}, Max: geo.Place{X: 100, Y: 90}})
		globe = space.Globe{Centre: 6000, Equatorial: 6000, Polar: 5980}
	}
	if err != nil {
		t.Fatal(err)
	}
	p := Problem{Surface: NewSurface(grid, globe), Tolerance: func(float64) float64 { return 1 }}
	onGrid := func(x float64) uint32 { return uint32(min(max(x, 0), side)) }
	for line := range 2 + dice.Int32N(4) {
		var path []geo.Point
		x, y, heading := side*dice.Float64(), side*dice.Float64(), 7*dice.Float64()
		for range 1 + dice.IntN(40) {
			heading += dice.NormFloat64() / 2
			x, y = x+200*math.Cos(heading), y+200*math.Sin(heading)
			path = append(path, geo.Point{X: onGrid(x), Y: onGrid(y)})
		}
		for _, edge := range EdgesOf(path) {
			for _, segment := range p.Surface.Cut(edge, 500) {
				p.Segments, p.Kinds = append(p.Segments, segment), append(p.Kinds, line)
			}
		}
	}
	return p
}

// distances returns the least from a point to each kind, among some segments.
func (p Problem) distances(point geo.Point, segments []int32) []float64 {
	least, at := slices.Repeat([]float64{math.Inf(1)}, int(slices.Max(p.Kinds))+1), p.Surface.at(inSteps(point))
	for _, number := range segments {
		least[p.Kinds[number]] = min(least[p.Kinds[number]], math.Sqrt(p.Segments[number].square(at)))
	}
	return least
}

// agrees reports whether the distances that a row gives answer the problem as the true ones do.
func (p Problem) agrees(ofRow, truly []float64) bool {
	bands := pruner{Problem: p}
	if !p.ForNearest {
		return slices.EqualFunc(ofRow, truly, func(a, b float64) bool { return bands.bandOf(a) == bands.bandOf(b) })
	}
	nearest, least := slices.Index(ofRow, slices.Min(ofRow)), slices.Min(truly)
	if ofRow[nearest] > p.Limits[0] {
		return least+p.Tolerance(least) > p.Limits[0]
	}
	return truly[nearest] <= least+p.Tolerance(least)
}

func TestARowAnswersEachOfItsPoints(t *testing.T) {
	for seed := range rig.Trials(1200) {
		dice := rig.Dice(seed)
		p := windingLines(t, dice, seed%4 == 0)
		p.ForNearest, p.Limits = seed%3 > 0, [][]float64{{300, 900}, {2000}, {math.Inf(1)}}[seed%3]
		rows, slots, err := Plan(t.Context(), p, []int{6, 12}, 1<<20)
		if err != nil {
			t.Fatal(seed, err)
		}
		for range 300 {
			point := geo.Point{X: dice.Uint32N(side + 1), Y: dice.Uint32N(side + 1)}
			row := rows[sort.Search(len(rows), func(i int) bool { return space.MortonOfPoints(rows[i].Start, point) > 0 })-1]
			ofRow, truly := p.distances(point, row.Segments), p.distances(point, upTo(len(p.Segments)))
			if len(row.Segments) > slots || !p.agrees(ofRow, truly) {
				t.Fatalf("seed %d: the row of %v gives the distances %v, and they are %v", seed, point, ofRow, truly)
			}
		}
	}
}
