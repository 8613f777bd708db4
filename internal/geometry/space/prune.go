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
	site   int32 // its place in the table's sites
	beaten bool
	square float64 // of its offset from the middle of the cell
	// x, y and z are that offset, times the cell's size along each axis.
	x, y, z float64
}

// spread returns how far the difference of the squared distances to two contenders strays,
// over the cell, from what it is in the middle. One can beat the other only if it leads by
// that much there. This is in floating point, and only picks the pairs to try.
func (a *contender) spread(b *contender) float64 {
	return math.Abs(a.x-b.x) + math.Abs(a.y-b.y) + math.Abs(a.z-b.z)
}

// slack is the share of a square that rounding may have cost it.
const slack = 1e-12

// gather makes the rivals of those sites of a list that are in reach of the cell. If
// any site will do, one that reaches all of the cell spares the others of its rank and
// after.
func (t *Table) gather(cell *box, list []int32) {
	var middle, size [3]float64
	for axis := range size {
		middle[axis], size[axis] = (float64(cell.lo[axis])+float64(cell.hi[axis]))/2, float64(cell.hi[axis]-cell.lo[axis])
	}
	t.rivals = t.rivals[:0]
	for _, i := range list {
		site := &t.sites[i]
		if t.Limit != Infinite && t.Limit.less(cell.distance(site.Vector)) {
			continue
		}
		x, y, z := float64(site.Vector[0])-middle[0], float64(site.Vector[1])-middle[1], float64(site.Vector[2])-middle[2]
		c := contender{site: i, square: x*x + y*y + z*z, x: x * size[0], y: y * size[1], z: z * size[2]}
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
	kept, best, ranked := t.rivals[:0], contender{square: math.Inf(1)}, 0
	for i, c := range t.rivals {
		for ranked = max(ranked, i); ranked < len(t.rivals) && t.sites[t.rivals[ranked].site].Rank == t.sites[c.site].Rank; ranked++ {
			if t.rivals[ranked].square < best.square {
				best = t.rivals[ranked]
			}
		}
		if c.square*(1+slack)-best.square < best.spread(&c) || !t.beats(cell, best.site, c.site) {
			kept = append(kept, c)
		}
	}
	reach := 1 // sites in a row, or along a track, are beaten by those next to them
	if len(kept) <= 2*t.Slots+8 || cell.lo == cell.hi {
		reach = len(kept)
	}
	for i := range kept {
		a, later := &kept[i], kept[i+1:min(i+1+reach, len(kept))]
		for j := range later {
			if b := &later[j]; math.Abs(a.square-b.square)+slack*a.square >= a.spread(b) {
				b.beaten = b.beaten || t.beats(cell, a.site, b.site)
				a.beaten = a.beaten || t.beats(cell, b.site, a.site)
			}
		}
		if !a.beaten {
			t.stack = append(t.stack, a.site)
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
