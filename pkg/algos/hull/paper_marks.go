package hull

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Paper marks each party's corners of the joint hull, by the method of [Label].
// The arguments and the result are indexed by party. Lanes in which live is not
// set are padding.
func Paper(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) [2]Marks {
	all := joined(m, points, live)
	n := bb.Len(all)
	sorted, sorting := algos.Sort(m, all, func(h held) bb.Word { return bb.Key(h.A.Key(), h.B) })
	h := solve(m, sorted.A)
	corner := toCopies(m, h, h.labels.Corner)

	// At a place, Alice's last copy and Bob's first carry the marks. They are
	// neighbours if both are there.
	before, after, last := algos.Previous(sorted.B), algos.Next(sorted.B), algos.Next(h.first)
	marks := bb.Call(m, "mark", func(c *bb.Builder) Marks {
		alice := c.And(corner, sorted.B[bb.Alice], c.Or(last, after[bb.Bob]))
		bob := c.And(corner, sorted.B[bb.Bob], c.Or(h.first, c.Not(before[bb.Bob])))
		return Marks{c.Or(alice, bob), c.Or(c.And(alice, c.Not(last)), c.And(bob, c.Not(h.first), before[bb.Alice]))}
	})
	marks = algos.Follow(m, sorting.Inverse(), marks)
	split := bb.Len(points[bb.Alice])
	return [2]Marks{bb.Slice(marks, 0, split), bb.Slice(marks, split, n)}
}

// A held point has one bit beside it for each party. Padding has neither set.
type held = bb.Pair[bb.Point, bb.Word]

// joined returns both parties' points. Padding becomes a copy of a real point, which
// changes no corner.
func joined(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) held {
	all := bb.Concat(m,
		bb.PairOf(points[bb.Alice], bb.Word{live[bb.Alice], {}}),
		bb.PairOf(points[bb.Bob], bb.Word{{}, live[bb.Bob]}))
	if n := bb.Len(all); n > 0 {
		some := bb.Repeat(algos.Reduce(m, "select", all, func(c *bb.Builder, a, b held) held {
			return bb.Select(c, c.Or(a.B...), a, b)
		}).A, n)
		all.A = bb.Call(m, "select", func(c *bb.Builder) bb.Point { return bb.Select(c, c.Or(all.B...), all.A, some) })
	}
	return all
}
