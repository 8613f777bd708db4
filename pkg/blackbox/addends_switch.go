package blackbox

import (
	"iter"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
)

// All that the parties do to Addends together is to move them through switches that one of
// them has set. A switch takes an OT and the bits of a row. It opens nothing and has no gates.

// cross applies the owner's switches to a, in place.
func (m *machine) cross(owner Party, a *Addends, switches addend.Switches) {
	switch {
	case switches.Count == 0 || len(a.rows.Widths) == 0:
		return
	case a.isWhole && a.owner == owner: // the peer's zeros are the same in every order
		if m.Plays(owner) {
			a.rows.Cross(switches)
		}
		return
	}
	a.isWhole = false
	m.countSwitches(owner, switches.Count, a.rows.Bits())
	m.log.step(Step{Op: "switch", Name: owner.String(), Lanes: switches.Count, Width: a.rows.Bits()})
	if m.backend != nil {
		m.Fail(m.backend.Cross(owner, switches, a.rows))
	}
}

// Swaps are some public pairs of lanes, no two of which share a lane, and a masked bit for each.
type Swaps struct {
	Pairs   iter.Seq2[int, int]
	Swapped Bit
}

// Swap returns a after some layers of swaps. A swap is two switches, each set by one party's
// share of the bit. A layer takes a round trip and a half.
func (a Addends) Swap(m Machine, layers ...Swaps) Addends {
	out, party := a.Slice(0, a.lanes), a.owner
	// In each turn a party ends the layer that its peer began, and begins the next.
	for turn := 0; turn <= len(layers); turn++ {
		m.core().cross(party, &out, m.core().switchesOf(party, layers[max(turn-1, 0):min(turn+1, len(layers))]))
		party = party.Peer()
	}
	return out
}

// switchesOf returns the switches that p's shares of some layers set.
func (m *machine) switchesOf(p Party, layers []Swaps) (s addend.Switches) {
	for _, layer := range layers {
		s.Count += Len(layer.Swapped)
	}
	s.Pairs = func(yield func(i, j int) bool) {
		for _, layer := range layers {
			for i, j := range layer.Pairs {
				if !yield(i, j) {
					return
				}
			}
		}
	}
	if m.Plays(p) {
		s.Crossed = column.NewBits(s.Count)
	}
	if m.holdsShares(p) {
		at := 0
		for _, layer := range layers {
			s.Crossed.Paste(at, m.share(layer.Swapped.col).Bits)
			at += Len(layer.Swapped)
		}
	}
	return s
}

// withZeros pairs each of n lanes with one of n more.
func withZeros(n int) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		for i := range n {
			if !yield(i, n+i) {
				return
			}
		}
	}
}

// Mask returns a where keep is set and zeros elsewhere. It swaps each lane with a lane of zeros.
func (a Addends) Mask(m Machine, keep Bit) Addends {
	n := sameLanes(a.lanes, keep.col)
	return a.Slice(0, 2*n).Swap(m, Swaps{withZeros(n), keep}).Slice(n, 2*n)
}

// Ones returns in each lane a number of some width for each of the bits: 1 if it is set, and else 0.
func Ones(m Machine, width int, bits ...Bit) Addends {
	ones := InputAddends(m, Alice, Len(Word(bits)), []int{width}, func(int, int) uint64 { return 1 })
	return ones.MaskEach(m, bits...)
}

// MaskEach returns in each lane a copy of its row for each of the bits, under Mask.
func (a Addends) MaskEach(m Machine, keep ...Bit) Addends {
	n, copies := a.lanes, len(keep)
	inTurn := Gather(Concat(m, keep...), n*copies, func(lane int) int { return lane%copies*n + lane/copies })
	return a.Gather(n*copies, func(lane int) int { return lane / copies }).Mask(m, inTurn).Fold(copies)
}

// MaskBy is Mask for bits that the owner knows, at half the cost. Only a machine that plays the
// owner calls keep.
func (a Addends) MaskBy(m Machine, owner Party, keep func(lane int) bool) Addends {
	n := a.lanes
	switches := addend.Switches{Count: n, Pairs: withZeros(n)}
	if m.Plays(owner) {
		switches.Crossed = column.Split(n, 1, numeric(keep))[0]
	}
	out := a.Slice(0, 2*n)
	m.core().cross(owner, &out, switches)
	return out.Slice(n, 2*n)
}

// Permute is [Permute] for Addends.
func (a Addends) Permute(m Machine, owner Party, from func(lane int) int) Addends {
	hidden, told := m.core().disguise(owner, a.lanes, from)
	return a.permute(m, owner, hidden).Gather(a.lanes, told)
}

// ShuffleAgain is [ShuffleAgain] for Addends.
func (a Addends) ShuffleAgain(m Machine, mix *Mix) Addends {
	return a.permute(m, Alice, mix.from[Alice]).permute(m, Bob, mix.from[Bob])
}

// Unshuffle is [Unshuffle] for Addends.
func (a Addends) Unshuffle(m Machine, mix *Mix) Addends {
	return a.permute(m, Bob, inverse(mix.from[Bob])).permute(m, Alice, inverse(mix.from[Alice]))
}

func (a Addends) permute(m Machine, owner Party, from []int32) Addends {
	if len(a.rows.Widths) == 0 {
		return a
	}
	out := a.Slice(0, a.lanes)
	m.core().cross(owner, &out, waksman.Network(a.lanes, from))
	return out
}
