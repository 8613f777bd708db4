package algos

import (
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Merging remembers, masked, how Merge moved its lanes.
type Merging struct {
	first, lanes int // the length of the first list, and of both
	swapped      []bb.Bit
}

// Merge merges two batches that are each sorted by key. Lanes with equal keys
// may end up in any order, so give the key a last bit that tells the lists apart
// if that matters.
//
// It is Batcher's bitonic network: (n/2) log n calls of the box "merge", with
// nothing opened and no round trips.
func Merge[R bb.Record[R]](m bb.Machine, a, b R, key func(R) bb.Word) (R, *Merging) {
	bb.Wake(m, bb.PairOf(a, b))
	h := &Merging{first: bb.Len(a), lanes: bb.Len(a) + bb.Len(b)}
	// Falling and then rising, the list would stay bitonic if infinite keys
	// filled it to a power of two, and they would never move.
	r := exchange(m, bb.Concat(m, Reverse(a), b), merger(h.lanes), func(_ int, lo, hi R) (R, R) {
		swapped, pair := order(m, "merge", lo, hi, key).Split()
		h.swapped = append(h.swapped, swapped)
		return pair.Split()
	})
	return r, h
}

// MergeAgain moves the lanes of a and b as the Merge moved those of its two lists. It costs one
// AND gate a bit for each call of the merge.
func MergeAgain[R bb.Record[R]](m bb.Machine, h *Merging, a, b R) R {
	return replay(m, "merge again", bb.Concat(m, Reverse(a), b), merger(h.lanes), h.swapped)
}

// Unmerge moves the lanes of r back to where those of the merged batch came
// from, and returns the two lists. It costs as much as MergeAgain.
func Unmerge[R bb.Record[R]](m bb.Machine, h *Merging, r R) (a, b R) {
	backward, swapped := merger(h.lanes), slices.Clone(h.swapped)
	slices.Reverse(backward)
	slices.Reverse(swapped)
	r = replay(m, "unmerge", r, backward, swapped)
	return Reverse(bb.Slice(r, 0, h.first)), bb.Slice(r, h.first, h.lanes)
}

func replay[R bb.Record[R]](m bb.Machine, name string, r R, network []layer, swapped []bb.Bit) R {
	bb.Wake(m, r)
	return exchange(m, r, network, func(layer int, lo, hi R) (R, R) {
		return bb.Call(m, name, func(c *bb.Builder) bb.Pair[R, R] { return bb.PairOf(bb.Swap(c, swapped[layer], lo, hi)) }).Split()
	})
}

// MergeAddends moves the lanes of a and b as the Merge moved those of its two lists.
func (h *Merging) MergeAddends(m bb.Machine, a, b bb.Addends) bb.Addends {
	return bb.ConcatAddends(reverseAddends(a), b).Swap(m, h.swaps(h.lanes)...)
}

// FirstAddends is Unmerge for Addends, and returns only the first list.
func (h *Merging) FirstAddends(m bb.Machine, merged bb.Addends) bb.Addends {
	backward := h.swaps(h.first)
	slices.Reverse(backward)
	return reverseAddends(merged.Swap(m, backward...).Slice(0, h.first))
}

// swaps returns those that can move one of the first lanes. Such a lane has moved only by
// multiples of a layer's distance when it comes to that layer.
func (h *Merging) swaps(first int) (all []bb.Swaps) {
	for i, l := range merger(h.lanes) {
		run := min(first, l.d)
		count := l.pairs()/l.d*run + min(l.pairs()%l.d, run)
		pair := func(k int) int { return k/run*l.d + k%run }
		pairs := func(yield func(lo, hi int) bool) {
			for k := range count {
				if lo := l.low(pair(k)); !yield(lo, lo+l.d) {
					return
				}
			}
		}
		all = append(all, bb.Swaps{Pairs: pairs, Swapped: bb.Gather(h.swapped[i], count, pair)})
	}
	return all
}

func reverseAddends(a bb.Addends) bb.Addends {
	return a.Gather(a.Len(), func(lane int) int { return a.Len() - 1 - lane })
}
