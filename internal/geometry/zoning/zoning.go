// Package zoning plans how to find the zone of any point of a grid, exactly. One party
// does that alone, in the plain.
//
// A zone is a list of rings. It holds a point that lies on one of them, or inside an odd
// number of them, and a point belongs to the first zone that holds it. Nothing is asked of
// a ring: it may repeat vertices, cross itself, or enclose nothing.
//
// The planner splits the quadtree, one bit of the Morton order at a time, until it finds
// a low enough tree of linear tests for a cell. A tree is made in two passes. The first
// cuts the cell into convex faces that no edge enters. The second gives the points of each
// cut to one of its sides, and adds tests for any border points that are then still wrong.
// A cell of one point needs no test, so the splitting always ends.
package zoning

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Problem is some zones, and the bounds on a plan for them.
type Problem struct {
	Bits  int // of a coordinate, at most 32
	Zones [][][]geo.Point
	// Labels, unless it is nil, has a number for each zone, which stands for the zone's index
	// in the results. They never fall, and the zones that share one act as their union.
	Labels []int
	// Merged asks only whether some zone holds a point.
	Merged bool
	// Depth is the most tests that a point may meet.
	Depth int
	// Intervals and Nodes are the most that the plan may have.
	Intervals, Nodes int
}

// ErrTooLarge says that a plan outgrew its bounds.
var ErrTooLarge = errors.New("zoning: the plan outgrew its bounds")

// Plan returns a plan whose leaf is 0 for a point in no zone, and else the zone's index
// plus one, or just 1 if the zones are Merged. It fails only with ErrTooLarge or the error
// of ctx.
//
// The overlap is two zones, in ascending order, whose interiors share a convex part more
// than a step and a half wide. It is nil if the planner met no such part.
func Plan(ctx context.Context, problem Problem) (plan *locate.Plan, overlap *[2]int, err error) {
	p := planner{
		Problem: problem, ctx: ctx, err: ctx.Err(), numbers: map[locate.Node]int32{},
		random: rand.New(rand.NewPCG(0, 0)), // it only samples edges, and hides nothing
	}
	p.divide(p.grid())
	if p.stopped() {
		return nil, nil, p.err
	}
	return new(p.plan), p.overlap, nil
}

type planner struct {
	Problem
	plan    locate.Plan
	numbers map[locate.Node]int32 // where each node stands in the plan
	overlap *[2]int

	random  *rand.Rand
	sampled []piece

	ctx  context.Context
	err  error
	work int // steps since ctx was last asked
	cuts int // in the tree under way
}

// rank orders the zones by their claim to a point: the least wins.
func (p *planner) rank(zone int32) int32 {
	if p.Merged {
		return 0
	}
	return p.label(zone)
}

func (p *planner) label(zone int32) int32 {
	if p.Labels == nil {
		return zone
	}
	return int32(p.Labels[zone])
}

// workBetweenChecks is how many steps pass before the context is asked again.
const workBetweenChecks = 1 << 12

// stopped reports whether planning has failed. From then on every step returns at once.
func (p *planner) stopped() bool {
	if p.err != nil {
		return true
	}
	if len(p.plan.Intervals) > p.Intervals || max(len(p.plan.Nodes), p.cuts) > p.Nodes {
		p.err = ErrTooLarge
		return true
	}
	p.work++
	if p.work > workBetweenChecks {
		p.work, p.err = 0, p.ctx.Err()
	}
	return p.err != nil
}
