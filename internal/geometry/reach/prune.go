package reach

import (
	"math"
	"slices"
)

// A pruner tells which segments matter in a cell.
type pruner struct {
	Problem
	// These are kept between cells, to spare the collector.
	corners [mostCorners]Vector
	rivals  []rival
}

// A rival is a segment, as the hull of a cell sees it.
type rival struct {
	number  int32
	least   float64
	squares squares
}

// patchOf returns a cell with those of some candidates that its points may need.
func (p *pruner) patchOf(c cell, candidates []int32) patch {
	if len(candidates) == 0 {
		return patch{cell: c}
	}
	h, hasHull := p.Surface.hullOf(c, &p.corners)
	switch {
	case !hasHull:
		return patch{cell: c, needed: candidates, canCut: true}
	case p.ForNearest:
		return p.nearest(c, h, candidates)
	}
	var needed []int32
	for rest := candidates; len(rest) > 0; {
		n := 1
		for n < len(rest) && p.Kinds[rest[n]] == p.Kinds[rest[0]] {
			n++
		}
		needed, rest = p.appendInReach(needed, h, rest[:n]), rest[n:]
	}
	return patch{cell: c, needed: needed, canCut: c.freeBits > 0}
}

func (p *pruner) areOfOneKind(segments []int32) bool {
	return !slices.ContainsFunc(segments, func(number int32) bool { return p.Kinds[number] != p.Kinds[segments[0]] })
}

// bandOf returns the first band that reaches a distance, or the number of bands if none does.
func (p *pruner) bandOf(distance float64) int {
	band, _ := slices.BinarySearch(p.Limits, distance)
	return band
}

// measure returns the candidates that may be in reach of the hull. It also returns the best of them,
// which is the one that is least far from the hull's farthest corner.
func (p *pruner) measure(h hull, candidates []int32) (rivals []rival, best rival) {
	rivals, reach, greatest := p.rivals[:0], p.Limits[len(p.Limits)-1]+Margin, math.Inf(1)
	for _, number := range candidates {
		r := rival{number: number, least: h.least(p.Segments[number])}
		if r.least > min(reach, greatest) {
			continue
		}
		r.squares = h.squaresTo(p.Segments[number])
		if own := r.squares.greatest(); own < greatest {
			best, greatest = r, own
		}
		rivals = append(rivals, r)
	}
	p.rivals = rivals
	return slices.DeleteFunc(rivals, func(r rival) bool { return r.least > greatest && r.number != best.number }), best
}

// appendInReach adds those of one kind's candidates that may decide a point's band. The best has all
// the hull in some band, so another matters only if it may give an earlier one.
func (p *pruner) appendInReach(needed []int32, h hull, candidates []int32) []int32 {
	rivals, best := p.measure(h, candidates)
	sureBand := p.bandOf(best.squares.greatest() + Margin)
	rivals = slices.DeleteFunc(rivals, func(r rival) bool { return p.bandOf(r.least-Margin) >= sureBand && r.number != best.number })
	for _, r := range p.withoutOutdone(h, rivals) {
		needed = append(needed, r.number)
	}
	return needed
}

// nearest is patchOf for a problem ForNearest. Where one segment stands for others, it is good enough
// for the whole cell, but not to prune any further.
func (p *pruner) nearest(c cell, h hull, candidates []int32) patch {
	rivals, best := p.measure(h, candidates)
	if len(rivals) == 0 {
		return patch{cell: c}
	}
	rivals = p.withoutOutdone(h, rivals)
	var needed []int32
	for _, r := range rivals {
		needed = append(needed, r.number)
	}
	alone, reachesAll := []int32{best.number}, best.squares.greatest()+Margin <= p.Limits[0]
	switch {
	case p.canStandIn(h, best, rivals):
		return patch{cell: c, needed: alone}
	case len(needed) > fewRivals && reachesAll && p.areOfOneKind(slices.Concat(needed, alone)):
		return patch{cell: c, needed: alone, isOfOneKind: true}
	}
	return patch{cell: c, needed: needed, canCut: c.freeBits > 0}
}

// fewRivals are better kept, since a patch of one kind seldom shares its row.
const fewRivals = 3

// Two tests below compare a point q with a segment s, over a whole hull. The squared distance to s less
// that to q is the least of some linear functions. So if it passes a bound at the corners, it does throughout.

// canStandIn reports whether the best is everywhere within the Tolerance of the nearest.
func (p *pruner) canStandIn(h hull, best rival, rivals []rival) bool {
	least := math.Inf(1)
	for _, r := range rivals {
		least = min(least, r.least)
	}
	tolerance, foot := p.Tolerance(least), p.Segments[best.number].foot(h.middle)
	slack, ofFoot := tolerance*(2*least+tolerance), h.squaresTo(Segment{foot, foot})
	return !slices.ContainsFunc(rivals, func(r rival) bool { return !ofFoot.areWithin(&r.squares, slack) })
}

// withoutOutdone keeps the rival that is nearest to each corner. It drops any other that is nowhere
// nearer than the very point which one of those has nearest to its corner.
func (p *pruner) withoutOutdone(h hull, rivals []rival) []rival {
	if len(rivals) <= 1 {
		return rivals
	}
	winners, feet := make([]int32, 0, mostCorners), make([]squares, 0, mostCorners)
	for i, corner := range h.corners {
		winner := &rivals[0]
		for k := range rivals {
			if rivals[k].squares[i] < winner.squares[i] {
				winner = &rivals[k]
			}
		}
		foot := p.Segments[winner.number].foot(corner)
		winners, feet = append(winners, winner.number), append(feet, h.squaresTo(Segment{foot, foot}))
	}
	return slices.DeleteFunc(rivals, func(r rival) bool {
		isOutdone := slices.ContainsFunc(feet, func(foot squares) bool { return foot.areWithin(&r.squares, 0) })
		return isOutdone && !slices.Contains(winners, r.number)
	})
}
