package lookup

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// randomVectors returns vectors in Morton order, many on the edges of the grid.
func randomVectors(r *rand.Rand, room Room, n int) []space.Vector {
	vectors, most := make([]space.Vector, n), uint32(1<<room.Bits-1)
	for i := range vectors {
		for axis := range room.Axes {
			vectors[i][axis] = []uint32{0, most, r.Uint32() & most}[r.IntN(3)]
		}
	}
	slices.SortFunc(vectors, space.Morton)
	return vectors
}

// randomPlan returns a plan as deep as room allows, with shared nodes and with tests
// that some probe only just passes or fails.
func randomPlan(r *rand.Rand, room Room, probes []space.Vector) *locate.Plan {
	plan, most := &locate.Plan{}, int64(1)<<room.Bits-1
	link := func(nodes int) locate.Link {
		if nodes == 0 || r.IntN(6) == 0 {
			return locate.Link{Leaf: true, Number: r.Int32N(int32(room.Leaves))}
		}
		return locate.Link{Number: int32(nodes - 1 - r.IntN(min(nodes, 4)))}
	}
	const width = 4 // the nodes of a level lead to those of the level before
	for i := range width * room.Height * room.Stages {
		node := locate.Node{Next: [2]locate.Link{link(i - i%width), link(i - i%width)}}
		for axis := range room.Axes {
			node.Test.Normal[axis] = []int64{-most, most, r.Int64N(2*most) - most}[r.IntN(3)]
		}
		node.Test.Offset = locate.Dot(node.Test.Normal, probes[r.IntN(len(probes))]).Plus(int128.Of(-r.Int64N(2)))
		plan.Nodes = append(plan.Nodes, node)
	}
	for _, start := range slices.Compact(append([]space.Vector{{}}, randomVectors(r, room, r.IntN(room.Intervals))...)) {
		plan.Intervals = append(plan.Intervals, locate.Interval{Start: start, Root: link(len(plan.Nodes))})
	}
	return plan
}

func TestLocateFollowsThePlan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, room := range []Room{
		{Axes: 2, Bits: 32, Height: 5, Stages: 1, Intervals: 20, Leaves: 7},
		{Axes: 2, Bits: 32, Height: 2, Stages: 1, Intervals: 12, Leaves: 7},
		{Axes: 3, Bits: 32, Height: 2, Stages: 4, Intervals: 9, Rows: 32, Leaves: 100},
		{Axes: 2, Bits: 30, Height: 4, Stages: 2, Intervals: 1, Rows: 32, Leaves: 3},
		{Axes: 3, Bits: 2, Height: 1, Stages: 5, Intervals: 5, Rows: 20, Leaves: 20},
	} {
		for _, owner := range []bb.Party{bb.Alice, bb.Bob, bb.Alice, bb.Bob} {
			probes := randomVectors(r, room, 150)
			plan := randomPlan(r, room, probes)
			table := plan.Pack(room.Height)
			if !room.Holds(table, room.Leaves) || room.Holds(table, room.Leaves+1) {
				t.Fatalf("%+v misjudges a table of %d stages", room, len(table.Stages))
			}
			// Where waits cost nothing, blocks and products are used wherever they can be.
			for _, engine := range []bb.Engine{{LayerBytes: 1}, noWaits, {LayerBytes: 1 << 30}} {
				m := engine.NewClear(rand.NewPCG(3, 4))
				leaves := bb.Reveal(m, owner, Descent{room, owner, table, len(probes), func(lane int) space.Vector { return probes[lane] }}.Leaves(m))
				for i, v := range probes {
					if want := plan.Locate(v); m.Err() != nil || int(leaves[i]) != want {
						t.Fatalf("in %+v on %+v, %v is in leaf %d, want %d (%v)", room, engine, v, leaves[i], want, m.Err())
					}
				}
			}
		}
	}
}
