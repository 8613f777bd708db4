package zoning

import (
	"context"
	"slices"
)

// Overlap reports whether two zones of different lines overlap by more than a sliver: whether
// a disc two steps wide fits in a part of each at once. It never misses such a disc, and is
// content with none under 1.998 steps. It fails only with the error of ctx.
//
// It cuts the grid into faces that no edge enters, wherever two lines reach. The disc's centre
// would be in a face that both parts hold, and a step from all their edges, in the face or not.
// So the answer does not depend on the cuts.
func Overlap(ctx context.Context, bits int, zones []Zone) (bool, error) {
	s := overlapSearch{planner: newPlanner(ctx, Problem{Bits: bits, Zones: zones, Rule: Every})}
	if len(zones) < 2 {
		return false, s.err
	}
	all, _ := s.everywhere()
	s.index = newEdgeIndex(all.pieces)
	found := s.finds(all)
	return found, s.err
}

type overlapSearch struct {
	*planner
	index *edgeIndex
}

// finds reports whether the centre of such a disc is in r.
func (s overlapSearch) finds(r *region) bool {
	if s.stopped() || !s.hasSeveralLines(r) {
		return false
	}
	if len(r.pieces) == 0 {
		return s.findsInFace(r)
	}
	cut := s.choose(r)
	return s.finds(s.part(r, cut)) || s.finds(s.part(r, cut.back))
}

// hasSeveralLines reports whether the zones that reach r differ in their lines.
func (s overlapSearch) hasSeveralLines(r *region) bool {
	line := int32(none)
	differs := func(zone int32) bool {
		if line == none {
			line = s.lineOf(zone)
		}
		return s.lineOf(zone) != line
	}
	return slices.ContainsFunc(r.odd, differs) || slices.ContainsFunc(r.pieces, func(p piece) bool { return differs(p.zone) })
}

func (s overlapSearch) findsInFace(face *region) bool {
	centres := make(outline, len(face.polygon))
	for i, c := range face.polygon {
		centres[i] = c.spot
	}
	// A roomy zone has room for the disc on its own.
	type roomy struct {
		line  int32
		edges []segment
	}
	var earlier []roomy
	reach := boxOf(centres...).widened(1)
	for _, zone := range face.odd {
		this := roomy{s.lineOf(zone), s.index.near(nil, zone, reach)}
		s.work += len(this.edges) + len(earlier)
		if !centres.clears(this.edges) {
			continue
		}
		for _, other := range earlier {
			if other.line != this.line && centres.clears(slices.Concat(other.edges, this.edges)) {
				return true
			}
		}
		earlier = append(earlier, this)
	}
	return false
}
