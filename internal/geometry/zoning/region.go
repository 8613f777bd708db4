package zoning

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// none is the rank of the points that no zone holds. Any zone's is less.
const none = math.MaxInt32

// A region is a polygon, with all that decides which zones hold its interior.
type region struct {
	polygon
	pieces []piece // in the zones' order
	odd    []int32 // the zones that hold the first corner, in ascending order
	// floor is the rank of the points that none of those zones holds. The zones that
	// cannot better it have been dropped.
	floor int32
}

// below returns the part of r below l, which must cut it.
func (r *region) below(l *line) region {
	g, start := r.polygon.below(l)
	part := region{g, make([]piece, 0, min(len(r.pieces), 4+len(r.pieces)*2/3)), r.oddAt(start), r.floor}
	for _, p := range r.pieces {
		from, to := l.side(p.ends[0]), l.side(p.ends[1])
		// Only l, or the edge's own line, can part an edge that met r from g.
		if min(from, to) >= 0 || max(from, to) > 0 && !g.isCutBy(p.line) {
			continue
		}
		if max(from, to) > 0 {
			p.trim(l)
		}
		part.pieces = append(part.pieces, p)
	}
	return part
}

// trim moves an end of p that is above l onto it.
func (p *piece) trim(l *line) {
	for i, s := range p.spots {
		other := p.spots[1-i]
		if over, under := l.height(s), l.height(other); over > 0 && under < 0 {
			share := over / (over - under)
			p.spots[i] = spot{s[0] + share*(other[0]-s[0]), s[1] + share*(other[1]-s[1])}
			return
		}
	}
}

// oddAt returns the zones that hold a corner, in ascending order.
func (r *region) oddAt(corner int) []int32 {
	if corner == 0 {
		return r.odd
	}
	var odd []int32
	rest := r.odd
	for _, p := range r.pieces {
		if !r.parts(p.edge, corner) {
			continue
		}
		for len(rest) > 0 && rest[0] <= p.zone {
			odd, rest = append(odd, rest[0]), rest[1:]
		}
		if last := len(odd) - 1; last >= 0 && odd[last] == p.zone {
			odd = odd[:last]
		} else {
			odd = append(odd, p.zone)
		}
	}
	return append(odd, rest...)
}

// find returns where the pieces of a zone start, and whether it has any.
func (r *region) find(zone int32) (int, bool) {
	return slices.BinarySearchFunc(r.pieces, zone, func(p piece, zone int32) int { return cmp.Compare(p.zone, zone) })
}

// cover returns the first of some zones of r.odd that holds all of r, as its place among
// them, or else -1.
func (r *region) cover(odd []int32) int {
	return slices.IndexFunc(odd, func(zone int32) bool {
		_, crosses := r.find(zone)
		return !crosses
	})
}

// part returns the part of r below l, less the zones that an earlier one hides there.
func (p *planner) part(r *region, l *line) *region {
	part := r.below(l)
	p.work += len(r.pieces)
	first := part.cover(part.odd)
	if first < 0 {
		return &part
	}
	zone := part.odd[first]
	// Only the zones of a lesser rank still matter here.
	rank := p.rank(zone)
	first = sort.Search(first, func(i int) bool { return p.rank(part.odd[i]) >= rank })
	earlier := sort.Search(len(part.pieces), func(i int) bool { return p.rank(part.pieces[i].zone) >= rank })
	if part.floor != none && p.overlap == nil && part.width() > sliver {
		// Merged zones leave no piece above a floor, so this rank is a label.
		p.overlap = &[2]int{int(p.label(zone)), int(part.floor)}
	}
	if first+1 < len(part.odd) || earlier < len(part.pieces) {
		p.seekOverlap(&part)
	}
	part.pieces, part.odd, part.floor = part.pieces[:earlier], part.odd[:first], rank
	return &part
}

// sliver is the most steps by which rounding to the grid makes neighbours overlap: each
// border moves by at most half a diagonal.
const sliver = 1.5

// seekOverlap looks in r for a polygon wider than a sliver that zones of two labels hold,
// unless one is known.
func (p *planner) seekOverlap(r *region) {
	if p.overlap != nil || p.stopped() || !p.hasSeveralLabels(r) || r.width() <= sliver {
		return
	}
	if first := r.cover(r.odd); first >= 0 {
		label := p.label(r.odd[first])
		later := r.odd[sort.Search(len(r.odd), func(i int) bool { return p.label(r.odd[i]) > label }):]
		if second := r.cover(later); second >= 0 {
			p.overlap = &[2]int{int(label), int(p.label(later[second]))}
			return
		}
	}
	if len(r.pieces) == 0 {
		return
	}
	p.work += len(r.pieces)
	cut := p.choose(r)
	for _, l := range []*line{cut, cut.back} {
		part := r.below(l)
		p.seekOverlap(&part)
	}
}

// hasSeveralLabels reports whether the zones that reach r differ in their labels.
func (p *planner) hasSeveralLabels(r *region) bool {
	first, last := int32(none), int32(-1)
	if n := len(r.odd); n > 0 {
		first, last = r.odd[0], r.odd[n-1]
	}
	if n := len(r.pieces); n > 0 {
		first, last = min(first, r.pieces[0].zone), max(last, r.pieces[n-1].zone)
	}
	return first < last && p.label(first) != p.label(last)
}
