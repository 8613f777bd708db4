package zoning

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// none is the rank of the points that no zone holds. Any zone's is less.
const none = math.MaxInt32

// holders are the zones that hold a place which is on no edge.
type holders struct {
	odd []int32 // in ascending order
	// floor is the place's rank if there are none. The zones that cannot better it have been dropped.
	floor int32
}

// A region is a polygon, with all that decides which zones hold its interior.
type region struct {
	polygon
	pieces  []piece // in the zones' order
	holders         // of the first corner
}

// below returns the part of r below l, which must cut it.
func (r *region) below(l *line) region {
	g, start := r.polygon.below(l)
	part := region{g, make([]piece, 0, min(len(r.pieces), 4+len(r.pieces)*2/3)), holders{r.oddAt(start), r.floor}}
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
			p.spots[i] = s.moved(other.moved(s, -1), share)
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

// isCrossedBy reports whether a zone has pieces in r.
func (r *region) isCrossedBy(zone int32) bool {
	_, found := slices.BinarySearchFunc(r.pieces, zone, func(p piece, zone int32) int { return cmp.Compare(p.zone, zone) })
	return found
}

// part returns the part of r below l, less the zones that an earlier one hides there.
func (p *planner) part(r *region, l *line) *region {
	part := r.below(l)
	p.work += len(r.pieces)
	if p.Rule == Every {
		return &part
	}
	first := slices.IndexFunc(part.odd, func(zone int32) bool { return !part.isCrossedBy(zone) })
	if first < 0 {
		return &part
	}
	// Only the zones of a lesser rank still matter here.
	rank := p.rank(part.odd[first])
	first = sort.Search(first, func(i int) bool { return p.rank(part.odd[i]) >= rank })
	earlier := sort.Search(len(part.pieces), func(i int) bool { return p.rank(part.pieces[i].zone) >= rank })
	part.pieces, part.odd, part.floor = part.pieces[:earlier], part.odd[:first], rank
	return &part
}
