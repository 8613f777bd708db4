// Package parts bounds the memory that a wide black box takes.
package parts

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// mostBits is how many bits a part may hold. As labels they take 256 MiB.
const mostBits = 1 << 24

// InParts returns f of r, for an f that treats each lane alone. It gives f a slice
// of the lanes at a time, so that only one slice has labels, and each may cost a
// round trip. The slices depend on the sizes alone. The result is at Rest.
func InParts[R bb.Record[R], S bb.Record[S]](m bb.Machine, r R, f func(R) S) S {
	return inParts(m, r, f, mostBits)
}

func inParts[R bb.Record[R], S bb.Record[S]](m bb.Machine, r R, f func(R) S, most int) S {
	lanes, width := bb.Len(r), 0
	r.Map(func(w bb.Word) bb.Word {
		width += len(w)
		return w
	})
	results := make([]S, max(1, min(lanes, (lanes*width+most-1)/most)))
	for i := range results {
		results[i] = bb.Rest(m, f(bb.Slice(r, i*lanes/len(results), (i+1)*lanes/len(results))))
	}
	return bb.Concat(m, results...)
}
