package reach

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Counter returns how many lines a point can count for, if some kinds are in its reach. More kinds
// never give fewer lines. Between two points the count may differ only by kinds whose segments pass between them.
type Counter func(p geo.Point, kinds []int32) int

// Overlap returns a bound on what any point of the grid counts for, within the last of the Limits. It
// is least if that is one. It can be too high where lines come within the Margin of a point's reach,
// or where the search was cut short.
func Overlap(ctx context.Context, problem Problem, count Counter, least int) (int, error) {
	const cellsForEach, spareCells = 64, 1 << 20
	o := overlap{Problem: problem, count: count, most: least, cellsLeft: cellsForEach*len(problem.Segments) + spareCells}
	o.visit(ctx, problem.Surface.wholeGrid(), upTo(len(problem.Segments)))
	return o.most, ctx.Err()
}

type overlap struct {
	Problem
	count           Counter
	most, cellsLeft int
}

// visit halves a cell while it may hold a point that counts for more than the most so far.
func (o *overlap) visit(ctx context.Context, c cell, candidates []int32) {
	var corners [mostCorners]Vector
	var near, kinds, sureKinds []int32
	h, hasHull := o.Surface.hullOf(c, &corners)
	reach := o.Limits[len(o.Limits)-1] + Margin
	for _, number := range candidates {
		if hasHull && h.least(o.Segments[number]) > reach {
			continue
		}
		near, kinds = append(near, number), append(kinds, o.Kinds[number])
		if all := h.squaresTo(o.Segments[number]); hasHull && all.greatest() <= reach+Margin {
			sureKinds = append(sureKinds, o.Kinds[number])
		}
	}
	o.cellsLeft--
	isLast := c.freeBits == 0 || o.cellsLeft <= 0 || ctx.Err() != nil
	if isLast {
		sureKinds = slices.Clone(kinds)
	}
	o.most = max(o.most, o.count(c.first, slices.Compact(sureKinds)))
	if !isLast && o.count(c.first, slices.Compact(kinds)) > o.most {
		for _, half := range o.Surface.halves(c) {
			o.visit(ctx, half, near)
		}
	}
}
