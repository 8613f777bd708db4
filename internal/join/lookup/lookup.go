// Package lookup brings each of one party's probes its row of the other's table. Which row
// that is stays masked.
//
// There are several ways, which give the same result. Each has a price, and the cheapest is
// taken. That choice depends on the engine and on public sizes alone.
package lookup

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Table is rows that one party knows. There is at least one.
type Table[R bb.Record[R]] struct {
	Holder bb.Party
	// Keys are sorted, with a lane for each row. A probe gets the last row whose key is at most
	// its own. One below the first key gets a row that means nothing.
	Keys bb.Word
	// Mask masks so many lanes, each with the row that row gives for it. Only a machine
	// that plays the Holder may call row.
	Mask func(lanes int, row func(lane int) int) R
}

// A Question is what each of the asker's probes wants to know of its row.
type Question[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct {
	Table Table[R]
	// Probes are sorted by their Key, which only picks out wires.
	Probes P
	Key    func(P) bb.Word
	// Descent, unless it is nil, takes the place of the keys. Its leaves are the rows.
	Descent *Descent
	// Answer treats each lane alone. It gets some of the probes, beside their rows. source
	// gives the lane of Probes that each comes from, and is nil if no party knows that.
	Answer func(rows R, probes P, source func(lane int) int) A
}

// sizes are all that the choice of a way may depend on.
type sizes struct {
	engine       bb.Engine
	rows, probes int
	width        int // of a row, in bits
	isDescent    bool
}

func sizesOf[R bb.Record[R]](m bb.Machine, table Table[R], probes int) sizes {
	return sizes{engine: bb.EngineOf(m), rows: bb.Len(table.Keys), probes: probes, width: parts.Width(table.Mask(0, nil))}
}

// A price is the bytes that a way takes beyond what all of them do, with each wait for the peer
// counted as the engine's LayerBytes. It is an estimate, and may be negative.
type price int64

// unsuited is the price of a way that cannot serve.
const unsuited price = math.MaxInt64

func (s sizes) waits(layers int64) price { return price(layers * s.engine.LayerBytes) }

// A way brings each probe its row, and has the row answer it.
type way[R bb.Record[R], P bb.Record[P], A bb.Record[A]] interface {
	price(sizes) price
	ask(bb.Machine, Question[R, P, A]) A
}

// Ask returns the answer of each probe, at Rest.
func Ask[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A]) A {
	s := sizes{isDescent: true}
	if q.Descent == nil {
		s = sizesOf(m, q.Table, bb.Len(q.Probes))
	}
	ways := []way[R, P, A]{byFetch[R, P, A]{}, byBlocks[R, P, A]{}, byDescent[R, P, A]{}}
	cheapest := slices.MinFunc(ways, func(a, b way[R, P, A]) int { return cmp.Compare(a.price(s), b.price(s)) })
	return cheapest.ask(m, q)
}

// answerInParts answers all the probes. rows gives the rows of those from lo up to hi.
func answerInParts[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A], rows func(lo, hi int) R) A {
	width := parts.Width(q.Table.Mask(0, nil)) + parts.Width(q.Probes)
	return parts.InRanges(m, bb.Len(q.Probes), width, func(lo, hi int) A {
		return q.Answer(rows(lo, hi), bb.Slice(q.Probes, lo, hi), func(lane int) int { return lo + lane })
	})
}
