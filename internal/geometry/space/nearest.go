package space

import (
	"context"
	"sort"

	"github.com/smcgeo/smcgeo/internal/halt"
)

// A Neighbor is the nearest other vector of a list: of equally near ones, the
// earliest. For a lone vector it is the index -1 at an Infinite distance.
type Neighbor struct {
	Index    int
	Distance Square
}

// Neighbors returns the Neighbor of each vector. The order lists their indices in Morton
// order, and those of equal vectors in ascending order.
func Neighbors(ctx context.Context, vectors []Vector, order []int32) ([]Neighbor, error) {
	// Copies settle among themselves, and the earliest stands for them all.
	neighbors := make([]Neighbor, len(vectors))
	var places []entry
	for _, i := range order {
		e := entry{vectors[i], i}
		neighbors[e.index] = Neighbor{-1, Infinite}
		if len(places) == 0 || places[len(places)-1].Vector != e.Vector {
			places = append(places, e)
			continue
		}
		first := places[len(places)-1].index
		neighbors[e.index] = Neighbor{Index: int(first)}
		if neighbors[first].Index < 0 {
			neighbors[first] = Neighbor{Index: int(e.index)}
		}
	}

	root := newNode(places)
	return neighbors, halt.Each(ctx, len(places), func(i int) {
		if e := places[i]; neighbors[e.index].Index < 0 {
			root.search(e, &neighbors[e.index])
		}
	})
}

type entry struct {
	Vector
	index int32
}

// A node is a run of the Morton order, cut where the order's highest bit changes.
type node struct {
	box
	leaf     []entry
	children [2]*node
}

const leafSize = 8

func newNode(places []entry) *node {
	n := &node{box: emptyBox()}
	if len(places) <= leafSize {
		for _, e := range places {
			n.include(e.Vector)
		}
		n.leaf = places
		return n
	}
	first, last := places[0].Vector, places[len(places)-1].Vector
	cut := sort.Search(len(places), func(i int) bool {
		return Morton(difference(places[i].Vector, last), difference(places[i].Vector, first)) < 0
	})
	n.children = [2]*node{newNode(places[:cut]), newNode(places[cut:])}
	for _, child := range n.children {
		n.include(child.lo)
		n.include(child.hi)
	}
	return n
}

func difference(v, w Vector) Vector { return Vector{v[0] ^ w[0], v[1] ^ w[1], v[2] ^ w[2]} }

// search improves best by the places under n.
func (n *node) search(from entry, best *Neighbor) {
	for _, e := range n.leaf {
		d := Distance(from.Vector, e.Vector)
		winsTie := d == best.Distance && int(e.index) < best.Index
		if e.index != from.index && (d.less(best.Distance) || winsTie) {
			*best = Neighbor{int(e.index), d}
		}
	}
	near, far := n.children[0], n.children[1]
	if near == nil {
		return
	}
	toNear, toFar := near.distance(from.Vector), far.distance(from.Vector)
	if toFar.less(toNear) {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	if !best.Distance.less(toNear) {
		near.search(from, best)
	}
	if !best.Distance.less(toFar) {
		far.search(from, best)
	}
}
