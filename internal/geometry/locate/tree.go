package locate

import (
	"math"
	"math/bits"
	"slices"
)

// plant returns the root of a tree that parts pieces into leaves. If it finds none
// of about logarithmic depth, it leaves the plan as it was.
func (b *builder) plant(pieces []piece) (root Link, ok bool) {
	nodes, leaves := len(b.plan.Nodes), len(b.leaves)
	if root, ok = b.grow(pieces, 2*bits.Len(uint(len(pieces)/Slots))+2); !ok {
		for _, leaf := range b.leaves[leaves:] {
			delete(b.numbers, keyOf(leaf))
		}
		b.plan.Nodes, b.leaves = b.plan.Nodes[:nodes], b.leaves[:leaves]
	}
	return root, ok
}

func (b *builder) grow(pieces []piece, depth int) (root Link, ok bool) {
	if len(pieces) <= Slots {
		return b.leaf(sitesOf(pieces)), true
	}
	if depth == 0 || b.stopped() {
		return root, false
	}
	c := b.choose(pieces)
	node := Node{Test: c.tests[0]}
	for side, part := range b.split(pieces, c, true) {
		if node.Next[side], ok = b.grow(part, depth-1); !ok {
			return root, false
		}
	}
	b.plan.Nodes = append(b.plan.Nodes, node)
	return Link{Number: int32(len(b.plan.Nodes) - 1)}, true
}

// choose returns the cut that best halves a sample of the pieces. It tries the
// median of each axis, which suits round cells, and the faces of some pieces, which
// run along thin ones. The cost of a side is its count cubed: under squares, peeling
// off a few pieces would beat an even cut through many.
func (b *builder) choose(pieces []piece) (best *cut) {
	sample, least := sampleOf(pieces), math.MaxInt
	try := func(c *cut) {
		var counts [2]int
		cost := 0
		for i := 0; i < len(sample) && cost < least; i++ {
			reaches, _ := b.reaches(&sample[i], c)
			for side := range counts {
				if reaches[side] {
					counts[side]++
				}
			}
			cost = counts[0]*counts[0]*counts[0] + counts[1]*counts[1]*counts[1]
		}
		if cost < least {
			best, least = c, cost
		}
	}

	var middles [3][]float64
	for i := range sample {
		for axis, x := range sample[i].middle().axes() {
			middles[axis] = append(middles[axis], x)
		}
	}
	for axis, xs := range middles[:b.Axes] {
		slices.Sort(xs)
		try(axisCut(axis, int64(xs[len(xs)/2])))
	}
	for i := range 4 * bits.Len(uint(len(pieces))) {
		p := &pieces[scatter(i, len(pieces))]
		faces := p.vertices[(7*i+3)%len(p.vertices)].faces
		for k := range faces {
			if rival := faces[(i+k)%3]; rival != unlabelled {
				try(newCut(bisector(b.Sites, p.site, rival)))
				break
			}
		}
	}
	return best
}

func sampleOf(pieces []piece) []piece {
	size := min(48+len(pieces)/16, 512)
	if size >= len(pieces) {
		return pieces
	}
	sample := make([]piece, size)
	for i := range sample {
		sample[i] = pieces[scatter(i, len(pieces))]
	}
	return sample
}

// scatter returns term i of a sequence that spreads evenly below n, from the middle
// on, and keeps step with no lattice: it advances by the golden ratio.
func scatter(i, n int) int {
	place, _ := bits.Mul64(1<<63+uint64(i)*0x9e3779b97f4a7c15, uint64(n))
	return int(place)
}
