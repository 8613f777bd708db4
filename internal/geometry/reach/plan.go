package reach

import (
	"cmp"
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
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
	// Kinds has a number for each segment. Those that have the same give a point the same answer.
	Kinds []int32
	// A point wants the first band that each kind reaches it in, and the kinds then rise. ForNearest, it
	// wants the kind of the nearest segment within the one limit.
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

// Plan returns the rows of a problem, of which the first starts at zero. It takes the fewest of some
// rising numbers of slots for which the rows are sure to have at most so many slots in all. It
// returns space.ErrOverflow if there is none.
//
// It starts with the most slots, and cuts the same cells further for each lesser number.
func Plan(ctx context.Context, problem Problem, steps []int, mostSlots int) (rows []Row, slots int, _ error) {
	p := planner{pruner: pruner{Problem: problem}}
	patches := []patch{p.patchOf(problem.Surface.wholeGrid(), upTo(len(problem.Segments)))}
	for _, step := range slices.Backward(steps) {
		const mostRowsOfAPatch = 1 << fillingCuts
		mostPatches := mostSlots/step/mostRowsOfAPatch - 1 // the first row may stay empty
		finer, err := p.refine(ctx, patches, step, mostPatches)
		if err != nil {
			break
		}
		patches, slots = finer, step
	}
	if slots == 0 {
		return nil, 0, cmp.Or(ctx.Err(), space.ErrOverflow)
	}
	p.rows = []Row{{}}
	err := halt.Each(ctx, len(patches), func(i int) { p.addToRows(patches[i], slots, fillingCuts) })
	return p.rows, slots, err
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// A patch is a cell, with the segments that its points may need.
type patch struct {
	cell
	needed []int32
	canCut bool
	// isOfOneKind is set if its points all have their nearest segment of one kind, and any of that kind
	// stands for it. A segment of another might be nearer than that one, so its row must have none.
	isOfOneKind bool
}

type planner struct {
	pruner
	rows []Row
	// isLastOfOneKind is set if the last row serves a patch that is.
	isLastOfOneKind bool
}

// refine halves some patches until none needs more than so many segments.
func (p *planner) refine(ctx context.Context, patches []patch, slots, mostPatches int) (finer []patch, _ error) {
	rest := slices.Clone(patches) // the next is last
	slices.Reverse(rest)
	for len(rest) > 0 {
		next := rest[len(rest)-1]
		switch rest = rest[:len(rest)-1]; {
		case len(next.needed) == 0 && len(finer) > 0: // any row serves it
		case len(next.needed) <= slots && len(finer) < mostPatches:
			finer = append(finer, next)
		case !next.canCut || len(finer) >= mostPatches || ctx.Err() != nil:
			return nil, space.ErrOverflow
		default:
			for _, half := range slices.Backward(p.Surface.halves(next.cell)) {
				rest = append(rest, p.patchOf(half, next.needed))
			}
		}
	}
	return finer, nil
}

// fillingCuts is how often a patch that fits a row of its own is halved, to fill up the row before.
const fillingCuts = 1

func (p *planner) addToRows(next patch, slots, cutsLeft int) {
	last := &p.rows[len(p.rows)-1]
	both, needsOneKind := union(slices.Clone(last.Segments), next.needed), p.isLastOfOneKind || next.isOfOneKind
	switch {
	case len(both) <= slots && (!needsOneKind || p.areOfOneKind(both)):
		last.Segments, p.isLastOfOneKind = both, needsOneKind
	case cutsLeft == 0 || !next.canCut:
		p.rows, p.isLastOfOneKind = append(p.rows, Row{next.first, next.needed}), next.isOfOneKind
	default:
		for _, half := range p.Surface.halves(next.cell) {
			p.addToRows(p.patchOf(half, next.needed), slots, cutsLeft-1)
		}
	}
}
