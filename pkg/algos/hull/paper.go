package hull

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// baseSize is the most points whose hull is found directly. The classifier is
// costly, so the smallest merges would cost more.
const baseSize = 16

// Labels is the paper's first form of output, for each of some points.
type Labels struct {
	// Upper is the edge of the upper hull with From <= point < To, by x and then
	// y, and Lower that of the lower hull with From >= point > To. The greatest
	// point has a dummy for its Upper, and the least for its Lower.
	Upper, Lower Edge
	// Corner is set if the point is a corner, in every copy of it.
	Corner bb.Bit
}

// Map implements blackbox.Record.
func (l Labels) Map(f bb.Mapper) Labels {
	return Labels{l.Upper.Map(f), l.Lower.Map(f), l.Corner.Map(f)}
}

// Label labels each of some masked points with the hull edges above and below it.
// This is Theorem 3 of Eppstein, Goodrich and Tamassia: divide and conquer, with
// each tangent found in linear work by sampling rounds and [Classify].
//
// The points may repeat, or share a line or an x. Only their number is public.
// What is opened is what algos.Sort and algos.Compact open. It never fails, and
// makes O(n log n) calls of boxes.
func Label(m bb.Machine, points bb.Point) Labels {
	sorted, sorting := algos.Sort(m, points, bb.Point.Key)
	h := solve(m, sorted)
	return algos.Follow(m, sorting.Inverse(), toCopies(m, h, h.labels))
}

// Corners is the paper's second form of output: the corners counter-clockwise
// from the least, padded with zeros to as many lanes as there are points. live
// tells the corners from the padding. Otherwise it is like Label.
func Corners(m bb.Machine, points bb.Point) (corners bb.Point, live bb.Bit) {
	sorted, _ := algos.Sort(m, points, bb.Point.Key)
	h, n := solve(m, sorted), bb.Len(points)
	first := bb.PublicBit(m, n, func(lane int) bool { return lane == 0 })
	type entry = bb.Pair[bb.Bit, bb.Point]
	sides := bb.Call(m, "corner", func(c *bb.Builder) bb.List[entry] {
		lower := c.And(h.live, c.Equal(h.places.Key(), h.labels.Lower.From.Key()))
		upper := c.And(h.live, h.labels.Corner, c.Not(c.Or(lower, first)))
		return bb.List[entry]{{A: lower, B: bb.Mask(c, lower, h.places)}, {A: upper, B: bb.Mask(c, upper, h.places)}}
	})
	ring := bb.Concat(m, sides[0], algos.Reverse(sides[1]))
	ring, _ = algos.Compact(m, ring, ring.A)
	live, corners = bb.Slice(ring, 0, n).Split()
	return corners, live
}

// A solution is the hull of sorted points.
type solution struct {
	first      bb.Bit // for each point, that it is no copy of the one before
	compaction *algos.Routing
	// The other fields are for the distinct places, padded with the greatest.
	places bb.Point
	live   bb.Bit
	labels Labels
}

func solve(m bb.Machine, sorted bb.Point) (h solution) {
	n := bb.Len(sorted)
	bb.Wake(m, sorted)
	before, greatest := algos.Previous(sorted), bb.Gather(sorted, n, func(int) int { return n - 1 })
	start := bb.PublicBit(m, n, func(lane int) bool { return lane == 0 })
	marked := bb.Call(m, "distinct", func(c *bb.Builder) bb.Pair[bb.Bit, bb.Point] {
		first := c.Or(start, c.Not(c.Equal(sorted.Key(), before.Key())))
		return bb.PairOf(first, bb.Select(c, first, sorted, greatest))
	})
	h.first = marked.A
	marked, h.compaction = algos.Compact(m, marked, h.first)
	bb.Wake(m, marked)
	h.live, h.places = marked.Split()

	upper, lower := halfHulls(m, h.places)
	h.labels = bb.Call(m, "label", func(c *bb.Builder) Labels {
		// A copy of an end may be under the edge that leads to it.
		closed := func(e Edge) Edge { return Edge{bb.Select(c, c.Equal(h.places.Key(), e.To.Key()), e.To, e.From), e.To} }
		l := Labels{Upper: closed(upper), Lower: closed(lower)}
		l.Corner = c.Or(c.Equal(h.places.Key(), l.Upper.From.Key()), c.Equal(h.places.Key(), l.Lower.From.Key()))
		return l
	})
	return h
}

// halfHulls labels sorted points, of which only the greatest may repeat. The
// lower hull is the upper hull after a half turn, so both go in one batch.
func halfHulls(m bb.Machine, points bb.Point) (upper, lower Edge) {
	n := bb.Len(points)
	if n == 0 {
		return Edge{points, points}, Edge{points, points}
	}
	size, blocks := n, 1
	for size > baseSize {
		size, blocks = (size+1)/2, 2*blocks
	}
	padded := size * blocks
	points = bb.Gather(points, padded, func(lane int) int { return min(lane, n-1) })
	labels := baseLabels(m, bb.Concat(m, points, halfTurn(m, points)), size)
	for ; size < padded; size *= 2 {
		labels = merge(m, labels, size)
	}
	return bb.Slice(labels.Edge, 0, n), halfTurn(m, bb.Slice(labels.Edge, 2*padded-n, 2*padded))
}

// halfTurn turns the grid half round, which also reverses the order of points.
func halfTurn[R bb.Record[R]](m bb.Machine, r R) R {
	return algos.Reverse(bb.Call(m, "not", func(c *bb.Builder) R { return r.Map(c.Invert) }))
}

// toCopies takes a record for each distinct place to all the sorted points there.
func toCopies[R bb.Record[R]](m bb.Machine, h solution, r R) R {
	return algos.Spread(m, h.first, algos.Follow(m, h.compaction.Inverse(), r))
}
