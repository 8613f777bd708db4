package lookup

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// byFetch merges the keys with the probes, and moves a row to each probe.
type byFetch[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

func (byFetch[R, P, A]) price(s sizes) price { return s.ofFetch() }

func (byFetch[R, P, A]) ask(m bb.Machine, q Question[R, P, A]) A {
	rows := Rows(m, q.Table, q.Key(q.Probes)).Rows
	return answerInParts(m, q, func(lo, hi int) R { return bb.Slice(rows, lo, hi) })
}

func (s sizes) ofFetch() price {
	if s.isDescent {
		return unsuited
	}
	return min(s.ofShuffles(), s.ofPairing())
}

// ofShuffles prices algos.Fetch, which moves the rows through four permutations of all the lanes.
func (s sizes) ofShuffles() price {
	lanes := s.rows + s.probes
	return 4 * price(lanes) * price(bits.Len(uint(lanes))) * price(s.width) / 8
}

// ofPairing prices a pairing. It needs only one permutation, but takes more waits, and gates
// that are cheap only on shares.
func (s sizes) ofPairing() price {
	const moreLayers = 200
	if !s.engine.Mixed {
		return unsuited
	}
	return s.waits(moreLayers)
}

// Fetched is the row of each request.
type Fetched[R bb.Record[R]] struct {
	Rows R
	// First is set for the first request of each row.
	First bb.Bit

	matching *algos.Matching // or else
	pairing  *pairing
}

// Rows fetches the row of each request. The results are at Rest.
func Rows[R bb.Record[R]](m bb.Machine, table Table[R], requests bb.Word) (f Fetched[R]) {
	rows := bb.Len(table.Keys)
	if s := sizesOf(m, table, bb.Len(requests)); s.ofPairing() < s.ofShuffles() {
		f.pairing = pair(m, table.Holder, table.Keys, requests)
		f.Rows, f.First = fetchPaired(m, f.pairing, table)
		return f
	}
	f.matching, f.First = algos.Match(m, table.Keys, requests)
	f.Rows = algos.Fetch(m, f.matching, table.Mask(rows, func(lane int) int { return lane }))
	return f
}

// Deliver returns for each row the record of its first request, or zeros if it has none.
func Deliver[R bb.Record[R], S bb.Record[S]](m bb.Machine, f Fetched[R], records S) S {
	if f.pairing != nil {
		return deliverPaired(m, f.pairing, f.First, records)
	}
	return algos.Deliver(m, f.matching, records)
}
