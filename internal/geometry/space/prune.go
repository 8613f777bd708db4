package space

import (
	"math"
	"slices"
)

// A siteFilter keeps the sites that a probe in a cell may be looking for.
type siteFilter struct {
	Query
	slots int    // that one line can hope to have in a row
	sites []Site // the candidates, one list after another
	// rivalry numbers each site's part of its list: that of its line. Sites compete only there.
	rivalry []int32
	// reach is the limit that sites are being held against.
	reach  Square
	rivals []contender // scratch space of appendNeeded
}

// setLists replaces the candidates.
func (f *siteFilter) setLists(lists [][]Site) {
	f.sites, f.rivalry = f.sites[:0], f.rivalry[:0]
	rivalry := int32(0)
	for _, list := range lists {
		for i, site := range list {
			if i == 0 || site.Line != list[i-1].Line {
				rivalry++
			}
			f.sites, f.rivalry = append(f.sites, site), append(f.rivalry, rivalry)
		}
	}
}

func (f *siteFilter) point(candidate int32) int32 { return f.sites[candidate].Index }

// appendNeeded may keep more sites than the cell needs, but at a single vector it keeps
// at most one of each line in each list. Under Any it keeps their order.
func (f *siteFilter) appendNeeded(needed []int32, cell box, candidates []int32) []int32 {
	for len(candidates) > 0 {
		n, first := 1, len(needed)
		for n < len(candidates) && f.rivalry[candidates[n]] == f.rivalry[candidates[0]] {
			n++
		}
		needed = f.appendWinners(needed, &cell, candidates[:n], f.Limit)
		if len(f.Nearer) > 0 {
			for _, reach := range f.Nearer {
				needed = f.appendWinners(needed, &cell, candidates[:n], reach)
			}
			slices.Sort(needed[first:])
			needed = needed[:first+len(slices.Compact(needed[first:]))]
		}
		candidates = candidates[n:]
	}
	return needed
}

// appendWinners appends those of some rivals that a probe in the cell may need at one limit.
func (f *siteFilter) appendWinners(needed []int32, cell *box, rivals []int32, reach Square) []int32 {
	f.reach = reach
	f.gather(cell, rivals)
	f.dropBeatenByCentral(cell)
	if !f.Any && len(f.rivals) > f.slots {
		f.dropBeatenByFlanks(cell)
	}
	f.markBeatenInPairs(cell)
	for i := range f.rivals {
		if rival := &f.rivals[i]; !rival.beaten {
			needed = append(needed, rival.site)
		}
	}
	return needed
}

// A contender is a site in reach of a cell.
type contender struct {
	site   int32 // its place in the filter's sites
	beaten bool
	square float64 // of its offset from the middle of the cell
	// x, y and z are that offset, times the cell's size along each axis.
	x, y, z float64
}

// spread returns how far the difference of the squared distances to two contenders strays,
// over the cell, from what it is in the middle. One can beat the other only if it leads by
// that much there. This is in floating point.
func (a *contender) spread(b *contender) float64 {
	return math.Abs(a.x-b.x) + math.Abs(a.y-b.y) + math.Abs(a.z-b.z)
}

// slack is the share of a square that rounding may have cost it.
const slack = 1e-12

// gather makes the rivals of those sites of a list that are in reach of the cell. If
// any site will do, one that reaches all of the cell spares the others of its rank and
// after.
func (f *siteFilter) gather(cell *box, list []int32) {
	var middle, size [3]float64
	for axis := range size {
		middle[axis], size[axis] = (float64(cell.lo[axis])+float64(cell.hi[axis]))/2, float64(cell.hi[axis]-cell.lo[axis])
	}
	f.rivals = f.rivals[:0]
	for _, i := range list {
		site := &f.sites[i]
		if f.reach != Infinite && f.reach.less(cell.distance(site.Vector)) {
			continue
		}
		x, y, z := float64(site.Vector[0])-middle[0], float64(site.Vector[1])-middle[1], float64(site.Vector[2])-middle[2]
		c := contender{site: i, square: x*x + y*y + z*z, x: x * size[0], y: y * size[1], z: z * size[2]}
		if f.Any && !f.reach.less(cell.farthest(site.Vector)) {
			for len(f.rivals) > 0 && f.rank(len(f.rivals)-1) == site.Rank {
				f.rivals = f.rivals[:len(f.rivals)-1]
			}
			f.rivals = append(f.rivals, c)
			return
		}
		f.rivals = append(f.rivals, c)
	}
}

// dropBeatenByCentral shortens the rivals in one pass. It holds each against the one
// nearest the middle of the cell, among those of no later rank.
func (f *siteFilter) dropBeatenByCentral(cell *box) {
	kept, best, ranked := f.rivals[:0], contender{square: math.Inf(1)}, 0
	for i, c := range f.rivals {
		ranked = max(ranked, i)
		for ; ranked < len(f.rivals) && f.rank(ranked) == f.sites[c.site].Rank; ranked++ {
			if f.rivals[ranked].square < best.square {
				best = f.rivals[ranked]
			}
		}
		tooClose := c.square*(1+slack)-best.square < best.spread(&c)
		if tooClose || !f.beats(cell, best.site, c.site) {
			kept = append(kept, c)
		}
	}
	f.rivals = kept
}

// markBeatenInPairs marks some rivals that another beats all over the cell. It tries all
// pairs only where that might make them fit a row. Beating is a partial order, so a rival
// that is beaten can still beat others.
func (f *siteFilter) markBeatenInPairs(cell *box) {
	rivals := f.rivals
	reach := 1 // sites in a row, or along a track, are beaten by those next to them
	if len(rivals) <= 2*f.slots+8 || cell.lo == cell.hi {
		reach = len(rivals)
	}
	for i := range rivals {
		a, later := &rivals[i], rivals[i+1:min(i+1+reach, len(rivals))]
		for j := range later {
			b := &later[j]
			lead := math.Abs(a.square-b.square) + slack*a.square
			if lead < a.spread(b) {
				continue
			}
			b.beaten = b.beaten || f.beats(cell, a.site, b.site)
			a.beaten = a.beaten || f.beats(cell, b.site, a.site)
		}
	}
}

// rank returns the Rank of a rival.
func (f *siteFilter) rank(rival int) int64 { return f.sites[f.rivals[rival].site].Rank }

// beats reports whether no probe in the cell needs site b if it has site a, of the same
// list. One corner decides that, since the difference of two squared distances is linear.
func (f *siteFilter) beats(cell *box, a, b int32) bool {
	first, second := &f.sites[a], &f.sites[b]
	if a == b || first.Rank > second.Rank {
		return false
	}
	var toFirst, toSecond Square // from the corner that favours the second most
	for axis := range first.Vector {
		x, y := first.Vector[axis], second.Vector[axis]
		corner := cell.hi[axis]
		if x > y {
			corner = cell.lo[axis]
		}
		toFirst, toSecond = toFirst.plus(corner, x), toSecond.plus(corner, y)
	}
	order := toFirst.Compare(toSecond)
	return order < 0 || order == 0 && a < b
}
