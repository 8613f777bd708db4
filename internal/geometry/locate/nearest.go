package locate

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// Slots is the most candidates that a leaf of [Nearest] has.
const Slots = 8

// A Diagram asks which of some sites is nearest to a probe. Of equally near sites
// the earliest wins.
type Diagram struct {
	// Domain is the vectors that can be probes.
	space.Domain
	// Sites are distinct.
	Sites []space.Vector
	// Limit is the greatest squared distance at which the winner matters.
	Limit space.Square
}

// Nearest returns a Plan for d, and for each leaf its candidates in ascending
// order. A probe's leaf holds its winner, unless that is beyond the limit.
//
// It keeps a convex piece about each site's Voronoi cell, and descends the quadtree
// while that cuts few pieces. In each cell where it stops, a tree of tests parts
// them further. Where no shallow tree turns up, as round a point at which many sites
// tie, the quadtree goes on, if need be to single vectors. So it fails only if ctx
// does. The same Diagram gets the same Plan.
func Nearest(ctx context.Context, d Diagram) (plan *Plan, leaves [][]int32, err error) {
	b := &builder{Diagram: d, ctx: ctx, rivals: newRivals(d.Sites), numbers: map[leafKey]int32{}}
	pieces := make([]piece, 0, len(d.Sites))
	for site := 0; site < len(d.Sites) && !b.stopped(); site++ {
		pieces = append(pieces, b.firstPiece(int32(site)))
	}
	b.visit(cell{level: d.Bits, pieces: pieces})
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if b.closeRun(); len(b.plan.Intervals) == 0 {
		b.plan.Intervals = []Interval{{Root: b.leaf(nil)}}
	}
	b.plan.Intervals[0].Start = space.Vector{}
	plan = new(b.plan) // a copy, which lets the builder go
	return plan, b.leaves, nil
}

type builder struct {
	Diagram
	clipper
	rivals *rivals

	ctx   context.Context
	steps int
	done  bool

	plan    Plan
	leaves  [][]int32
	numbers map[leafKey]int32 // of the leaves
	run     []int32           // the candidates of the last interval, while it can grow
}

// stopped reports whether the context has ended, by a recent look.
func (b *builder) stopped() bool {
	if b.steps++; b.steps%64 == 0 {
		b.done = b.ctx.Err() != nil
	}
	return b.done
}

// A cell of the quadtree has a side of 2^level.
type cell struct {
	corner space.Vector
	level  int
	pieces []piece
}

// fewPieces is about what one row of a Table parts. The quadtree stops there.
const fewPieces = 4 * Slots

func (b *builder) visit(c cell) {
	if len(c.pieces) == 0 || b.stopped() {
		return
	}
	if c.level == 0 {
		b.extendRun(c.corner, []int32{b.winner(c.corner, c.pieces)})
		return
	}
	if len(c.pieces) <= Slots {
		b.extendRun(c.corner, sitesOf(c.pieces))
		return
	}
	if b.flat(c.level) && !b.worthSplitting(c) {
		if root, ok := b.plant(c.pieces); ok {
			b.closeRun()
			b.plan.Intervals = append(b.plan.Intervals, Interval{c.corner, root})
			return
		}
	}
	children := b.children(c)
	for i, child := range children {
		children[i].pieces = nil
		b.visit(child)
	}
}

// worthSplitting reports whether the children of c would share few of its pieces. Halving a
// cell across long pieces doubles them, which a tree can avoid.
func (b *builder) worthSplitting(c cell) bool {
	if len(c.pieces) <= fewPieces {
		return false
	}
	c.pieces = sampleOf(c.pieces)
	total := 0
	for _, child := range b.children(c) {
		total += len(child.pieces)
	}
	return 2*total <= 3*len(c.pieces)
}

// flat reports whether the cells of a level are small enough for a slab to stand
// for the surface in them.
func (b *builder) flat(level int) bool {
	const widest = 1.01 // radii, which lets in the octants of a globe that fills its grid
	return !b.Globe.Exists() || level == 0 || float64(uint64(1)<<level) <= widest*b.Globe.Equatorial
}

// children returns the children of c, in Morton order.
func (b *builder) children(c cell) []cell {
	level := c.level - 1
	cells := []cell{{c.corner, level, c.pieces}}
	for axis := range b.Axes {
		middle := c.corner[axis] | 1<<level
		halving := axisCut(axis, int64(middle)-1)
		var halves []cell
		for _, lower := range cells {
			upper, sides := lower, b.split(lower.pieces, halving, b.flat(c.level))
			lower.pieces, upper.pieces, upper.corner[axis] = sides[0], sides[1], middle
			halves = append(halves, lower, upper)
		}
		cells = halves
	}
	if b.flat(level) && !b.flat(c.level) {
		for i := range cells {
			cells[i].pieces = b.shrinkAll(cells[i].pieces)
		}
	}
	return cells
}

func (b *builder) shrinkAll(pieces []piece) (left []piece) {
	for i := 0; i < len(pieces) && !b.stopped(); i++ {
		b.load(pieces[i].polytope)
		b.shrink(pieces[i].site)
		left = b.keep(left, pieces[i].site)
	}
	return left
}

// winner returns the nearest to v of the pieces' sites.
func (b *builder) winner(v space.Vector, pieces []piece) int32 {
	return slices.MinFunc(sitesOf(pieces), func(i, j int32) int {
		return space.Distance(v, b.Sites[i]).Compare(space.Distance(v, b.Sites[j]))
	})
}
