// Package parts bounds the memory that a wide black box takes.
package parts

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// A part holds at most so many bits. Under garbling they take 272 MiB as labels. On shares
// they take far less, and a larger part saves waits.
const (
	mostBits         = 17 << 20
	mostBitsOnShares = 1 << 27
)

// InParts returns f of r, for an f that treats each lane alone. It gives f a slice
// of the lanes at a time, so that only one slice has labels, and each may cost a
// round trip. The slices depend on the sizes alone. The result is at Rest.
func InParts[R bb.Record[R], S bb.Record[S]](m bb.Machine, r R, f func(R) S) S {
	return InRanges(m, bb.Len(r), Width(r), func(lo, hi int) S { return f(bb.Slice(r, lo, hi)) })
}

// InRanges is InParts for an f that makes its own slice, of lanes of some width.
func InRanges[S bb.Record[S]](m bb.Machine, lanes, width int, f func(lo, hi int) S) S {
	if bb.EngineOf(m).Mixed {
		return inRanges(m, lanes, width, f, mostBitsOnShares)
	}
	return inRanges(m, lanes, width, f, mostBits)
}

func inRanges[S bb.Record[S]](m bb.Machine, lanes, width int, f func(lo, hi int) S, most int) S {
	results := make([]S, max(1, min(lanes, (lanes*width+most-1)/most)))
	for i := range results {
		results[i] = bb.Rest(m, f(i*lanes/len(results), (i+1)*lanes/len(results)))
	}
	return bb.Concat(m, results...)
}

// Width returns the number of bits in a lane of r.
func Width[R bb.Record[R]](r R) (width int) {
	r.Map(func(w bb.Word) bb.Word {
		width += len(w)
		return w
	})
	return width
}

// Cut undoes the bb.Concat of so many equally long batches.
func Cut[R bb.Record[R]](r R, count int) bb.List[R] {
	list, lanes := make(bb.List[R], count), bb.Len(r)/count
	for i := range list {
		list[i] = bb.Slice(r, i*lanes, (i+1)*lanes)
	}
	return list
}
