package algos

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// A Matching ties each of some requests to one row of a table, masked: to the
// last row whose key is at most the request. It is the Routing that merges the
// rows and the requests, so records of any width cross it without gates.
type Matching struct {
	merging        *Routing // from the rows and then the requests, to key order
	rows, requests int
}

// Match matches sorted requests with the sorted keys of a table. It is a Merge
// of the keys and a Compact, in a fixed number of round trips. It also reports
// for each request whether it is the first for its row.
func Match(m bb.Machine, keys, requests bb.Word) (h *Matching, first bb.Bit) {
	return Interleave(m, keys, requests).Match(m)
}

// An Interleaving is the order in which the rows of a table and some requests merge. Both
// lists keep their own order, so which lanes are requests says it all.
type Interleaving struct {
	Rows, Requests int
	IsRequest      bb.Bit
}

// Interleave merges sorted keys and sorted requests. A request follows the keys that it equals.
func Interleave(m bb.Machine, keys, requests bb.Word) Interleaving {
	merged, _ := Merge(m, bb.Key(keys, bb.Const(0, 1)), bb.Key(requests, bb.Const(1, 1)), Itself)
	return Interleaving{Rows: bb.Len(keys), Requests: bb.Len(requests), IsRequest: merged[0]}
}

// Reversed returns the same order with the rows as the requests, and the requests as the rows.
func (i Interleaving) Reversed(m bb.Machine) Interleaving {
	isRow := bb.Call(m, "not", func(c *bb.Builder) bb.Bit { return c.Not(i.IsRequest) })
	return Interleaving{Rows: i.Requests, Requests: i.Rows, IsRequest: isRow}
}

// Match ties each request to the last row before it.
func (i Interleaving) Match(m bb.Machine) (h *Matching, first bb.Bit) {
	isRow := i.Reversed(m).IsRequest
	afterRow, parting := Compact(m, shift(m, isRow, bb.One()), isRow)
	return &Matching{parting.Inverse(), i.Rows, i.Requests}, bb.Slice(afterRow, i.Rows, i.Rows+i.Requests)
}

// Search matches requests in any order with the sorted keys of a table. It is a
// Sort of both together.
func Search(m bb.Machine, keys, requests bb.Word) *Matching {
	_, sorting := Sort(m, bb.Concat(m, keys, requests), Itself)
	return &Matching{sorting, bb.Len(keys), bb.Len(requests)}
}

// Fetch returns for each request its row of table, or zeros if every key is
// greater. It costs two shuffles and no gates. The result is at Rest.
func Fetch[R bb.Record[R]](m bb.Machine, h *Matching, table R) R {
	// Each row travels as its difference from the one before, so that a running
	// xor, which is free, copies it over the requests that follow.
	table = bb.Rest(m, table)
	before := shift(m, table, bb.Zeros(table, 1))
	changes := bb.Call(m, "xor", func(c *bb.Builder) R { return bb.Xor(c, table, before) })
	merged := Follow(m, h.merging, bb.Concat(m, changes, bb.Zeros(table, h.requests)))
	return bb.Slice(Follow(m, h.merging.Inverse(), bb.RunningXor(m, merged)), h.rows, h.rows+h.requests)
}

// Deliver returns for each row the record of its least request, or zeros if it
// has none. Of equal requests the first counts. It costs two shuffles and no
// gates. The result is at Rest.
func Deliver[R bb.Record[R]](m bb.Machine, h *Matching, r R) R {
	merged := Follow(m, h.merging, bb.Concat(m, bb.Zeros(r, h.rows), bb.Rest(m, r)))
	n := h.rows + h.requests
	following := bb.Slice(bb.Concat(m, merged, bb.Zeros(r, 1)), 1, n+1)
	return bb.Slice(Follow(m, h.merging.Inverse(), following), 0, h.rows)
}

// Lookup returns in each lane the lane of table that index names. The indices
// may repeat and come in any order. One past the table's end gets its last lane.
func Lookup[R bb.Record[R]](m bb.Machine, table R, index bb.Word) R {
	return Fetch(m, Search(m, bb.Iota(m, bb.Len(table)), index), table)
}

// Scatter returns n lanes, with each lane of r in the one that dest names and
// zeros in the others. Of records with one destination the first arrives. Those
// with a destination of n or more are dropped.
func Scatter[R bb.Record[R]](m bb.Machine, r R, dest bb.Word, n int) R {
	return bb.Slice(Deliver(m, Search(m, bb.Iota(m, n+1), dest), r), 0, n)
}

// shift moves r on by one lane. The first gets fill, which is one lane or a
// constant.
func shift[R bb.Record[R]](m bb.Machine, r, fill R) R {
	return bb.Slice(bb.Concat(m, bb.Repeat(fill, 1), r), 0, bb.Len(r))
}
