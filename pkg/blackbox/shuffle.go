package blackbox

import (
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
)

// ErrNotPermutation is the error of a machine that was given, or opened, lane
// numbers in which one is repeated or out of range.
var ErrNotPermutation = errors.New("blackbox: the lane numbers are not a permutation")

// Permute returns the batch whose lane i is lane from(i) of r, for a permutation
// that the owner knows and the peer does not learn. Only a machine that plays
// the owner calls from. It costs one OT for each of about n log n switches, no
// gates, and a round trip: on a Mixed Engine, for every four million switches. The result is at Rest.
func Permute[R Record[R]](m Machine, owner Party, r R, from func(lane int) int) R {
	lanes := Len(r)
	hidden, told := m.core().disguise(owner, lanes, from)
	return Gather(permute(m, owner, r, hidden), lanes, told)
}

// disguise splits the owner's permutation in two. The time to program a network depends on its
// permutation, so that gets a random one. The rest is then random too, and the peer is told it.
func (m *machine) disguise(owner Party, lanes int, from func(lane int) int) (hidden []int32, told func(int) int) {
	hidden = m.randomOrder(owner, lanes)
	if hidden == nil {
		return nil, m.tell(owner, lanes, nil)
	}
	order := make([]int32, lanes)
	for i := range order {
		order[i] = int32(from(i))
	}
	if !isPermutation(order) {
		m.Fail(ErrNotPermutation)
		return nil, lookUp(nil)
	}
	back := inverse(hidden)
	for i, j := range order {
		order[i] = back[j]
	}
	return hidden, m.tell(owner, lanes, order)
}

// randomOrder returns a uniform permutation if m plays the owner, and else nil.
func (m *machine) randomOrder(owner Party, lanes int) []int32 {
	if !m.Plays(owner) {
		return nil
	}
	order := make([]int32, lanes)
	for i := range order {
		order[i] = int32(i)
	}
	m.backend.Rand().Shuffle(lanes, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

// A Mix is a uniformly random permutation that neither party knows. Each drew
// one permutation, and the Mix is Alice's followed by Bob's.
type Mix struct {
	lanes int
	from  [2][]int32
}

// Shuffle returns the lanes of r in the order of a fresh Mix. It costs two
// Permutes, which share their round trips.
func Shuffle[R Record[R]](m Machine, r R) (R, *Mix) {
	mix := &Mix{lanes: Len(r)}
	for p := range mix.from {
		mix.from[p] = m.core().randomOrder(Party(p), mix.lanes)
	}
	return ShuffleAgain(m, mix, r), mix
}

// ShuffleAgain moves the lanes of r as the Shuffle that made mix moved its own.
func ShuffleAgain[R Record[R]](m Machine, mix *Mix, r R) R {
	sameLanes(Len(r), &column.Column{Lanes: mix.lanes})
	return permute(m, Bob, permute(m, Alice, r, mix.from[Alice]), mix.from[Bob])
}

// Unshuffle moves the lanes of r back to where they were before mix.
func Unshuffle[R Record[R]](m Machine, mix *Mix, r R) R {
	sameLanes(Len(r), &column.Column{Lanes: mix.lanes})
	return permute(m, Alice, permute(m, Bob, r, inverse(mix.from[Bob])), inverse(mix.from[Alice]))
}

func permute[R Record[R]](machine Machine, owner Party, r R, from []int32) R {
	m, lanes, bits := machine.core(), Len(r), flatten(r)
	if lanes < 2 {
		return r
	}
	// A constant is the same in every order, and a bit that r holds twice
	// need only travel once.
	var moving Word
	moved := map[*column.Column]*column.Column{}
	for _, b := range bits {
		if b.col != nil && b.col.Form != column.Constant && moved[b.col] == nil {
			moved[b.col] = &column.Column{Lanes: lanes, Form: column.Shared}
			moving = append(moving, b)
		}
	}
	if len(moving) == 0 {
		return r
	}
	m.countSwitches(owner, waksman.Switches(lanes), len(moving))
	m.log.step(Step{Op: "permute", Name: owner.String(), Lanes: lanes, Width: len(moving)})
	if m.backend != nil {
		shares, err := m.backend.Permute(owner, from, lanes, m.shares(moving, lanes))
		m.Fail(err)
		for i, s := range shares {
			moved[moving[i].col].Bits = s
		}
	}
	return mapBits(r, func(b Bit) Bit {
		if c := moved[b.col]; c != nil {
			return Bit{col: c}
		}
		return b
	})
}

// countSwitches counts the OTs and the messages of the owner's switches, on rows of some width.
func (m *machine) countSwitches(owner Party, switches, width int) {
	perExchange := waksman.PerExchange(m.engine.Mixed)
	for first := 0; first < switches; first += perExchange {
		count := min(switches-first, perExchange)
		m.transfer(owner, count)
		m.meter.send(owner.Peer(), int64(count)*int64((width+7)/8))
	}
}

func inverse(order []int32) []int32 {
	back := slices.Clone(order)
	for i, j := range order {
		back[j] = int32(i)
	}
	return back
}

func isPermutation(order []int32) bool {
	seen := make([]bool, len(order))
	for _, j := range order {
		if j < 0 || int(j) >= len(order) || seen[j] {
			return false
		}
		seen[j] = true
	}
	return true
}
