// Package lookup brings each of one party's probes together with its row of the other's table.
// Which row that is stays masked.
//
// There are several ways, which give the same result. Each has a price, and the cheapest is
// taken. That choice depends on the engine and on public sizes alone.
package lookup

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Masker masks so many lanes, each with the item of one party's list that index gives for it.
// Only a machine that plays the party may call index.
type Masker[R bb.Record[R]] func(lanes int, index func(lane int) int) R

// inOrder masks the first n items.
func (mask Masker[R]) inOrder(n int) R { return mask(n, func(lane int) int { return lane }) }

// A Table is rows that one party knows. There is at least one.
type Table[R bb.Record[R]] struct {
	Holder bb.Party
	// Keys are sorted, with a lane for each row. A probe gets the last row whose key is at most
	// its own. There must be one, so the first key is usually 0.
	Keys bb.Word
	Mask Masker[R]
}

// Probes are what the Holder's peer, the asker, looks up. There is at least one.
type Probes[P bb.Record[P]] struct {
	Len  int
	Mask Masker[P]
	// Key, by which they are sorted, only picks out wires.
	Key func(P) bb.Word
}

// Known is what one party knows of lanes that each have a row and a probe: the holder knows
// the Row of each, or else the asker its Probe. The other is nil. Only a machine that plays the
// Party may call it.
type Known struct {
	Party      bb.Party
	Row, Probe func(lane int) int
}

// A Question is what each probe wants to know of its row.
type Question[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct {
	Table  Table[R]
	Probes Probes[P]
	// Descent, unless it is nil, takes the place of the keys. Its leaves are the rows.
	Descent *Descent
	// Answer treats each lane alone. It may be given a probe beside a row that is not its own,
	// and that answer is dropped.
	Answer func(rows R, probes P, known Known) A
}

// A way brings each probe together with its row, and has the row answer it.
type way[R bb.Record[R], P bb.Record[P], A bb.Record[A]] interface {
	price(sizes) price
	ask(bb.Machine, Question[R, P, A], sizes) A
}

// Ask returns the answer of each probe, at Rest.
func Ask[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A]) A {
	s := q.sizes(m)
	ways := []way[R, P, A]{byFetch[R, P, A]{}, byBlocks[R, P, A]{}, byDescent[R, P, A]{}}
	cheapest := slices.MinFunc(ways, func(a, b way[R, P, A]) int { return cmp.Compare(a.price(s), b.price(s)) })
	return cheapest.ask(m, q, s)
}

// answerInParts answers all the probes. rows gives the rows of those from lo up to hi.
func (q Question[R, P, A]) answerInParts(m bb.Machine, probes P, rows func(lo, hi int) R) A {
	return parts.InRanges(m, q.Probes.Len, q.width(), func(lo, hi int) A {
		known := Known{Party: q.Table.Holder.Peer(), Probe: func(lane int) int { return lo + lane }}
		return q.Answer(rows(lo, hi), bb.Slice(probes, lo, hi), known)
	})
}

// width is that of a row and a probe together.
func (q Question[R, P, A]) width() int {
	return parts.Width(q.Table.Mask(0, nil)) + parts.Width(q.Probes.Mask(0, nil))
}
