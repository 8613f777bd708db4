package reach

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Margin is more than all the rounding that can move a distance once it is planned, in the units of a vector.
const Margin = 12

// A Problem is some segments, and what a point wants to know of them.
type Problem struct {
	Surface  Surface
	Segments []Segment
	// Limits are the rising distances that end each band. The last may be infinite.
	Limits []float64
	// Kinds has a number for each segment.
	//
	// Unless the problem is ForNearest, a point wants the first band that each kind reaches it in, and
	// the kinds rise. Otherwise it wants the nearest segment within the one limit, or any of the same
	// kind. A kind below zero is like no other.
	Kinds      []int32
	ForNearest bool
	// Tolerance gives how much farther than the nearest a segment may be, and still stand in for it.
	Tolerance func(distance float64) float64
}

// A Row serves the points from its Start on, in the Morton order, up to that of the next.
type Row struct {
	Start geo.Point
	// Segments has the rising numbers of those that its points may need.
	Segments []int32
}

// Plan returns the rows of a problem, with at most so many slots each. The first starts at zero. It
// returns space.ErrOverflow if it needs more slots, or more than the most rows.
func Plan(ctx context.Context, problem Problem, slots, mostRows int) ([]Row, error) {
	p := planner{pruner: pruner{Problem: problem}, slots: slots, mostRows: mostRows, rows: []Row{{}}}
	err := p.visit(ctx, problem.Surface.wholeGrid(), upTo(len(problem.Segments)), fillingCuts)
	return p.rows, err
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// fillingCuts is how often a cell that fits a row of its own is halved, to fill up the row before.
const fillingCuts = 2

type planner struct {
	pruner
	slots, mostRows int
	rows            []Row
}

// visit adds a cell to the rows, given the segments that may matter in it.
func (p *planner) visit(ctx context.Context, c cell, candidates []int32, cutsLeft int) error {
	needed, isSettled := p.prune(c, candidates)
	fits, canCut := len(needed) <= p.slots, c.freeBits > 0 && !isSettled
	switch {
	case fits && p.joinLastRow(needed):
		return nil
	case fits && (cutsLeft == 0 || !canCut):
		return p.startRow(Row{c.first, needed})
	case fits:
		cutsLeft--
	case !canCut:
		return space.ErrOverflow
	case ctx.Err() != nil:
		return ctx.Err()
	}
	for _, half := range p.Surface.halves(c) {
		if err := p.visit(ctx, half, needed, cutsLeft); err != nil {
			return err
		}
	}
	return nil
}

// joinLastRow adds some segments to that, if they fit.
func (p *planner) joinLastRow(segments []int32) bool {
	last := &p.rows[len(p.rows)-1]
	both := union(slices.Clone(last.Segments), segments)
	if len(both) > p.slots {
		return false
	}
	last.Segments = both
	return true
}

func (p *planner) startRow(row Row) error {
	if p.rows = append(p.rows, row); len(p.rows) > p.mostRows {
		return space.ErrOverflow
	}
	return nil
}
