// Package speed measures the engine's rates, through its public interface alone.
package speed

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// Distances inputs so many pairs of points with 32-bit coordinates, and returns
// a function that runs the distance box on them all. That function moves nothing
// but garbled tables.
func Distances(m bb.Machine, lanes int) func() bb.Word {
	in := make(bb.List[bb.Word], 4)
	for i := range in {
		in[i] = bb.Input(m, bb.Bob, lanes, 32, func(lane int) uint64 { return uint64(lane >> i) })
	}
	bb.Wake(m, in)
	Settle(m, in[0])
	return func() bb.Word {
		return bb.Call(m, "distance", func(c *bb.Builder) bb.Word { return c.SquaredDistance(in[:2], in[2:]) })
	}
}

// Settle returns once both parties have computed w, with nothing left unsent.
// It reveals one bit of w to both.
func Settle(m bb.Machine, w bb.Word) {
	bit := bb.Slice(w[:1], 0, 1)
	bb.Reveal(m, bb.Alice, bit)
	bb.Reveal(m, bb.Bob, bit)
}
