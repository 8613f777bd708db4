package space

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// neededIn returns the sites that a filter for the nearest keeps in a cell.
func neededIn(cell box, sites []Site, slots int) []int32 {
	f := &siteFilter{Query: Query{Limit: Infinite}, slots: slots}
	f.setLists([][]Site{sites})
	all := make([]int32, len(sites))
	for i := range all {
		all[i] = int32(i)
	}
	return f.appendNeeded(nil, cell, all)
}

// nearestTo returns the nearest site, or of equally near ones the first.
func nearestTo(probe Vector, sites []Site) int32 {
	return slices.MinFunc(sites, func(a, b Site) int {
		return Distance(probe, a.Vector).Compare(Distance(probe, b.Vector))
	}).Index
}

// The sites stand in a line, some of them a step aside. The cells lie beside it, out to where a
// float64 cannot tell a tie.
func TestFlanksSpareEveryWinner(t *testing.T) {
	const middle, side = 1 << 31, 6
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		east, north, up := 1+r.Int64N(2), r.Int64N(3)-1, r.Int64N(3)-1
		place := func(along, aside int64) Vector {
			return Vector{uint32(middle + along*east - aside*north), uint32(middle + along*north + aside*east), uint32(middle + along*up)}
		}
		var sites []Site
		for i, along := range r.Perm(24) {
			aside := int64(round%2) * r.Int64N(2)
			sites = append(sites, Site{Vector: place(int64(along/2), aside), Index: int32(i)})
		}
		corner := place(r.Int64N(12), r.Int64N(1<<r.IntN(30)))
		needed := neededIn(box{corner, Vector{corner[0] + side - 1, corner[1] + side - 1, corner[2] + side - 1}}, sites, 1)
		for i := range uint32(side * side * side) {
			probe := Vector{corner[0] + i%side, corner[1] + i/side%side, corner[2] + i/side/side}
			if winner := nearestTo(probe, sites); !slices.Contains(needed, winner) {
				t.Fatalf("round %d: site %d is nearest to %v, and the cell keeps %v", round, winner, probe, needed)
			}
		}
	}
}

// Every hundredth site is a step nearer to a far cell, and so hides those between.
func TestFlanksHideTheSitesBetweenThem(t *testing.T) {
	var sites []Site
	var want []int32
	for i := range int32(1001) {
		site := Site{Vector: Vector{uint32(10 * i)}, Index: i}
		if i%100 == 0 {
			site.Vector[1], want = 1, append(want, i)
		}
		sites = append(sites, site)
	}
	needed := neededIn(box{Vector{0, 1e6}, Vector{1e4, 1e6 + 1e4}}, sites, 8)
	if slices.Sort(needed); !slices.Equal(needed, want) {
		t.Errorf("the cell keeps %d sites, want the %d that stand out", len(needed), len(want))
	}
}

// BenchmarkRoad times a table of 32 slots, whether or not it fits, for sites 10 m apart on a
// globe in centimetres.
func BenchmarkRoad(b *testing.B) {
	const radius, slots = 637_100_000, 32
	domain := Domain{Axes: 3, Bits: 31, Globe: Globe{Centre: radius, Equatorial: radius, Polar: radius}}
	for _, n := range []int{500, 5000} {
		for _, jitter := range []float64{0, 100} {
			r := rand.New(rand.NewPCG(3, 4))
			sites := make([]Site, n)
			for i := range sites {
				east, north := 600*float64(i)+jitter*r.Float64(), 800*float64(i)+jitter*r.Float64()
				y, x := math.Sincos(0.1 + east/radius)
				z, level := math.Sincos(0.9 + north/radius)
				sites[i].Index = int32(i)
				for axis, part := range [3]float64{x * level, y * level, z} {
					sites[i].Vector[axis] = uint32(math.Round(radius * (1 + part)))
				}
			}
			b.Run(fmt.Sprintf("sites=%d/jitter=%vcm", n, jitter), func(b *testing.B) {
				for b.Loop() {
					table := NewTable(domain, Query{Limit: Infinite}, Size{Rows: n * 9 / 2, Slots: slots})
					if err := table.Add(b.Context(), 0, sites); err != nil && !errors.Is(err, ErrOverflow) {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
