package algos

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// An Op is an associative operation as a black box. Its result has the shape of
// its operands, of which a comes from the earlier lanes.
type Op[R bb.Record[R]] func(c *bb.Builder, a, b R) R

// Scan returns in each lane the op of all lanes up to and including it. It makes
// fewer than 2n calls of op, under the given name, in 2 log n batches.
func Scan[R bb.Record[R]](m bb.Machine, name string, r R, op Op[R]) R {
	n := bb.Len(r)
	if n < 2 {
		return r
	}
	bb.Wake(m, r)
	pairs, rest := n/2, (n-1)/2
	first, evens := every(r, 0, 1, 1), every(r, 2, 2, rest)
	odds := Scan(m, name, combine(m, name, every(r, 0, 2, pairs), every(r, 1, 2, pairs), op), op)
	evens = combine(m, name, bb.Slice(odds, 0, rest), evens, op)
	return bb.Gather(bb.Concat(m, first, evens, odds), n, func(i int) int { return i/2 + i%2*(1+rest) })
}

// Reduce returns one lane with the op of all the lanes of r, which has at least
// one. It makes n-1 calls of op.
func Reduce[R bb.Record[R]](m bb.Machine, name string, r R, op Op[R]) R {
	bb.Wake(m, r)
	for n := bb.Len(r); n > 1; n = bb.Len(r) {
		r = bb.Concat(m, combine(m, name, every(r, 0, 2, n/2), every(r, 1, 2, n/2), op), bb.Slice(r, n&^1, n))
	}
	return r
}

func combine[R bb.Record[R]](m bb.Machine, name string, a, b R, op Op[R]) R {
	return bb.Call(m, name, func(c *bb.Builder) R { return op(c, a, b) })
}

// SegmentedScan is a Scan that begins afresh at each lane where starts is set.
func SegmentedScan[R bb.Record[R]](m bb.Machine, name string, starts bb.Bit, r R, op Op[R]) R {
	type flagged = bb.Pair[bb.Bit, R]
	return Scan(m, name, bb.PairOf(starts, r), func(c *bb.Builder, a, b flagged) flagged {
		return bb.PairOf(c.Or(a.A, b.A), bb.Select(c, b.A, b.B, op(c, a.B, b.B)))
	}).B
}

// Spread copies each lane of r where starts is set over the lanes that follow
// it, up to the next such lane. The first lane always starts a run.
func Spread[R bb.Record[R]](m bb.Machine, starts bb.Bit, r R) R {
	return SegmentedScan(m, "spread", starts, r, func(_ *bb.Builder, a, _ R) R { return a })
}

// Minima returns in each lane the record with the least key since the last lane
// where starts is set. Of equal keys the earliest wins.
func Minima[R bb.Record[R]](m bb.Machine, starts bb.Bit, r R, key func(R) bb.Word) R {
	type flagged = bb.Pair[bb.Bit, R]
	return Scan(m, "minimum", bb.PairOf(starts, r), func(c *bb.Builder, a, b flagged) flagged {
		return bb.PairOf(c.Or(a.A, b.A), bb.Select(c, c.Or(b.A, c.Less(key(b.B), key(a.B))), b.B, a.B))
	}).B
}

// Least returns the Op that keeps the record with the lesser key, or of equal
// keys the earlier.
func Least[R bb.Record[R]](key func(R) bb.Word) Op[R] {
	return func(c *bb.Builder, a, b R) R { return bb.Select(c, c.Less(key(b), key(a)), b, a) }
}

// Itself is the key function of a batch of plain words.
func Itself(w bb.Word) bb.Word { return w }

// Count returns one lane with the number of lanes in which set is 1.
func Count(m bb.Machine, set bb.Bit) bb.Word {
	n := bb.Len(set)
	width := bb.Width(n + 1)
	if n == 0 {
		return bb.Repeat(bb.Const(0, width), 1)
	}
	return Reduce(m, "add", bb.Word{set}.Resize(width), Add(width))
}

// RunningCounts returns for each of some bits, in each lane, how many lanes up to and including it
// have that bit set. The counts are cut to the width.
func RunningCounts(m bb.Machine, width int, bits ...bb.Bit) bb.List[bb.Word] {
	n := bb.Len(bb.Word(bits))
	if waitsOfAScan := 1 << 10; !bb.EngineOf(m).Mixed || n < waitsOfAScan {
		var ones bb.List[bb.Word]
		for _, bit := range bits {
			ones = append(ones, bb.Word{bit}.Resize(width))
		}
		return Scan(m, "add", ones, func(c *bb.Builder, a, b bb.List[bb.Word]) (sums bb.List[bb.Word]) {
			for i := range a {
				sums = append(sums, Add(width)(c, a[i], b[i]))
			}
			return sums
		})
	}
	return bb.Ones(m, width, bits...).RunningSum().Words(m)
}

// Add returns the Op that adds words modulo 2^width.
func Add(width int) Op[bb.Word] {
	return func(c *bb.Builder, a, b bb.Word) bb.Word { return c.Add(a, b).Resize(width) }
}
