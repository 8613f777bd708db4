package histogram

import (
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// buckets add up masked items by a bucket that one party knows of each.
//
// The owner permutes the items into the order of their buckets, and pads each bucket to whole
// chunks. Both parties add up every chunk, which is free. The owner then permutes the running sums
// of the chunks, so that those which end a bucket come first. The peer sees only how many items and
// buckets there are.
type buckets struct {
	owner         bb.Party
	items, count  int
	chunk, chunks int
	// Only the owner has these. order gives the item in each lane, and the lanes of padding number on from the last.
	// chunkOrder lists the chunks that end a bucket, and then the others.
	order, chunkOrder []int32
}

// SumBy returns a lane for each of so many buckets, with the sum of its items. Only a machine that
// plays the owner calls bucketOf.
func SumBy(m bb.Machine, owner bb.Party, items bb.Addends, count int, bucketOf func(item int) int) bb.Addends {
	b := newBuckets(m, owner, items.Len(), count, 1, bucketOf)
	return b.totals(m, b.sumChunks(items.Slice(0, b.lanes()).Permute(m, owner, b.item)))
}

// newBuckets returns those of so many items. A chunk costs as much as chunkCost lanes of padding.
func newBuckets(m bb.Machine, owner bb.Party, items, count, chunkCost int, bucketOf func(item int) int) buckets {
	b := buckets{owner: owner, items: items, count: count, chunk: 1}
	for (b.chunk+1)*(b.chunk+1)*count <= items*chunkCost { // the two costs are then equal
		b.chunk++
	}
	b.chunks = items/b.chunk + count
	if m.Plays(owner) {
		b.layOut(bucketOf)
	}
	return b
}

func (b *buckets) layOut(bucketOf func(item int) int) {
	sizes := make([]int, b.count)
	for item := range b.items {
		sizes[bucketOf(item)]++
	}
	next, isEnd, chunks := make([]int, b.count), make([]bool, b.chunks), 0
	for bucket, size := range sizes {
		next[bucket] = chunks * b.chunk
		chunks += size/b.chunk + 1
		b.chunkOrder, isEnd[chunks-1] = append(b.chunkOrder, int32(chunks-1)), true
	}
	for chunk := range isEnd {
		if !isEnd[chunk] {
			b.chunkOrder = append(b.chunkOrder, int32(chunk))
		}
	}

	b.order = slices.Repeat([]int32{free}, b.lanes())
	for item := range b.items {
		bucket := bucketOf(item)
		b.order[next[bucket]] = int32(item)
		next[bucket]++
	}
	fillFree(b.order, b.items)
}

// free marks a place of a permutation that has no lane yet.
const free = -1

// fillFree gives those places the lanes from first on.
func fillFree(order []int32, first int) {
	next := int32(first)
	for place := range order {
		if order[place] == free {
			order[place] = next
			next++
		}
	}
}

func (b buckets) lanes() int { return b.chunks * b.chunk }

func (b buckets) item(lane int) int { return int(b.order[lane]) }

// arrange returns a record of each item in the order of the buckets, with zeros as their padding.
func arrange[R bb.Record[R]](m bb.Machine, b buckets, items R) R {
	padded := bb.Concat(m, items, bb.Zeros(items, b.lanes()-b.items))
	if b.count == 1 {
		return padded
	}
	return bb.Permute(m, b.owner, padded, b.item)
}

// sumChunks adds up each chunk of some arranged lanes.
func (b buckets) sumChunks(arranged bb.Addends) bb.Addends {
	return Steps(arranged.RunningSum().Gather(arranged.Len()/b.chunk+1, func(chunk int) int { return chunk*b.chunk - 1 }))
}

// totals takes the sum of every chunk, and returns that of each bucket.
func (b buckets) totals(m bb.Machine, chunks bb.Addends) bb.Addends {
	running := chunks.RunningSum()
	if b.count == 1 {
		return running.Slice(b.chunks-1, b.chunks)
	}
	atEnds := running.Permute(m, b.owner, func(lane int) int { return int(b.chunkOrder[lane]) })
	return Steps(atEnds.Slice(-1, b.count))
}
