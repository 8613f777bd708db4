// Package locate plans how to find the region that holds a whole-numbered vector,
// in steps that a circuit can follow: one search of the Morton order, and then a
// few exact linear tests. One party makes a [Plan] alone, in the plain, and packs
// it into a [Table] of rows that all have one size.
package locate

import (
	"sort"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// A Plan gives each vector of a grid the number of a leaf.
type Plan struct {
	// Intervals ascend in the Morton order, and the first starts at zero.
	Intervals []Interval
	// Nodes each come after those they lead to. Several may lead to one.
	Nodes []Node
}

// An Interval of the Morton order runs from its Start to that of the next.
type Interval struct {
	Start space.Vector
	Root  Link
}

// A Node sends a vector to Next[0] if it passes the Test, and else to Next[1].
type Node struct {
	Test Test
	Next [2]Link
}

// A Link leads to a leaf, or else to a node of a Plan or a row of a Table.
type Link struct {
	Leaf   bool
	Number int32
}

// Locate returns the leaf of v.
func (p *Plan) Locate(v space.Vector) int {
	after := sort.Search(len(p.Intervals), func(i int) bool { return space.Morton(p.Intervals[i].Start, v) > 0 })
	at := p.Intervals[after-1].Root
	for !at.Leaf {
		if node := &p.Nodes[at.Number]; node.Test.Passes(v) {
			at = node.Next[0]
		} else {
			at = node.Next[1]
		}
	}
	return int(at.Number)
}

// heights gives for each node the most tests from it to a leaf.
type heights []int

func (h heights) of(l Link) int {
	if l.Leaf {
		return 0
	}
	return h[l.Number]
}

func (p *Plan) heights() heights {
	h := make(heights, len(p.Nodes))
	for i, node := range p.Nodes {
		h[i] = 1 + max(h.of(node.Next[0]), h.of(node.Next[1]))
	}
	return h
}

// Depth returns the most tests that a vector meets.
func (p *Plan) Depth() (depth int) {
	h := p.heights()
	for _, interval := range p.Intervals {
		depth = max(depth, h.of(interval.Root))
	}
	return depth
}
