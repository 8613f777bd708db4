package zoning

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Some halves cut a small square, which may lie anywhere on the widest grid.
func TestSharePointAgreesWithBruteForce(t *testing.T) {
	const side = 8
	outcomes := map[bool]int{}
	for seed := range 5000 {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		lo, steepest := point{r.Int64N(1<<32 - side), r.Int64N(1<<32 - side)}, []int64{2, 9, 1<<32 - 1}[seed%3]
		var halves []half
		for axis := range 2 {
			halves = append(halves, axisLine(axis, lo[axis]).back.below(true), axisLine(axis, lo[axis]+side).below(false))
		}
		for range r.IntN(7) {
			normal := point{r.Int64N(2*steepest+1) - steepest, r.Int64N(2*steepest+1) - steepest}
			halves = append(halves, newLine(normal, lo.moved(point{r.Int64N(side), r.Int64N(side)}, 1)).below(r.IntN(2) == 0))
		}
		want := false
		for i := range int64(side * side) {
			at := lo.moved(point{i / side, i % side}, 1)
			want = want || !slices.ContainsFunc(halves, func(h half) bool { return !h.holds(at) })
		}
		if got := sharePoint(halves); got != want {
			t.Fatalf("%v give %t", halves, got)
		}
		outcomes[want]++
	}
	if min(outcomes[false], outcomes[true]) < 1000 {
		t.Errorf("the cases are lopsided: %v", outcomes)
	}
}
