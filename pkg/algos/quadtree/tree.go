// Package quadtree builds the compressed quadtree of masked points, and its
// well-separated pairs: section 4 of Eppstein, Goodrich and Tamassia.
//
// Only the number of points is public. All that is opened is what algos.Sort and
// algos.Compact open.
//
// # Departures from the paper
//
//   - A leaf is one grid cell with a count, since points repeat.
//   - The tree is found as a binary one, split one bit of the Morton key at a time. Each node then
//     has one lane.
//   - Each inner node finds its neighbouring boxes by one search among the nodes in postorder. That
//     replaces the dummy points, and a new quadtree, contraction and ranking for each neighbour.
//   - A pair is kept only where its boxes first get out of each other's block, so any two places
//     are in exactly one. The block reaches ⌈s/√2 + √2 − 1⌉ boxes each way for a separation s.
package quadtree

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Node is a box that is one cell of the grid, or has points in several of its
// quadrants. In a lane that is not Live the other fields are arbitrary.
type Node struct {
	Live bb.Bit
	Box
	Count  bb.Word    // the points in the box, with their copies
	Parent algos.Link // not Found at the root
}

// Map implements blackbox.Record.
func (v Node) Map(f bb.Mapper) Node {
	return Node{v.Live.Map(f), v.Box.Map(f), v.Count.Map(f), v.Parent.Map(f)}
}

// A Tree is a masked compressed quadtree. For n points it has 2n-1 lanes. The
// distinct places are in the even ones, in Morton order and followed by padding.
// An inner node lies in the odd lane between its two halves.
type Tree struct {
	Nodes Node
	// Binary refines the tree to a full binary one over all the lanes, for
	// algos.Contract. A node of the quadtree has the same leaves below it in both.
	Binary algos.Tree

	sorting, compaction *algos.Routing // from the points to Morton order, and on to the leaves
	last                bb.Bit         // in Morton order, the last copy of each place
}

// Build returns the compressed quadtree of at least one lane of points. Lanes in
// which live is not set are padding. This is the paper's Theorem 8: a sort, all
// nearest larger values, and two look-ups, for O(n log n) calls of boxes.
func Build(m bb.Machine, points bb.Point, live bb.Bit) *Tree {
	t := &Tree{}
	parts := bisect(m, t.findPlaces(m, points, live))
	n := bb.Len(parts)
	lane := bb.Iota(m, n)
	total := bb.Repeat(algos.Count(m, live), n)

	// A part's points lie between the nearest higher splits on its two sides, and
	// the lower of those is its parent.
	left, right := algos.NearestLarger(m, parts.split)
	type bound = bb.Pair[bb.Word, bb.Word]
	bounds := algos.Lookup(m, bound{A: parts.split, B: parts.upTo}, bb.Concat(m, left.Index, right.Index))
	before, after := bb.Slice(bounds, 0, n), bb.Slice(bounds, n, 2*n)
	t.Nodes, t.Binary = bb.Call(m, "tree node", func(c *bb.Builder) bb.Pair[Node, algos.Tree] {
		onRight := c.And(left.Found, c.Or(c.Not(right.Found), c.Less(before.A, after.A)))
		parent := bb.Select(c, onRight, bb.PairOf(left, before.A), bb.PairOf(right, after.A))
		within := c.And(parent.A.Found, c.Not(isPadding(parent.B)))
		return bb.PairOf(Node{
			// A box that is split on both axes is the upper of two parts.
			Live:   c.And(parts.live, c.Or(c.Not(within), c.Less(level(parts.split), level(parent.B)))),
			Box:    parts.Box,
			Count:  bb.Word(c.Sub(bb.Select(c, right.Found, after.B, total), bb.Mask(c, left.Found, before.B))).Resize(len(total)),
			Parent: algos.Link{Found: within, Index: parent.A.Index},
		}, algos.Tree{Parent: bb.Select(c, parent.A.Found, parent.A.Index, lane), Right: onRight})
	}).Split()

	parent := t.Nodes.Parent
	above := algos.Lookup(m, bb.PairOf(t.Nodes.Live, parent.Index), parent.Index)
	t.Nodes.Parent = bb.Call(m, "tree parent", func(c *bb.Builder) algos.Link {
		return bb.Mask(c, c.And(t.Nodes.Live, parent.Found), algos.Link{Found: bb.One(), Index: bb.Select(c, above.A, parent.Index, above.B)})
	})
	return t
}

