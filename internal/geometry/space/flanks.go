package space

import (
	"cmp"
	"slices"
)

// dropBeatenByFlanks drops rivals that lose, at each probe of the cell, to one or the other of
// two that flank them. Seen from afar, most sites of a road lie a little behind two others, though
// no one site beats them all over the cell.
//
// It walks the rivals like the chain of a convex hull, and leaves them in that order. So their
// ranks must be equal.
func (f *siteFilter) dropBeatenByFlanks(cell *box) {
	axis := f.longestAxis()
	along := func(c *contender) int64 { return int64(f.sites[c.site].Vector[axis]) }
	slices.SortFunc(f.rivals, func(a, b contender) int { return cmp.Compare(along(&a), along(&b)) })

	diagonal := Distance(cell.lo, cell.hi).Float()
	kept := f.rivals[:0]
	for i := range f.rivals {
		next := &f.rivals[i]
		for len(kept) >= 2 {
			before, between := &kept[len(kept)-2], &kept[len(kept)-1]
			share := float64(along(between)-along(before)) / float64(max(along(next)-along(before), 1))
			flanks := before.blend(next, share)
			// No term of the comparison is larger than this sum, so the slack covers all rounding.
			rounding := slack * (before.square + between.square + next.square + diagonal)
			if isBeaten := between.square-flanks.square > between.spread(&flanks)+rounding; !isBeaten {
				break
			}
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, *next)
	}
	f.rivals = kept
}

// blend returns a weighted mean of two contenders, in which b has a share from 0 to 1. Its squared
// distance from a probe is that mean of theirs, so a site that is farther than it is farther than
// one of them.
func (a *contender) blend(b *contender, share float64) contender {
	mean := func(ofA, ofB float64) float64 { return ofA + share*(ofB-ofA) }
	return contender{square: mean(a.square, b.square), x: mean(a.x, b.x), y: mean(a.y, b.y), z: mean(a.z, b.z)}
}

// longestAxis returns the one along which the rivals lie farthest apart.
func (f *siteFilter) longestAxis() int {
	bounds := emptyBox()
	for i := range f.rivals {
		bounds.include(f.sites[f.rivals[i].site].Vector)
	}
	lo, hi := bounds.lo, bounds.hi
	lengths := []uint32{hi[0] - lo[0], hi[1] - lo[1], hi[2] - lo[2]}
	return slices.Index(lengths, slices.Max(lengths))
}
