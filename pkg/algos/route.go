package algos

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// A Routing is a permutation of lanes that neither party knows. Once it is set
// up, any records can follow it either way, for a shuffle and no gates.
type Routing struct {
	// It is the mix, followed by a public permutation that the mix has made
	// uniformly random. A backward Routing is the inverse of that.
	mix          *bb.Mix
	dest, source func(int) int
	backward     bool
}

// Route moves each lane of r to the lane that dest names. The destinations must
// be a full permutation; if not, the machine fails. To fill only some lanes, use
// Scatter.
//
// It shuffles the records and opens their destinations, which are then a
// uniformly random permutation. It costs no gates. The result is at Rest.
func Route[R bb.Record[R]](m bb.Machine, r R, dest bb.Word) (R, *Routing) {
	mixed, mix := bb.Shuffle(m, bb.PairOf(r, dest))
	h := &Routing{mix: mix}
	h.dest, h.source = bb.OpenPermutation(m, mixed.B)
	return bb.Gather(mixed, bb.Len(dest), h.source).A, h
}

// newRouting returns the Routing of Route without moving any records.
func newRouting(m bb.Machine, dest bb.Word) *Routing {
	_, h := Route(m, bb.Word(nil), dest)
	return h
}

// Inverse returns the Routing that undoes h.
func (h *Routing) Inverse() *Routing { return &Routing{h.mix, h.dest, h.source, !h.backward} }

// Follow moves the lanes of r along h. It opens nothing. The result is at Rest.
func Follow[R bb.Record[R]](m bb.Machine, h *Routing, r R) R {
	if h.backward {
		return bb.Unshuffle(m, h.mix, bb.Gather(bb.Rest(m, r), bb.Len(r), h.dest))
	}
	return bb.Gather(bb.ShuffleAgain(m, h.mix, r), bb.Len(r), h.source)
}

// FollowAddends is Follow for Addends.
func (h *Routing) FollowAddends(m bb.Machine, a bb.Addends) bb.Addends {
	if h.backward {
		return a.Gather(a.Len(), h.dest).Unshuffle(m, h.mix)
	}
	return a.ShuffleAgain(m, h.mix).Gather(a.Len(), h.source)
}

// Compact moves the lanes where keep is set to the front, and the others behind
// them, each in their order. How many were kept stays masked.
//
// It is a scan and a Route, whose destinations cover the dropped lanes too.
func Compact[R bb.Record[R]](m bb.Machine, r R, keep bb.Bit) (R, *Routing) {
	n := bb.Len(keep)
	width, lane := bb.Width(n), bb.Iota(m, n)
	kept := RunningCounts(m, width, keep)[0]
	total := bb.Gather(kept, n, func(int) int { return n - 1 })
	return Route(m, r, bb.Call(m, "destination", func(c *bb.Builder) bb.Word {
		// A kept lane goes to kept - 1, and another to total + lane - kept.
		s := c.NewSum(width)
		s.Add(bb.Select(c, keep, kept, bb.Word(c.Sub(total, kept)).Resize(width)).Signed(), 0)
		s.Add(bb.Select(c, keep, c.Invert(bb.Const(0, width)), lane).Signed(), 0)
		return s.Word()
	}))
}
