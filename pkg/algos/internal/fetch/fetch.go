// Package fetch gives each of one party's requests its row of the other's table: the last
// row whose key is at most the request. Both lists are sorted, and there is a row. A request
// below the first key gets a row that means nothing. Which row a request gets stays masked.
//
// There are several ways, which give the same result. The choice depends on the engine and
// on public sizes alone.
package fetch

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Table is rows that one party knows.
type Table[R bb.Record[R]] struct {
	Holder bb.Party
	// Keys has a lane for each row.
	Keys bb.Word
	// Mask masks so many lanes, each with the row that row gives for it. Only a machine
	// that plays the Holder may call row.
	Mask func(lanes int, row func(lane int) int) R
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
	if pairingIsQuicker(m, rows+bb.Len(requests), parts.Width(table.Mask(0, nil))) {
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

// pairingIsQuicker weighs a pairing against algos.Fetch, which moves the rows through four
// permutations of all the lanes. A pairing needs only one, but takes more waits, and gates
// that are cheap only on shares.
func pairingIsQuicker(m bb.Machine, lanes, width int) bool {
	const moreLayers = 200
	engine := bb.EngineOf(m)
	fourPermutations := 4 * int64(lanes) * int64(bits.Len(uint(lanes))) * int64(width) / 8
	return engine.Mixed && fourPermutations > moreLayers*engine.LayerBytes
}
