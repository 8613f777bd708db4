// Package descent locates one party's masked probes by the other's plan, which
// package locate makes.
package descent

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/parts"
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

// Locate returns the leaf of each probe, at Rest, in bb.Width(room.Leaves) bits.
// The probes are in Morton order, with a word for each axis. Only a machine that
// plays the owner needs the table, which room must hold.
//
// The room and the number of probes are public. Every probe takes every stage, and
// nothing is opened but the shuffled orders of algos.Match and algos.Lookup. A stage
// costs each probe one fetch of a row and Height dot products. Each stage after the
// first also sorts the probes with the rows, which takes O(log n) round trips.
func Locate(m bb.Machine, room Room, owner bb.Party, table *locate.Table, probes bb.List[bb.Word]) bb.Word {
	in := source{m, room, owner, table}
	matching, _ := algos.Match(m, morton.Key(in.starts()...), morton.Key(probes...))
	rows := algos.Fetch(m, matching, in.firstRows())
	at := advance(m, position{}, rows, probes)
	for stage := 1; stage < room.Stages; stage++ {
		rows = algos.Lookup(m, in.laterRows(stage), at.number[:bb.Width(room.Rows)])
		at = advance(m, at, rows, probes)
	}
	return at.number[:bb.Width(room.Leaves)]
}

// advance walks each probe down its row. One that is at a leaf stays there.
func advance(m bb.Machine, at position, rows row, probes bb.List[bb.Word]) position {
	type lanes = bb.Pair[bb.Pair[position, row], bb.List[bb.Word]]
	return parts.InParts(m, bb.PairOf(bb.PairOf(at, rows), probes), func(part lanes) position {
		at, rows := part.A.Split()
		return bb.Call(m, "descend", func(c *bb.Builder) position {
			return bb.Select(c, at.leaf, at, rows.walk(c, part.B))
		})
	})
}