// A place is a distinct point, with the number of points up to and including it.
type place struct {
	live  bb.Bit
	point bb.Point
	upTo  bb.Word
}

func (p place) Map(f bb.Mapper) place { return place{p.live.Map(f), p.point.Map(f), p.upTo.Map(f)} }

// findPlaces returns the distinct points in Morton order, followed by padding.
func (t *Tree) findPlaces(m bb.Machine, points bb.Point, live bb.Bit) place {
	n := bb.Len(points)
	type record = bb.Pair[bb.Bit, bb.Point]
	key := func(r record) bb.Word { return bb.Key(bb.Word{r.A}, algos.MortonKey(r.B.X, r.B.Y)) }
	dead := bb.Call(m, "not", func(c *bb.Builder) bb.Bit { return c.Not(live) })
	sorted, sorting := algos.Sort(m, bb.PairOf(dead, points), key)
	bb.Wake(m, sorted)
	next, end := algos.Next(sorted), bb.PublicBit(m, n, func(i int) bool { return i == n-1 })
	last := bb.Call(m, "distinct", func(c *bb.Builder) bb.Bit {
		return c.And(c.Not(sorted.A), c.Or(end, c.Not(c.Equal(key(sorted), key(next)))))
	})
	upTo := bb.Public(m, n, bb.Width(n+1), func(i int) uint64 { return uint64(i + 1) })
	places, compaction := algos.Compact(m, place{last, sorted.B, upTo}, last)
	t.sorting, t.compaction, t.last = sorting, compaction, last
	bb.Wake(m, places)
	return places
}

// A part is a node of the binary tree that splits the places one bit of their
// Morton keys at a time.
type part struct {
	live bb.Bit
	Box
	// split is 1 for a leaf, and otherwise 2 more than the bit that parts the two
	// halves. Padding is joined on higher than any of those.
	split bb.Word
	upTo  bb.Word // the points before the split
}

func (p part) Map(f bb.Mapper) part {
	return part{p.live.Map(f), p.Box.Map(f), p.split.Map(f), p.upTo.Map(f)}
}

func level(split bb.Word) bb.Word    { return split[1:] }
func isPadding(split bb.Word) bb.Bit { return split[len(split)-1] }

// bisect returns the places in the even lanes, and their splits in between.
func bisect(m bb.Machine, places place) part {
	n := bb.Len(places)
	a, b := bb.Slice(places, 0, n-1), bb.Slice(places, 1, n)
	// Like the marks on a ruler, these have one highest in every range.
	ruler := bb.Public(m, n-1, bb.Width(bb.Width(n)), func(i int) uint64 { return uint64(bits.TrailingZeros(uint(i + 1))) })
	inner := bb.Call(m, "tree split", func(c *bb.Builder) part {
		differ := smear(c, bb.Xor(c, algos.MortonKey(a.point.X, a.point.Y), algos.MortonKey(b.point.X, b.point.Y)))
		span := make(bb.Word, len(a.point.X))
		for i := range span {
			span[i] = differ[2*i]
		}
		split := bb.Select(c, b.live, ones(c, bb.Key(differ, bb.Const(1, 1))), ruler)
		return part{b.live, boxAround(c, a.point, span), bb.Key(bb.Word{c.Not(b.live)}, split), a.upTo}
	})
	return Interleave(m, part{live: places.live, Box: Box{Corner: places.point}, split: bb.Const(1, 1)}, inner)
}
