package lookup

import (
	"slices"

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
	Plan   *locate.Table
	Probes Probes
}

// byDescent finds each probe's leaf, and sorts the probes with the leaves to fetch those.
type byDescent[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

func (byDescent[R, P, A]) price(s sizes) price {
	if !s.isDescent {
		return unsuited
	}
	return 0
}

func (byDescent[R, P, A]) ask(m bb.Machine, q Question[R, P, A]) A {
	leaves := q.Table.Mask(q.Descent.Room.Leaves, func(lane int) int { return lane })
	rows := algos.Lookup(m, leaves, q.Descent.Leaves(m))
	return answerInParts(m, q, func(lo, hi int) R { return bb.Slice(rows, lo, hi) })
}

// Probes are the points to locate, in Morton order.
type Probes struct {
	Masked vector
	// Known gives the one in a lane, to a machine that plays the party without the table.
	// It is nil if that party does not know them.
	Known func(lane int) space.Vector
}

// A vector has a word for each axis.
type vector = bb.List[bb.Word]

// from returns the Known of some probes, given the lanes that they come from or nil.
func (p Probes) from(source func(lane int) int) func(lane int) space.Vector {
	if p.Known == nil || source == nil {
		return nil
	}
	return func(lane int) space.Vector { return p.Known(source(lane)) }
}

// Leaves returns the leaf of each probe, at Rest, in bb.Width(Room.Leaves) bits.
//
// The room and the number of probes are public. Every probe takes every stage, and
// nothing is opened but the shuffled orders of a fetch and of algos.Lookup. A stage
// costs each probe one fetch of a row and Height dot products. Each stage after the
// first also sorts the probes with the rows, which takes O(log n) round trips.
func (d Descent) Leaves(m bb.Machine) bb.Word {
	room, owner, probes := d.Room, d.Owner, d.Probes
	in := source{m, room, owner, d.Plan}
	at := Ask(m, Question[row, vector, position]{
		Table:  Table[row]{Holder: owner, Keys: algos.MortonKey(in.starts()...), Mask: in.firstRows},
		Probes: probes.Masked,
		Key:    func(v vector) bb.Word { return algos.MortonKey(v...) },
		Answer: func(rows row, some vector, lanes func(int) int) position {
			return advance(m, owner.Peer(), position{}, rows, Probes{some, probes.from(lanes)})
		},
	})
	for stage := 1; stage < room.Stages; stage++ {
		rows := algos.Lookup(m, in.laterRows(stage), at.number[:bb.Width(room.Rows)])
		width := parts.Width(at) + parts.Width(rows) + parts.Width(probes.Masked)
		at = parts.InRanges(m, bb.Len(rows), width, func(lo, hi int) position {
			some := Probes{bb.Slice(probes.Masked, lo, hi), probes.from(func(lane int) int { return lo + lane })}
			return advance(m, owner.Peer(), bb.Slice(at, lo, hi), bb.Slice(rows, lo, hi), some)
		})
	}
	return at.number[:bb.Width(room.Leaves)]
}

// advance walks each probe down its row. One that is at a leaf stays there.
func advance(m bb.Machine, prober bb.Party, at position, rows row, probes Probes) position {
	byProducts := probes.Known != nil && productsAreQuicker(m, probes.Masked)
	for byProducts && len(rows.tests) > 0 {
		fails := rows.tests[0].failsKnown(m, prober, probes.Known)
		rows = bb.Call(m, "descend", func(c *bb.Builder) row { return rows.half(c, fails(c)) })
	}
	return bb.Call(m, "descend", func(c *bb.Builder) position {
		for len(rows.tests) > 0 {
			rows = rows.half(c, rows.tests[0].fails(c, probes.Masked))
		}
		return bb.Select(c, at.leaf, at, rows.exits[0])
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
