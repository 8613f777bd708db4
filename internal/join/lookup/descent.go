package lookup

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Room is all that the peer sees of a table.
type Room struct {
	Axes, Bits int // of a probe
	Height     int // of a row
	Stages     int
	Intervals  int // the rows of the first stage
	Rows       int // in each later stage
	Leaves     int
}

// Holds reports whether t, which has the room's Height and so many leaves, fits.
func (r Room) Holds(t *locate.Table, leaves int) bool {
	return len(t.Stages) <= r.Stages && len(t.Starts) <= r.Intervals && leaves <= r.Leaves &&
		!slices.ContainsFunc(t.Stages[1:], func(rows []locate.Row) bool { return len(rows) > r.Rows })
}

// A Descent leads probes down trees of linear tests, which package locate plans.
type Descent struct {
	Room  Room
	Owner bb.Party
	// Plan must fit the Room. Only a machine that plays the Owner needs it.
	Plan *locate.Table
	// Point gives each of so many Points, in Morton order, to a machine that plays the Owner's peer.
	Points int
	Point  func(lane int) space.Vector
}

// byDescent finds each probe's leaf, and sorts the probes with the leaves to fetch those.
type byDescent[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

func (byDescent[R, P, A]) price(s sizes) price {
	if !s.isDescent {
		return unsuited
	}
	return 0
}

func (byDescent[R, P, A]) ask(m bb.Machine, q Question[R, P, A], _ sizes) A {
	rows := algos.Lookup(m, q.Table.Mask.inOrder(q.Descent.Room.Leaves), q.Descent.Leaves(m))
	return q.answerInParts(m, q.Probes.Mask.inOrder(q.Probes.Len), func(lo, hi int) R { return bb.Slice(rows, lo, hi) })
}

// A vector has a word for each axis.
type vector = bb.List[bb.Word]

// Leaves returns the leaf of each probe, at Rest, in bb.Width(Room.Leaves) bits.
//
// The room and the number of probes are public. Every probe takes every stage, and
// nothing is opened but the shuffled orders of a fetch and of algos.Lookup. A stage
// costs each probe one fetch of a row and Height dot products. Each stage after the
// first also sorts the probes with the rows, which takes O(log n) round trips.
func (d Descent) Leaves(m bb.Machine) bb.Word {
	room, in := d.Room, source{m, d}
	at := Ask(m, Question[row, vector, position]{
		Table:  Table[row]{Holder: d.Owner, Keys: algos.MortonKey(in.starts()...), Mask: in.firstRows},
		Probes: Probes[vector]{Len: d.Points, Mask: in.points, Key: func(v vector) bb.Word { return algos.MortonKey(v...) }},
		Answer: func(rows row, probes vector, known Known) position {
			return in.advance(position{}, rows, probes, known)
		},
	})
	for stage := 1; stage < room.Stages; stage++ {
		rows := algos.Lookup(m, in.laterRows(stage), at.number[:bb.Width(room.Rows)])
		width := parts.Width(at) + parts.Width(rows) + room.Axes*room.Bits
		at = parts.InRanges(m, d.Points, width, func(lo, hi int) position {
			known := Known{Party: d.Owner.Peer(), Probe: func(lane int) int { return lo + lane }}
			return in.advance(bb.Slice(at, lo, hi), bb.Slice(rows, lo, hi), in.points(hi-lo, known.Probe), known)
		})
	}
	return at.number[:bb.Width(room.Leaves)]
}

// advance walks each probe down its row. One that is at a leaf stays there.
func (s source) advance(at position, rows row, probes vector, known Known) position {
	m := s.m
	byProducts := productsAreQuicker(m, probes)
	if byProducts && known.Row != nil && s.Room.Height <= mostKnownHeight {
		return s.descendKnown(rows, probes, known.Row)
	}
	for byProducts && known.Probe != nil && len(rows.tests) > 0 {
		fails := rows.tests[0].failsKnown(m, known.Party, func(lane int) space.Vector { return s.Point(known.Probe(lane)) })
		rows = bb.Call(m, "descend", func(c *bb.Builder) row { return rows.half(c, fails(c)) })
	}
	return bb.Call(m, "descend", func(c *bb.Builder) position {
		for len(rows.tests) > 0 {
			rows = rows.half(c, rows.tests[0].fails(c, probes))
		}
		return bb.Select(c, at.leaf, at, rows.exits[0])
	})
}

// mostKnownHeight is the greatest at which products for all the tests of a row beat gates for those on one path.
const mostKnownHeight = 3

// descendKnown walks down rows of the first stage that their owner knows. It must not learn
// which tests a probe meets, so the probe takes them all.
func (s source) descendKnown(rows row, probes vector, rowOf func(lane int) int) position {
	var signed bb.List[bb.Int]
	for _, x := range probes {
		signed = append(signed, x.Signed())
	}
	copies := slices.Repeat(bb.List[bb.List[bb.Int]]{signed}, len(rows.tests))
	rests := bb.AffineEach(s.m, s.Owner, len(rows.tests[0].offset), func(lane, i int) affine.Form {
		t := s.firstRow(rowOf(lane)).Tests[i]
		return affine.Form{Weights: [3]int64{-t.Normal[0], -t.Normal[1], -t.Normal[2]}, Constant: t.Offset}
	}, copies)
	return bb.Call(s.m, "descend", func(c *bb.Builder) position {
		var fails []bb.Bit
		for _, rest := range rests {
			fails = append(fails, c.SignOfSum(rest.A, rest.B, nil))
		}
		return exitOf(c, fails, rows.exits)
	})
}

// productsAreQuicker weighs the gates of a dot product against the waits of bb.Affine.
func productsAreQuicker(m bb.Machine, probes vector) bool {
	const (
		leastBits  = 16
		savedBytes = 12_000 // of a garbled test, at the least
		moreLayers = 6
	)
	return len(probes[0]) >= leastBits && int64(bb.Len(probes))*savedBytes > moreLayers*bb.EngineOf(m).LayerBytes
}
