package locate

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// extendRun gives a cell that needs no test to the last interval if the candidates
// fit, and else to a new one.
func (b *builder) extendRun(corner space.Vector, sites []int32) {
	both := slices.Concat(b.run, sites)
	slices.Sort(both)
	if both = slices.Compact(both); b.run != nil && len(both) <= Slots {
		b.run = both
		return
	}
	b.closeRun()
	b.plan.Intervals, b.run = append(b.plan.Intervals, Interval{Start: corner}), sites
}

func (b *builder) closeRun() {
	if b.run != nil {
		b.plan.Intervals[len(b.plan.Intervals)-1].Root, b.run = b.leaf(b.run), nil
	}
}

// A leafKey is a leaf's candidates, each plus one, and then zeros.
type leafKey [Slots]int32

func keyOf(sites []int32) (key leafKey) {
	for i, site := range sites {
		key[i] = site + 1
	}
	return key
}

// leaf returns the one leaf that has the given candidates.
func (b *builder) leaf(sites []int32) Link {
	key := keyOf(sites)
	if _, ok := b.numbers[key]; !ok {
		b.numbers[key], b.leaves = int32(len(b.leaves)), append(b.leaves, sites)
	}
	return Link{true, b.numbers[key]}
}

// sitesOf lists the sites of pieces, which every step keeps in ascending order.
func sitesOf(pieces []piece) []int32 {
	sites := make([]int32, len(pieces))
	for i := range pieces {
		sites[i] = pieces[i].site
	}
	return sites
}
