package zoning

// A box is the spots from lo to hi on both axes.
type box struct{ lo, hi spot }

func boxOf(spots ...spot) box {
	b := box{spots[0], spots[0]}
	for _, s := range spots[1:] {
		b = box{spot{min(b.lo[0], s[0]), min(b.lo[1], s[1])}, spot{max(b.hi[0], s[0]), max(b.hi[1], s[1])}}
	}
	return b
}

func (b box) widened(by float64) box {
	return box{b.lo.moved(spot{1, 1}, -by), b.hi.moved(spot{1, 1}, by)}
}

func (b box) meets(c box) bool {
	return b.lo[0] <= c.hi[0] && c.lo[0] <= b.hi[0] && b.lo[1] <= c.hi[1] && c.lo[1] <= b.hi[1]
}

// An edgeIndex is a tree of boxes about some edges. They are in the order of their zones and
// rings, which keeps neighbours together.
type edgeIndex struct {
	box
	pieces []piece
	halves []*edgeIndex // none if the pieces are few
}

func newEdgeIndex(pieces []piece) *edgeIndex {
	x := &edgeIndex{pieces: pieces}
	if len(pieces) > fewPieces {
		first, second := newEdgeIndex(pieces[:len(pieces)/2]), newEdgeIndex(pieces[len(pieces)/2:])
		x.box, x.halves = boxOf(first.lo, first.hi, second.lo, second.hi), []*edgeIndex{first, second}
		return x
	}
	for i, p := range pieces {
		if i == 0 {
			x.box = boxOf(p.spots[0])
		}
		x.box = boxOf(x.lo, x.hi, p.spots[0], p.spots[1])
	}
	return x
}

// near appends the edges of a zone whose boxes meet b.
func (x *edgeIndex) near(found []segment, zone int32, b box) []segment {
	if !x.meets(b) || zone < x.pieces[0].zone || zone > x.pieces[len(x.pieces)-1].zone {
		return found
	}
	if x.halves != nil {
		return x.halves[1].near(x.halves[0].near(found, zone, b), zone, b)
	}
	for _, p := range x.pieces {
		if p.zone == zone && boxOf(p.spots[:]...).meets(b) {
			found = append(found, p.spots)
		}
	}
	return found
}
