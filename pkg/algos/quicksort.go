package algos

import (
	"math"
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// quicksort returns the rank of each of some shuffled distinct keys, and the lane
// that has each rank.
func quicksort(m bb.Machine, keys bb.Word) (rank, lane func(int) int) {
	n := bb.Len(keys)
	compare := func(count int, lane, pivot func(int) int) []bool {
		a, b := bb.Gather(keys, count, lane), bb.Gather(keys, count, pivot)
		return bb.OpenComparisons(m, bb.Call(m, "compare", func(c *bb.Builder) bb.Bit { return c.Less(a, b) }))
	}
	same := func(i int) int { return i }
	if !m.Plays(bb.Alice) && !m.Plays(bb.Bob) {
		for _, count := range expectedLevels(n) {
			compare(count, func(int) int { return 0 }, func(int) int { return 0 })
		}
		return same, same
	}

	order, spans := make([]int32, n), []span{{0, n}}
	for i := range order {
		order[i] = int32(i)
	}
	// Keys are compared in the order in which they lie in memory. Once the spans
	// would fit the cache, the keys of each are put side by side.
	lanes, regrouped := slices.Clone(order), n < 4*cachedSpan // the lane that each key came from
	for less := make([]bool, n); n > 1 && len(spans) > 0; spans = partition(order, spans, less) {
		if !regrouped && len(spans)*cachedSpan >= n {
			keys, order, lanes, regrouped = bb.Gather(keys, n, at(order)), lanes, order, true
			bb.Wake(m, keys)
		}
		others, pivots := pairWithPivots(order, spans)
		for i, isLess := range compare(len(others), at(others), at(pivots)) {
			less[others[i]] = isLess
		}
		if m.Err() != nil {
			return same, same
		}
	}
	for i, key := range order {
		order[i] = lanes[key]
	}
	return at(inverse(order)), at(order)
}

// A span is a part of the order that is not yet sorted. Its first key is its pivot.
type span struct{ lo, hi int }

// pairWithPivots lists the other keys of the spans, rising, and the pivot of each.
func pairWithPivots(order []int32, spans []span) (others, pivots []int32) {
	pivotOf := slices.Repeat([]int32{-1}, len(order))
	for _, s := range spans {
		for _, key := range order[s.lo+1 : s.hi] {
			pivotOf[key] = order[s.lo]
		}
	}
	for key, pivot := range pivotOf {
		if pivot >= 0 {
			others, pivots = append(others, int32(key)), append(pivots, pivot)
		}
	}
	return others, pivots
}

// partition arranges each span about its pivot, and returns the spans that are left.
func partition(order []int32, spans []span, less []bool) (next []span) {
	before := slices.Clone(order)
	for _, s := range spans {
		lo, hi := s.lo, s.hi-1
		for _, key := range before[s.lo+1 : s.hi] {
			if less[key] {
				order[lo], lo = key, lo+1
			} else {
				order[hi], hi = key, hi-1
			}
		}
		order[lo] = before[s.lo]
		for _, part := range []span{{s.lo, lo}, {lo + 1, s.hi}} {
			if part.hi-part.lo > 1 {
				next = append(next, part)
			}
		}
	}
	return next
}

// cachedSpan is about how many keys fit a processor's cache, as labels.
const cachedSpan = 1024

func inverse(permutation []int32) []int32 {
	back := make([]int32, len(permutation))
	for i, j := range permutation {
		back[j] = int32(i)
	}
	return back
}

func at(list []int32) func(int) int { return func(i int) int { return int(list[i]) } }

// expectedLevels spreads the expected comparisons of quicksort, 2(n+1)H(n) - 4n, over
// its expected depth, which is a fit to the height of random search trees. A key is
// compared at each level above its own, and its level is about normal with the mean
// and variance that it has in such a tree. Which levels are wide matters to a Mixed Engine.
func expectedLevels(n int) []int {
	if n < 2 {
		return nil
	}
	x := float64(n)
	harmonic := math.Log(x) + 0.5772156649 + 1/(2*x) - 1/(12*x*x)
	total := math.Round(2*(x+1)*harmonic - 4*x)
	depth := max(math.Log2(x), 4.311*math.Log(x)-1.953*math.Log(math.Log(x))-4.5)
	mean, deviation := total/x, math.Sqrt(max(2*harmonic-4.58, 0.25))
	sums := make([]float64, int(math.Round(depth))+1)
	for i := range sums[1:] {
		sums[i+1] = sums[i] + math.Erfc((float64(i)+0.5-mean)/deviation/math.Sqrt2)
	}
	levels := make([]int, len(sums)-1)
	spare := (total - float64(len(levels))) / sums[len(levels)] // each level has a comparison at least
	for i := range levels {
		levels[i] = 1 + int(math.Round(sums[i+1]*spare)-math.Round(sums[i]*spare))
	}
	return levels
}
