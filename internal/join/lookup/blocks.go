package lookup

import (
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// byBlocks cuts the probes into blocks, and merges only the head of each with the keys.
//
// A probe's row is either that of its block's head, or one that starts within its block. So each
// block fetches the row of its head, and each row fetches the block in which it starts: the last
// whose head is below its key. In the first case the asker knows the probe of each lane, and in
// the second the holder knows the row.
//
// Which rows and blocks meet stays masked. Nothing is opened but what the two fetches open.
type byBlocks[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

func (byBlocks[R, P, A]) price(s sizes) price {
	if !s.blocksMayPay() {
		return unsuited
	}
	return s.ofBlocks(s.blockSize())
}

// blockSize returns the cheapest. Larger blocks are fewer, but each row answers more probes.
func (s sizes) blockSize() int {
	const most = 128
	best := 2
	for size := best; size <= min(most, s.probes); size++ {
		if s.ofBlocks(size) < s.ofBlocks(best) {
			best = size
		}
	}
	return best
}

func (s sizes) ofBlocks(size int) price {
	// An answer takes about so many gates, or their worth, for each bit of its row.
	const gatesPerBit, answerLayers = 4, 60
	blocks := (s.probes + size - 1) / size
	there := s.ofFetch(haul{s.rows, blocks, s.row + 2*size*s.answer}) // the answers come back the same way
	back := s.ofFetch(haul{blocks, s.rows, size * s.probe})
	moreAnswers := s.ofGates(price(s.rows)*price(size)*price(gatesPerBit*s.row+s.key), answerLayers)
	return s.ofMerge(s.rows+blocks) + there + back + moreAnswers + s.ofGates(price(s.probes)*price(s.answer), 1)
}

func (byBlocks[R, P, A]) ask(m bb.Machine, q Question[R, P, A], s sizes) A {
	n, size := s.probes, s.blockSize()
	blocks, probes := (n+size-1)/size, q.Probes.Mask.inOrder(n)
	heads := bb.Gather(q.Probes.Key(probes), blocks, func(block int) int { return block * size })
	order := algos.Interleave(m, q.Table.Keys, heads)

	atHeads := fetch(m, q.Table.Holder, order, q.Table.Mask)
	ofHeadRow := q.answerInParts(m, probes, func(lo, hi int) R {
		return bb.Gather(atHeads.Rows, hi-lo, func(lane int) int { return (lo + lane) / size })
	})

	// The rows that start in a block lie between the row of its head and that of the next head.
	// At most one of them claims a probe, so the xor of their claims is that claim.
	soFar := bb.RunningXor(m, q.claims(m, order.Reversed(m), size))
	before := fetchAgain(m, atHeads, soFar)
	after := bb.Concat(m, bb.Slice(before, 1, blocks), bb.Slice(soFar, s.rows-1, s.rows))
	inBlocks := bb.Concat(m, bb.Call(m, "xor", func(c *bb.Builder) bb.List[claim[A]] { return bb.Xor(c, before, after) })...)
	claimed := bb.Gather(inBlocks, n, func(probe int) int { return probe%size*blocks + probe/size })

	return parts.InParts(m, bb.PairOf(claimed, ofHeadRow), func(part bb.Pair[claim[A], A]) A {
		return bb.Call(m, "select", func(c *bb.Builder) A { return bb.Select(c, part.A.isOwn, part.A.answer, part.B) })
	})
}

// A claim is a row's answer to a probe that is its own, or else all zeros.
type claim[A bb.Record[A]] struct {
	isOwn  bb.Bit
	answer A
}

func (c claim[A]) Map(f bb.Mapper) claim[A] { return claim[A]{c.isOwn.Map(f), c.answer.Map(f)} }

// claims returns for each row its claim to each probe of the block in which it starts. Those of a
// row that starts before the first block mean nothing.
func (q Question[R, P, A]) claims(m bb.Machine, order algos.Interleaving, size int) bb.List[claim[A]] {
	holder, rows := q.Table.Holder, order.Requests
	blocks := fetch(m, holder.Peer(), order, func(lanes int, block func(int) int) bb.List[P] {
		members := make(bb.List[P], size)
		for i := range members { // a short last block repeats its last probe
			members[i] = q.Probes.Mask(lanes, func(lane int) int { return min(block(lane)*size+i, q.Probes.Len-1) })
		}
		return members
	})

	// From here on, there is a lane for each member of a block, and within that for each row.
	probes, rowOf := bb.Concat(m, blocks.Rows...), func(lane int) int { return lane % rows }
	keys, isLastOfBlock := bb.Rest(m, q.Table.Keys), bb.Concat(m, bb.Slice(blocks.First, 1, rows), bb.Repeat(bb.One(), 1))
	hasStarted, answers := parts.InRanges(m, size*rows, q.width(), func(lo, hi int) bb.Pair[bb.Bit, A] {
		known := Known{Party: holder, Row: func(lane int) int { return rowOf(lo + lane) }}
		some, starts := bb.Slice(probes, lo, hi), bb.Gather(keys, hi-lo, known.Row)
		hasStarted := bb.Call(m, "claim", func(c *bb.Builder) bb.Bit { return c.Not(c.Less(q.Probes.Key(some), starts)) })
		return bb.PairOf(hasStarted, q.Answer(q.Table.Mask(hi-lo, known.Row), some, known))
	}).Split()

	nextHasStarted, isLast := algos.Next(hasStarted), bb.Gather(isLastOfBlock, size*rows, rowOf)
	all := parts.InRanges(m, size*rows, parts.Width(answers), func(lo, hi int) claim[A] {
		flags, answers := bb.Slice(bb.Word{hasStarted, nextHasStarted, isLast}, lo, hi), bb.Slice(answers, lo, hi)
		return bb.Call(m, "claim", func(c *bb.Builder) claim[A] {
			hasStarted, nextHasStarted, isLast := flags[0], flags[1], flags[2]
			isOwn := c.And(hasStarted, c.Or(isLast, c.Not(nextHasStarted)))
			return claim[A]{isOwn, bb.Mask(c, isOwn, answers)}
		})
	})
	return parts.Cut(all, size)
}
