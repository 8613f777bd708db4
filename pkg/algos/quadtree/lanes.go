package quadtree

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Leaves returns the even lanes of a record for each lane of a Tree.
func Leaves[R bb.Record[R]](r R) R {
	return bb.Gather(r, (bb.Len(r)+1)/2, func(i int) int { return 2 * i })
}

// innerLanes returns the odd lanes.
func innerLanes[R bb.Record[R]](r R) R {
	return bb.Gather(r, bb.Len(r)/2, func(i int) int { return 2*i + 1 })
}

// Interleave returns the record for each lane of a Tree that has the given ones in
// its even and its odd lanes.
func Interleave[R bb.Record[R]](m bb.Machine, leaves, inner R) R {
	n := bb.Len(leaves)
	return bb.Gather(bb.Concat(m, leaves, inner), 2*n-1, func(lane int) int { return lane%2*n + lane/2 })
}

// ToLeaves takes a record for each point that t was built from, and returns for
// each leaf the op of those at its place, in the order of their lanes.
func ToLeaves[R bb.Record[R]](m bb.Machine, name string, t *Tree, r R, op algos.Op[R]) R {
	return algos.Follow(m, t.compaction, algos.SegmentedScan(m, name, algos.Previous(t.last), algos.Follow(m, t.sorting, r), op))
}

// FromLeaves takes a record for each leaf, and returns it for every point there.
// The result for padding is arbitrary.
func FromLeaves[R bb.Record[R]](m bb.Machine, t *Tree, r R) R {
	backward := algos.Spread(m, algos.Reverse(t.last), algos.Reverse(algos.Follow(m, t.compaction.Inverse(), r)))
	return algos.Follow(m, t.sorting.Inverse(), algos.Reverse(backward))
}

// parents matches each lane with its parent, among the inner lanes.
func (t *Tree) parents(m bb.Machine) *algos.Matching {
	return algos.Search(m, bb.Iota(m, bb.Len(t.Nodes)/2), t.Nodes.Parent.Index[1:])
}

// byQuadrant returns for each inner lane the records of its four children, with
// zeros for an empty quadrant.
func byQuadrant[R bb.Record[R]](m bb.Machine, t *Tree, parents *algos.Matching, r R) bb.List[R] {
	v, inner := t.Nodes, bb.Len(t.Nodes)/2
	span := algos.Fetch(m, parents, innerLanes(v.Span))
	dest := bb.Call(m, "tree quadrant", func(c *bb.Builder) bb.Word {
		half := topOne(c, span)[1:]
		quadrant := v.Corner.Map(func(w bb.Word) bb.Word {
			var bit bb.Bit
			for _, b := range each(w, half, c.And) {
				bit = c.Xor(bit, b)
			}
			return bb.Word{bit}
		})
		return bb.Key(bb.Word{c.Not(v.Parent.Found)}, v.Parent.Index[1:], algos.MortonKey(quadrant.X, quadrant.Y))
	})
	all := algos.Scatter(m, r, dest, 4*inner)
	children := make(bb.List[R], 4)
	for q := range children {
		children[q] = bb.Gather(all, inner, func(i int) int { return 4*i + q })
	}
	return children
}
