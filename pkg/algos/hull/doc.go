// Package hull computes the convex hull of two parties' points.
//
// A corner is a point at which the hull turns: one in the middle of an edge is
// not a corner. All results are exact for every input on the grid.
//
// # Departures from the paper
//
// [Paper] follows Eppstein, Goodrich and Tamassia, but for these:
//   - Points are ordered by x and then y, as if the plane were sheared a little, and copies are
//     compacted away first. The paper assumes distinct points, x values and slopes.
//   - Blocks of up to 16 points are solved directly, since the smallest merges would dominate.
//   - Each edge carries an exact key for its slope. A merge makes one new edge, so the all-pairs
//     step needs only comparisons.
//   - Every merge runs four rounds, and a masked bit narrows each half. That covers all the
//     sequences of reductions that the paper tries in turn.
//   - An X edge votes on every edge of the other sample, which does the work of a round's two
//     scans.
package hull

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// Marks says, masked, which lanes of one party's input are corners of the joint
// hull. Each corner that the party holds is marked in exactly one lane.
type Marks struct {
	Corner bb.Bit
	// Shared is set where Corner is, if the peer holds that corner too.
	Shared bb.Bit
}

// Map implements blackbox.Record.
func (k Marks) Map(f bb.Mapper) Marks { return Marks{k.Corner.Map(f), k.Shared.Map(f)} }
