package overlay

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

type box struct{ min, max geo.Place }

var emptyBox = box{geo.Place{X: math.Inf(1), Y: math.Inf(1)}, geo.Place{X: math.Inf(-1), Y: math.Inf(-1)}}

func (b box) union(c box) box {
	return box{
		geo.Place{X: min(b.min.X, c.min.X), Y: min(b.min.Y, c.min.Y)},
		geo.Place{X: max(b.max.X, c.max.X), Y: max(b.max.Y, c.max.Y)},
	}
}

func (b box) grown(by float64) box {
	return box{geo.Place{X: b.min.X - by, Y: b.min.Y - by}, geo.Place{X: b.max.X + by, Y: b.max.Y + by}}
}

func (b box) meets(c box) bool {
	return b.min.X <= c.max.X && c.min.X <= b.max.X && b.min.Y <= c.max.Y && c.min.Y <= b.max.Y
}

func (b box) holds(c box) bool { return b.union(c) == b }

// A node is a tree of boxes over a list of edges. Edges that follow each other in a ring
// lie close together, so the list is halved without sorting it.
type node struct {
	box    box
	edges  []edge  // of a leaf
	halves []*node // of any other
}

const leafEdges = 8

func newNode(edges []edge) *node {
	if len(edges) > leafEdges {
		first, second := newNode(edges[:len(edges)/2]), newNode(edges[len(edges)/2:])
		return &node{box: first.box.union(second.box), halves: []*node{first, second}}
	}
	leaf := &node{box: emptyBox, edges: edges}
	for _, e := range edges {
		leaf.box = leaf.box.union(e.box())
	}
	return leaf
}

// near yields the edges whose boxes meet b.
func (n *node) near(b box) iter.Seq[edge] {
	return func(yield func(edge) bool) { n.search(b, yield) }
}

func (n *node) search(b box, yield func(edge) bool) (goOn bool) {
	if !n.box.meets(b) {
		return true
	}
	for _, e := range n.edges {
		if e.box().meets(b) && !yield(e) {
			return false
		}
	}
	for _, half := range n.halves {
		if !half.search(b, yield) {
			return false
		}
	}
	return true
}

// nearPairs yields the indices of each two areas whose boxes meet, the lower first.
func nearPairs(areas []*Area) iter.Seq2[int, int] {
	westToEast := sortedIndices(len(areas), func(i int) float64 { return areas[i].box.min.X })
	return func(yield func(int, int) bool) {
		for rank, i := range westToEast {
			for _, j := range westToEast[rank+1:] {
				if areas[j].box.min.X > areas[i].box.max.X {
					break
				}
				if areas[i].box.meets(areas[j].box) && !yield(min(i, j), max(i, j)) {
					return
				}
			}
		}
	}
}

// sortedIndices returns the numbers below n in the order of their keys, and else in their own.
func sortedIndices[K cmp.Ordered](n int, key func(int) K) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(key(i), key(j)) })
	return indices
}
