package lookup

import (
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// byBlocks has neighbouring probes share one fetch.
type byBlocks[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct{}

// price is low only if the probes far outnumber the rows, and are enough to be worth the
// waits of a second fetch.
func (byBlocks[R, P, A]) price(s sizes) price {
	const (
		leastProbesPerRow = 64
		moreLayers        = 400
		savedBytes        = 3000 // for each probe, at the least
	)
	if s.isDescent || s.probes < leastProbesPerRow*s.rows {
		return unsuited
	}
	return s.ofFetch() + s.waits(moreLayers) - price(s.probes)*savedBytes
}

// blockSize returns how many probes should share one fetch.
func blockSize(rows, probes int) int {
	const takenOutCost = 3 // a probe that is taken out costs about as much as this many blocks
	size := 1
	for size*size*takenOutCost*rows < probes {
		size++
	}
	return size
}

// ask cuts the probes into blocks of some size. Each block fetches the row of its
// first probe, which all its probes share unless a row starts within it. Fewer blocks than
// there are rows are split in that way. Exactly as many blocks as there are rows are taken
// out, the split ones among them, and their probes fetch a row each.
//
// Which blocks those are stays masked. Beyond what two fetches open, there is only the
// shuffled permutation of a Compact.
func (byBlocks[R, P, A]) ask(m bb.Machine, q Question[R, P, A]) A {
	n, rows := bb.Len(q.Probes), bb.Len(q.Table.Keys)
	size := blockSize(rows, n)
	blocks := (n + size - 1) / size
	// The last probe stands for the block after the last.
	heads := Rows(m, q.Table, bb.Gather(q.Key(q.Probes), blocks+1, func(block int) int { return min(block*size, n-1) }))
	isSplit := bb.Slice(heads.First, 1, blocks+1)
	shared := answerInParts(m, q, func(lo, hi int) R {
		return bb.Gather(heads.Rows, hi-lo, func(lane int) int { return (lo + lane) / size })
	})

	all, splitFirst := algos.Compact(m, bb.PairOf(isSplit, intoBlocks(bb.Rest(m, q.Probes), size)), isSplit)
	taken := bb.Slice(all, 0, rows)
	own := intoBlocks(askTakenOut(m, q, taken.A, taken.B), size)
	own = algos.Follow(m, splitFirst.Inverse(), bb.Concat(m, own, bb.Zeros(own, blocks-rows)))

	type choice = bb.Pair[bb.Bit, bb.Pair[A, A]]
	isOwn := bb.Gather(isSplit, n, func(lane int) int { return lane / size })
	return parts.InParts(m, bb.PairOf(isOwn, bb.PairOf(outOfBlocks(m, own, n), shared)), func(part choice) A {
		return bb.Call(m, "select", func(c *bb.Builder) A { return bb.Select(c, part.A, part.B.A, part.B.B) })
	})
}

// askTakenOut answers the probes of the split blocks, which come before the others. The
// answers of those others mean nothing.
func askTakenOut[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A], isSplit bb.Bit, blocks bb.List[P]) A {
	n := bb.Len(isSplit) * len(blocks)
	probes := outOfBlocks(m, blocks, n)
	counts := bb.Gather(isSplit, n, func(lane int) int { return lane / len(blocks) })
	// The others ask with the greatest key, so that the requests stay sorted.
	requests := bb.Call(m, "mask", func(c *bb.Builder) bb.Word { return c.Invert(bb.Mask(c, counts, c.Invert(q.Key(probes)))) })
	return parts.InParts(m, bb.PairOf(Rows(m, q.Table, requests).Rows, probes), func(part bb.Pair[R, P]) A {
		return q.Answer(part.A, part.B, nil)
	})
}

// intoBlocks lays each block of lanes side by side in one lane. A short last block repeats
// its last lane.
func intoBlocks[R bb.Record[R]](r R, size int) bb.List[R] {
	n, blocks := bb.Len(r), make(bb.List[R], size)
	for i := range blocks {
		blocks[i] = bb.Gather(r, (n+size-1)/size, func(block int) int { return min(block*size+i, n-1) })
	}
	return blocks
}

// outOfBlocks undoes intoBlocks for n lanes.
func outOfBlocks[R bb.Record[R]](m bb.Machine, blocks bb.List[R], n int) R {
	size, count := len(blocks), bb.Len(blocks)
	return bb.Gather(bb.Concat(m, blocks...), n, func(lane int) int { return lane%size*count + lane/size })
}
