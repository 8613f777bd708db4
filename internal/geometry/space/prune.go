package space

import "math"

// prune pushes on the stack those candidates that a probe in the cell may be looking
// for, and returns them. It may keep more, but at a single vector it keeps one a list.
func (t *Table) prune(cell *box, candidates []int32) []int32 {
	top := len(t.stack)
	for _, end := range t.ends {
		n := 0
		for n < len(candidates) && candidates[n] < end {
			n++
		}
		t.gather(cell, candidates[:n])
		t.dropBeaten(cell)
		candidates = candidates[n:]
	}
	return t.stack[top:]
}

// A contender is a site in reach of a cell.
type contender struct {
	site   int32      // its place in the table's sites
	offset [3]float64 // from the middle of the cell
	square float64    // of the offset
}

// gather makes the rivals of those sites of a list that are in reach of the cell. If
// any site will do, one that reaches all of the cell spares the others of its rank and
// after.
func (t *Table) gather(cell *box, list []int32) {
	t.rivals = t.rivals[:0]
	for _, i := range list {
		site := &t.sites[i]
		if t.Limit != Infinite && t.Limit.less(cell.distance(site.Vector)) {
			continue
		}
		c := contender{site: i}
		for axis, x := range site.Vector {
			c.offset[axis] = float64(x) - (float64(cell.lo[axis])+float64(cell.hi[axis]))/2
			c.square += c.offset[axis] * c.offset[axis]
		}
		if t.Any && !t.Limit.less(cell.farthest(site.Vector)) {
			for len(t.rivals) > 0 && t.sites[t.rivals[len(t.rivals)-1].site].Rank == site.Rank {
				t.rivals = t.rivals[:len(t.rivals)-1]
			}
			t.rivals = append(t.rivals, c)
			return
		}
		t.rivals = append(t.rivals, c)
	}
}

// dropBeaten pushes the rivals on the stack, less some that another beats all over the
// cell. Beating is a partial order, so a site that is dropped can still drop others.
//
// A long list is held against the site nearest the middle, among those of no later
// rank. All pairs are tried only where that might make it fit a row.
func (t *Table) dropBeaten(cell *box) {
	var size [3]float64
	for axis := range size {
		size[axis] = float64(cell.hi[axis] - cell.lo[axis])
	}
	beats := func(a, b *contender) bool {
		// The least lead of a over the cell. Floating point only picks the pairs to try.
		lead := b.square - a.square - math.Abs(a.offset[0]-b.offset[0])*size[0] -
			math.Abs(a.offset[1]-b.offset[1])*size[1] - math.Abs(a.offset[2]-b.offset[2])*size[2]
		return lead >= -1e-12*b.square && t.beats(cell, a.site, b.site)
	}

	kept, best, ranked := t.rivals[:0], contender{square: math.Inf(1)}, 0
	for i, c := range t.rivals {
		for ranked = max(ranked, i); ranked < len(t.rivals) && t.sites[t.rivals[ranked].site].Rank == t.sites[c.site].Rank; ranked++ {
			if t.rivals[ranked].square < best.square {
				best = t.rivals[ranked]
			}
		}
		if !beats(&best, &c) {
			kept = append(kept, c)
		}
	}
	few := len(kept) <= 2*t.Slots+8 || cell.lo == cell.hi
	for i := range kept {
		// Sites in a row, or along a track, are beaten by those next to them.
		others := kept[max(i-1, 0):min(i+2, len(kept))]
		if few {
			others = kept
		}
		beaten := false
		for j := 0; j < len(others) && !beaten; j++ {
			beaten = beats(&others[j], &kept[i])
		}
		if !beaten {
			t.stack = append(t.stack, kept[i].site)
		}
	}
}

// beats reports whether no probe in the cell needs site b if it has site a, of the same
// list. One corner decides that, since the difference of two squared distances is linear.
func (t *Table) beats(cell *box, a, b int32) bool {
	first, second := &t.sites[a], &t.sites[b]
	if a == b || first.Rank > second.Rank {
		return false
	}
	corner := cell.hi
	for axis, x := range first.Vector {
		if x > second.Vector[axis] {
			corner[axis] = cell.lo[axis]
		}
	}
	order := Distance(corner, first.Vector).Compare(Distance(corner, second.Vector))
	return order < 0 || order == 0 && a < b
}
