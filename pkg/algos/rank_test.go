package algos_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func ExampleRank() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	links := []uint64{3, 1, 0, 1} // the list 2, 0, 3, 1
	next := bb.Input(m, bb.Alice, len(links), 2, func(i int) uint64 { return links[i] })
	fmt.Println(bb.Reveal(m, bb.Bob, algos.Rank(m, next)), m.Err())
	// Output: [2 0 3 1] <nil>
}

// rankedList returns a random list and its ranks.
func rankedList(seed, n int) (next []int, ranks []uint64) {
	next, ranks = make([]int, n), make([]uint64, n)
	fromEnd := rig.Dice(seed).Perm(n)
	for rank, node := range fromEnd {
		next[node], ranks[node] = fromEnd[max(rank-1, 0)], uint64(rank)
	}
	return next, ranks
}

func TestRank(t *testing.T) {
	for n := range rig.Trials(140) {
		m := rig.Clear(n)
		next, want := rankedList(n, n)
		check(t, m, algos.Rank(m, rig.Mask(m, bb.Party(n%2), bb.Width(n)+n%3, next)), want)
	}
}

func TestRankAcceptsOnlyLists(t *testing.T) {
	// Every way to link three nodes, targets out of range included.
	const n, targets = 3, 6
	for code := range targets * targets * targets {
		next := []int{code % targets, code / targets % targets, code / targets / targets}
		isList := false
		for head := range n {
			second := next[head]
			if second < n && next[second] < n {
				last := next[second]
				isList = isList || next[last] == last && head != second && second != last && last != head
			}
		}
		m := rig.Clear(code)
		if algos.Rank(m, rig.Mask(m, bb.Bob, 3, next)); (m.Err() == nil) != isList {
			t.Errorf("the links %v gave the error %v", next, m.Err())
		}
	}
}

func TestRankOpensTheSameForEveryList(t *testing.T) {
	// Three nodes have six routings and two cycles.
	const runs, outcomes = 360, 12
	for _, next := range [][]int{{1, 2, 2}, {0, 2, 0}} {
		seen := map[string]int{}
		for seed := range runs {
			m := rig.Clear(seed)
			algos.Rank(m, rig.Mask(m, bb.Alice, 2, next))
			seen[fmt.Sprint(m.View(bb.Bob))]++
		}
		for view, count := range seen {
			if len(seen) != outcomes || count < runs/outcomes/2 || count > 2*runs/outcomes {
				t.Errorf("the links %v gave %d views, and %d times %s", next, len(seen), count, view)
			}
		}
	}
}

func TestRankBetweenTwoParties(t *testing.T) {
	next, want := rankedList(1, 301)
	got := treeGarbled(t, func(m bb.Machine) []uint64 {
		return rig.Unmask(m, algos.Rank(m, rig.Mask(m, bb.Bob, 9, next)))
	})
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRankGrowth(t *testing.T) {
	treeGrowth(t, func(m bb.Machine, n int) { algos.Rank(m, bb.Input(m, bb.Bob, n, bb.Width(n), nil)) })
}
