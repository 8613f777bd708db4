package algos_test

import (
	"math"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// treePlain is a tree in the clear.
type treePlain struct {
	parent, right []int
	children      map[int][2]int
}

const treeShapes = 5

// treeGrow returns a tree in random lanes: a caterpillar to the left, to the right
// or in a zigzag, a balanced tree or a random one.
func treeGrow(seed, leaves, shape int) treePlain {
	n, dice := 2*leaves-1, rig.Dice(seed)
	p, lanes := treePlain{make([]int, n), make([]int, n), map[int][2]int{}}, dice.Perm(n)
	var grow func(leaves int) int
	grow = func(leaves int) int {
		v := lanes[0]
		lanes = lanes[1:]
		p.parent[v], p.right[v] = v, dice.IntN(2)
		if leaves > 1 {
			left := [treeShapes]int{leaves - 1, 1, 1 + leaves%2*(leaves-2), leaves / 2, 1 + dice.IntN(leaves-1)}[shape]
			p.children[v] = [2]int{grow(left), grow(leaves - left)}
			for side, child := range p.children[v] {
				p.parent[child], p.right[child] = v, side
			}
		}
		return v
	}
	grow(leaves)
	return p
}

func (p treePlain) mask(m bb.Machine) algos.Tree {
	return algos.Tree{Parent: rig.Mask(m, bb.Bob, 10, p.parent), Right: rig.Mask(m, bb.Alice, 1, p.right)[0]}
}

func (p treePlain) evaluate(leaves []uint64, op func(v int, left, right uint64) uint64) []uint64 {
	var value func(v int) uint64
	value = func(v int) uint64 {
		if c, inner := p.children[v]; inner {
			return op(v, value(c[0]), value(c[1]))
		}
		return leaves[v]
	}
	values := make([]uint64, len(leaves))
	for v := range values {
		values[v] = value(v)
	}
	return values
}

func (p treePlain) descend(records []uint64, op func(a, b uint64) uint64) []uint64 {
	folds := slices.Clone(records)
	for v := range folds {
		for u := v; p.parent[u] != u; u = p.parent[u] {
			folds[v] = op(records[p.parent[u]], folds[v])
		}
	}
	return folds
}

// treeGarbled returns what run gives both of two real parties, and checks that
// the counting machine predicts their gates and bytes.
func treeGarbled(t *testing.T, run func(bb.Machine) []uint64) []uint64 {
	t.Helper()
	var gates int64
	ends := rig.Pipe()
	got := rig.Over(t, ends, func(m bb.Machine) []uint64 {
		values := run(m)
		if m.Plays(bb.Alice) {
			gates = m.Cost().ANDGates
		}
		return values
	})
	if !slices.Equal(got[bb.Alice], got[bb.Bob]) {
		t.Errorf("the parties disagree: %v", got)
	}
	counting := bb.NewCounting()
	run(counting)
	want, bytes := counting.Cost(), ends[bb.Alice].Sent+ends[bb.Bob].Sent
	if math.Abs(float64(want.ANDGates)/float64(gates)-1) > 0.1 || math.Abs(float64(want.Bytes)/float64(bytes)-1) > 0.1 {
		t.Errorf("%d gates and %d bytes, but expected %d and %d", gates, bytes, want.ANDGates, want.Bytes)
	}
	return got[bb.Alice]
}

// treeGrowth checks that no box's calls grow faster than n log n.
func treeGrowth(t *testing.T, run func(m bb.Machine, n int)) {
	t.Helper()
	var before map[string]bb.BoxCost
	for n := 4096; n <= 65536; n *= 4 {
		m := bb.NewCounting()
		if run(m, n); m.Err() != nil {
			t.Fatal(m.Err())
		}
		cost, worst := m.Cost(), 0.0
		for name, box := range cost.Boxes {
			if before != nil {
				worst = max(worst, float64(box.Calls)/float64(before[name].Calls))
			}
		}
		if worst > 5.2 {
			t.Errorf("at %d nodes the boxes grew from %v to %v", n, before, cost.Boxes)
		}
		t.Logf("%d nodes: %d gates a node, %d bytes, %d rounds, growth %.2f", n, cost.ANDGates/int64(n), cost.Bytes, cost.Rounds, worst)
		before = cost.Boxes
	}
}
