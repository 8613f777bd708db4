// Package zoning plans how to find the zones of any point of a grid, exactly. One party
// does that alone, in the plain.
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

// A Zone is the union of its parts, and counts for a Line, which several may share. Lines
// count from 0.
//
// A part is a list of rings. Its border is those rings, and its interior the other points
// that are inside an odd number of them. A ring may repeat vertices, cross itself, or enclose
// nothing. A zone's interior is that of any part, and its border is the rest of their borders.
type Zone struct {
	Parts [][][]geo.Point
	Line  int32
}

// A Rule says which zones a point counts for, and what its leaf is. Leaf 0 is that of no zone.
type Rule int

const (
	// Any asks only whether a zone holds the point. Its leaf is then 1.
	Any Rule = iota
	// First counts it for the first zone that holds it. Its leaf is that zone's Line plus one.
	First
	// Every counts it for each zone whose interior holds it, and for the first of those on whose
	// border it lies. Its leaf is the number of the set of their lines.
	Every
)

// A Problem is some zones, and the bounds on a plan for them.
type Problem struct {
	Bits  int // of a coordinate, at most 32
	Zones []Zone
	Rule  Rule
	// Depth is the most tests that a point may meet.
	Depth int
	// Intervals and Nodes are the most that the plan may have.
	Intervals, Nodes int
}

// ErrTooLarge says that a plan outgrew its bounds.
var ErrTooLarge = errors.New("zoning: the plan outgrew its bounds")

// Plan returns a plan that gives every point its leaf. It fails only with ErrTooLarge or the
// error of ctx.
//
// Under Every it also returns the lines of each leaf, once each and in rising order. No two
// sets are equal, the first is empty, and some point of the grid counts for as many lines as
// the largest has.
func Plan(ctx context.Context, problem Problem) (plan *locate.Plan, sets [][]int32, err error) {
	p := newPlanner(ctx, problem)
	p.divide(p.grid())
	if p.stopped() {
		return nil, nil, p.err
	}
	return new(p.plan), p.sets.ofLeaves, nil
}

// A planner takes each part for a zone of its own, which has the rank of the whole.
type planner struct {
	Problem
	parts   [][][]geo.Point
	wholes  []int32 // for each part, its index in Zones
	plan    locate.Plan
	numbers map[locate.Node]int32 // where each node stands in the plan
	sets    sets

	random  *rand.Rand
	sampled []piece

	ctx  context.Context
	err  error
	work int // steps since ctx was last asked
	cuts int // in the tree under way
	held int // the zones that its faces list
}

func newPlanner(ctx context.Context, problem Problem) *planner {
	p := &planner{
		Problem: problem, ctx: ctx, err: ctx.Err(), numbers: map[locate.Node]int32{},
		random: rand.New(rand.NewPCG(0, 0)), // it only samples edges, and hides nothing
	}
	for i, zone := range p.Zones {
		for _, part := range zone.Parts {
			p.parts, p.wholes = append(p.parts, part), append(p.wholes, int32(i))
		}
	}
	if p.Rule == Every {
		p.sets = newSets(p.Zones)
	}
	return p
}

// rank orders the zones by their claim to a point: the least wins.
func (p *planner) rank(zone int32) int32 {
	if p.Rule == Any {
		return 0
	}
	return p.wholes[zone]
}

func (p *planner) lineOf(zone int32) int32 { return p.Zones[p.wholes[zone]].Line }

// mostListed bounds the memory that lists of zones and of lines take.
const mostListed = 1 << 26

// workBetweenChecks is how many steps pass before the context is asked again.
const workBetweenChecks = 1 << 12

// stopped reports whether planning has failed. From then on every step returns at once.
func (p *planner) stopped() bool {
	if p.err != nil {
		return true
	}
	if len(p.plan.Intervals) > p.Intervals || max(len(p.plan.Nodes), p.cuts) > p.Nodes || p.held+p.sets.listed > mostListed {
		p.err = ErrTooLarge
		return true
	}
	p.work++
	if p.work > workBetweenChecks {
		p.work, p.err = 0, p.ctx.Err()
	}
	return p.err != nil
}
