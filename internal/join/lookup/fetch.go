package lookup

import (
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// byFetch merges the keys with the probes, and moves a row to each probe.
type byFetch[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

func (byFetch[R, P, A]) price(s sizes) price {
	if s.isDescent {
		return unsuited
	}
	return s.ofMerge(s.rows+s.probes) + s.ofFetch(haul{s.rows, s.probes, s.row})
}

func (byFetch[R, P, A]) ask(m bb.Machine, q Question[R, P, A], _ sizes) A {
	probes := q.Probes.Mask.inOrder(q.Probes.Len)
	rows := Rows(m, q.Table, q.Probes.Key(probes)).Rows
	return q.answerInParts(m, probes, func(lo, hi int) R { return bb.Slice(rows, lo, hi) })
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
func Rows[R bb.Record[R]](m bb.Machine, table Table[R], requests bb.Word) Fetched[R] {
	return fetch(m, table.Holder, algos.Interleave(m, table.Keys, requests), table.Mask)
}

// fetch is Rows for rows and requests that are merged already.
func fetch[R bb.Record[R]](m bb.Machine, holder bb.Party, order algos.Interleaving, mask Masker[R]) (f Fetched[R]) {
	s := sizes{engine: bb.EngineOf(m)}
	if s.isPaired(haul{order.Rows, order.Requests, parts.Width(mask(0, nil))}) {
		f.pairing = pair(m, holder, order)
		inPairs := mask(f.pairing.lanes(), func(pair int) int { return min(f.pairing.rowOf(pair), order.Rows-1) })
		f.Rows, f.First = fetchPaired(m, f.pairing, inPairs)
		return f
	}
	f.matching, f.First = order.Match(m)
	f.Rows = algos.Fetch(m, f.matching, mask.inOrder(order.Rows))
	return f
}

// fetchAgain gives each request its row of another table, which no party need know.
func fetchAgain[R bb.Record[R], S bb.Record[S]](m bb.Machine, f Fetched[R], table S) S {
	p := f.pairing
	if p == nil {
		return algos.Fetch(m, f.matching, table)
	}
	padded := bb.Concat(m, table, bb.Zeros(table, p.lanes()-p.rows))
	rows, _ := fetchPaired(m, p, bb.Permute(m, p.holder, padded, p.rowOf))
	return rows
}

// Deliver returns for each row the record of its first request, or zeros if it has none.
func Deliver[R bb.Record[R], S bb.Record[S]](m bb.Machine, f Fetched[R], records S) S {
	if f.pairing != nil {
		return deliverPaired(m, f.pairing, f.First, records)
	}
	return algos.Deliver(m, f.matching, records)
}
