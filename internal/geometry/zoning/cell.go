package zoning

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
)

// A cell of the quadtree is the points from lo up to hi, which is left out. It is a square
// or the western or eastern half of one, and so an interval of the Morton order.
type cell struct {
	lo, hi point
	*region
	runs []run // in the zones' order
}

// everywhere returns a square a step larger than the grid, whose rim no zone reaches, and all runs.
func (p *planner) everywhere() (*region, []run) {
	pieces, runs := p.edges()
	return &region{square(-1, 1<<p.Bits), pieces, holders{floor: none}}, runs
}

// grid returns the cell of all points.
func (p *planner) grid() cell {
	size := int64(1) << p.Bits
	r, runs := p.everywhere()
	for axis := range 2 {
		r = p.part(r, axisLine(axis, 0).back)
	}
	return cell{point{}, point{size, size}, r, runs}
}

// divide adds the intervals of c to the plan.
func (p *planner) divide(c cell) {
	if p.stopped() {
		return
	}
	if t := p.solve(c); t != nil {
		root, intervals := p.link(t), p.plan.Intervals
		if len(intervals) == 0 || intervals[len(intervals)-1].Root != root {
			p.plan.Intervals = append(intervals, locate.Interval{Start: c.lo.vector(), Root: root})
		}
		return
	}
	axis := 0
	if c.hi[0]-c.lo[0] < c.hi[1]-c.lo[1] {
		axis = 1
	}
	middle := (c.lo[axis] + c.hi[axis]) / 2
	cut := axisLine(axis, middle)
	first, second := c, c
	first.hi[axis], second.lo[axis] = middle, middle
	first.region, second.region = p.part(c.region, cut), p.part(c.region, cut.back)
	first.runs, second.runs = within(c.runs, cut.below(false), first.floor), within(c.runs, cut.back.below(true), second.floor)
	p.work += len(c.runs)
	p.divide(first)
	p.divide(second)
}

// solve returns the tree of c, or nil if c had better be split.
func (p *planner) solve(c cell) *tree {
	if c.hi == c.lo.moved(point{1, 1}, 1) {
		return &tree{answer: p.answerOfPoint(c)}
	}
	if !p.promises(c) {
		return nil
	}
	p.cuts, p.held = 0, 0
	t := p.faces(c.region, p.Depth)
	if t == nil {
		return nil
	}
	path := make([]half, 0, 4+p.Depth)
	for axis := range 2 {
		path = append(path, axisLine(axis, c.lo[axis]).back.below(true), axisLine(axis, c.hi[axis]).below(false))
	}
	return p.settle(t, path, c.runs, p.Depth)
}

// fewPieces is how many distinct pieces are always worth trying a tree on.
const fewPieces = 14

// promises reports whether to try a tree on c: if it has few pieces, or else if many of them
// reach beyond it, since splitting copies those more than it parts them.
func (p *planner) promises(c cell) bool {
	var distinct, long int
	for _, piece := range c.pieces {
		if piece.repeat {
			continue
		}
		distinct++
		if piece.spots != [2]spot{piece.ends[0].spot(), piece.ends[1].spot()} {
			long++
		}
	}
	return distinct <= fewPieces || 3*long >= distinct && distinct < 1<<min(p.Depth, 30)
}

// answerOfPoint returns the answer of a cell of one point, which is a corner of its region.
func (p *planner) answerOfPoint(c cell) answer {
	corner := slices.IndexFunc(c.polygon, func(k corner) bool { return k.spot == c.lo.spot() })
	return p.answer(holders{c.oddAt(corner), c.floor}, c.runs)
}

// link adds t to the plan. Equal subtrees share their nodes, in one cell or in many.
func (p *planner) link(t *tree) locate.Link {
	if t.isLeaf() {
		return locate.Link{Leaf: true, Number: p.leaf(t.answer)}
	}
	node := locate.Node{Test: t.test.test(), Next: [2]locate.Link{p.link(t.branches[0]), p.link(t.branches[1])}}
	if node.Next[0] == node.Next[1] || p.stopped() {
		return node.Next[0]
	}
	number, ok := p.numbers[node]
	if !ok {
		number = int32(len(p.plan.Nodes))
		p.numbers[node], p.plan.Nodes = number, append(p.plan.Nodes, node)
	}
	return locate.Link{Number: number}
}
