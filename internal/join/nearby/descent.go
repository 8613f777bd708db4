package nearby

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const (
	// descentSlots is the most candidates that a leaf has.
	descentSlots = locate.Slots
	// descentHeight is how many tests a probe takes for each row that it fetches.
	descentHeight = 4
	// maxDescentDepth is the last of descentDepths.
	maxDescentDepth = 128
)

// descentDepths are the depths that a party announces when none that was asked for
// holds its plan. They are few, so that the choice says little about its layout.
var descentDepths = []int{8, 16, 24, 32, 48, 64, maxDescentDepth}

var errDescentRoom = problem.OverLimit("the points do not fit the deepest descent").
	Hint("more padding gives them more room")

// A descentPlan leads each probe to a leaf that holds its nearest site.
type descentPlan struct {
	table  *locate.Table
	leaves [][]int32 // the candidates of each, in ascending order; there may be none
}

// descentLeaves returns the public bound on the number of leaves. It grows with the
// depth, so that a deeper descent is also a wider one.
func descentLeaves(points, depth int) int { return (points + 128) * max(depth, 8) / 8 }

func descentRoom(in measure.Space, points, depth int) lookup.Room {
	leaves := descentLeaves(points, depth)
	return lookup.Room{
		Axes: in.Axes, Bits: in.Bits,
		Height: descentHeight, Stages: (depth + descentHeight - 1) / descentHeight,
		Intervals: leaves / 4, Rows: leaves / 4, Leaves: leaves,
	}
}

// planDescent plans the search for the nearest of some distinct sites, at a squared
// distance of at most limit. Their public number is points. The depth that it returns
// is the given one if that holds the plan, and else the next of descentDepths that does.
func planDescent(ctx context.Context, in measure.Space, sites []space.Vector, limit space.Square, points, depth int) (plan *descentPlan, needed int, err error) {
	tree, leaves, err := locate.Nearest(ctx, locate.Diagram{Domain: in.Domain(), Sites: sites, Limit: limit})
	if err != nil {
		return nil, 0, err
	}
	plan = &descentPlan{tree.Pack(descentHeight), leaves}
	for _, needed := range append([]int{depth}, descentDepths...) {
		if needed >= depth && descentRoom(in, points, needed).Holds(plan.table, len(leaves)) {
			return plan, needed, nil
		}
	}
	return nil, 0, errDescentRoom
}
