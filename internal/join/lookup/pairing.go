package lookup

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A pairing puts the rows and the requests in pairs, one of each, so that every first
// request of a row is with that row. The others are paired anyhow. The shorter list is
// padded, and the pairs are in an order that neither party knows.
type pairing struct {
	holder         bb.Party
	rows, requests int
	// isFirst is set for the pairs of the first requests.
	isFirst bb.Bit
	// Only the holder knows the row of each pair, and only the asker its request.
	rowOf, pairOfRow         func(int) int
	requestOf, pairOfRequest func(int) int
}

func (p *pairing) lanes() int { return max(p.rows, p.requests) }

// A couple is the two members of a pair. Of the row it needs only the index.
type couple = bb.Pair[bb.Word, member]

// pair pairs some rows and requests.
//
// It shuffles the pairs, and opens their rows to the holder and their requests to the
// asker. Each list is a full permutation, padding included, and the other party's half of
// the shuffle makes it uniformly random whatever the data. Only the two together would
// show who is paired with whom, and no party has both. A Route opens its usual permutation.
func pair(m bb.Machine, holder bb.Party, order algos.Interleaving) *pairing {
	p := &pairing{holder: holder, rows: order.Rows, requests: order.Requests}
	shuffled, _ := bb.Shuffle(m, p.couples(m, order.IsRequest))
	p.open(m, shuffled)
	return p
}

// couples returns the pairs, those of the first requests first. That order is secret.
func (p *pairing) couples(m bb.Machine, isRequest bb.Bit) couple {
	members := p.lineUp(m, isRequest)
	rows := p.pad(m, bb.Slice(members, 0, p.rows))
	return bb.PairOf(rows.index, p.pad(m, bb.Slice(members, p.rows, p.rows+p.requests)))
}

func (p *pairing) open(m bb.Machine, shuffled couple) {
	p.isFirst = shuffled.B.isPaired
	p.rowOf, p.pairOfRow = bb.OpenPermutationTo(m, p.holder, shuffled.A)
	p.requestOf, p.pairOfRequest = bb.OpenPermutationTo(m, p.holder.Peer(), shuffled.B.index)
}

// A member is a row or a request.
type member struct {
	index bb.Word // in its own list
	// isPaired is set for a row that has a request, and for the first request of a row.
	isPaired bb.Bit
}

func (b member) Map(f bb.Mapper) member { return member{b.index.Map(f), b.isPaired.Map(f)} }

// lineUp takes the merged lanes, of which it needs to know only which are requests. It
// returns the rows and then the requests, each with the paired ones first and in order.
func (p *pairing) lineUp(m bb.Machine, isRequest bb.Bit) member {
	n := p.rows + p.requests
	width, lane := bb.Width(n), bb.Iota(m, n)
	// A request below the first key has no row, and is left unpaired. So whatever the data,
	// the destinations are a permutation, which is all that opening them shows.
	nextIsRequest := bb.Concat(m, bb.Slice(isRequest, 1, n), bb.Zeros(isRequest, 1))
	lastIsRequest := bb.Concat(m, bb.Repeat(bb.One(), 1), bb.Slice(isRequest, 0, n-1))
	opens := bb.Call(m, "pair", func(c *bb.Builder) bb.Pair[bb.Bit, bb.Bit] {
		return bb.PairOf(c.And(c.Not(isRequest), nextIsRequest), c.And(isRequest, c.Not(lastIsRequest)))
	})
	isUsedRow, isFirstRequest := opens.Split()

	// Both counts include the lane itself.
	counts, add := algos.RunningCounts(m, width, isRequest, isUsedRow), algos.Add(width)
	requestsSoFar, pairsSoFar := counts[0], counts[1]
	allPairs := bb.Gather(pairsSoFar, n, func(int) int { return n - 1 })

	members, dest := bb.Call(m, "destination", func(c *bb.Builder) bb.Pair[member, bb.Word] {
		less := func(a, b bb.Word) bb.Word { return bb.Word(c.Sub(a, b)).Resize(width) }
		one := bb.Const(1, 1)
		index := less(bb.Select(c, isRequest, requestsSoFar, lane), bb.Select(c, isRequest, one, requestsSoFar))
		isPaired := c.Xor(isUsedRow, isFirstRequest)
		// An unpaired member moves on past the paired ones that followed it.
		place := bb.Select(c, isPaired, less(pairsSoFar, one), add(c, index, less(allPairs, pairsSoFar)))
		start := bb.Mask(c, isRequest, bb.Const(uint64(p.rows), width))
		return bb.PairOf(member{index.Resize(bb.Width(p.lanes())), isPaired}, add(c, start, place))
	}).Split()
	members, _ = algos.Route(m, members, dest)
	return members
}

// pad adds unpaired members to a list, up to the pairing's lanes.
func (p *pairing) pad(m bb.Machine, list member) member {
	padding := bb.Slice(bb.Iota(m, p.lanes()), bb.Len(list), p.lanes())
	return bb.Concat(m, list, member{index: padding})
}

// fetchPaired gives each request its row, and reports whether it is that row's first. The
// rows come in the order of the pairs. The asker permutes them into that of the requests, and
// each first request hands its row on to those that follow.
func fetchPaired[R bb.Record[R]](m bb.Machine, p *pairing, rows R) (R, bb.Bit) {
	asked := bb.Permute(m, p.holder.Peer(), bb.PairOf(p.isFirst, rows), p.pairOfRequest)
	isFirst, rows := bb.Slice(asked, 0, p.requests).Split()
	return bb.Rest(m, algos.Spread(m, isFirst, rows)), isFirst
}

// deliverPaired takes the records of the first requests the other way.
func deliverPaired[S bb.Record[S]](m bb.Machine, p *pairing, isFirst bb.Bit, records S) S {
	records = bb.Rest(m, bb.Call(m, "mask", func(c *bb.Builder) S { return bb.Mask(c, isFirst, records) }))
	records = bb.Concat(m, records, bb.Zeros(records, p.lanes()-p.requests))
	records = bb.Permute(m, p.holder.Peer(), records, p.requestOf)
	return bb.Slice(bb.Permute(m, p.holder, records, p.pairOfRow), 0, p.rows)
}
