// Package histogram adds up one party's points by what each has hit, and by its group.
package histogram

import (
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Points are what one party brings to a table. Only a machine that plays the Owner calls their
// functions, and all else is public.
type Points struct {
	Owner bb.Party
	// Lanes includes the padding. Groups is at least 1.
	Lanes, Groups int
	Group         func(lane int) int
	// Widths are those of a cell's totals. The first is a count, and its Value is 1 for a point. All
	// the values of padding are 0.
	Widths []int
	Value  func(lane, total int) uint64
}

// Values masks those of a point in each of n lanes, and zeros for a lane past the last.
func (p Points) Values(m bb.Machine, n int, point func(lane int) int) bb.Addends {
	return bb.InputAddends(m, p.Owner, n, p.Widths, func(lane, total int) uint64 {
		if point(lane) >= p.Lanes {
			return 0
		}
		return p.Value(point(lane), total)
	})
}

// ByGroup returns the lane that has each place, in the order of the groups and then of the lanes.
// Only a machine that plays the Owner may call it.
func (p Points) ByGroup(m bb.Machine) func(place int) int {
	if !m.Plays(p.Owner) {
		return nil
	}
	members := make([][]int32, p.Groups)
	for lane := range p.Lanes {
		group := p.Group(lane)
		members[group] = append(members[group], int32(lane))
	}
	order := slices.Concat(members...)
	return func(place int) int { return int(order[place]) }
}

// Kinds are what can be hit. They are public.
type Kinds struct {
	// Number is at least 1.
	Number int
	// Key gives the word that stands for each. The keys rise. A hit that has none of them has a
	// key below them all, and so has every hit of padding.
	Key func(kind int) uint64
}

// AddUp returns a lane for each kind, and within that for each group, with the totals of the points
// that hit it. No point has two hits of one kind.
//
// It goes by each kind or by a sort, whichever is quicker for the public sizes.
func (p Points) AddUp(m bb.Machine, kinds Kinds, hits bb.List[bb.Word]) bb.Addends {
	t := tally{p, kinds}
	ways := []func(bb.Machine) bb.Addends{func(m bb.Machine) bb.Addends { return t.bySort(m, bb.On(m, hits)) }}
	if kinds.Number <= mostKindsPerHit*len(hits) && kinds.Number*len(hits) <= mostDecodingGates {
		ways = append(ways, func(m bb.Machine) bb.Addends { return t.byKind(m, bb.On(m, hits)) })
	}
	return bb.Quickest(m, ways...)
}

// Past these, it is not worth asking whether to go by each kind.
const mostKindsPerHit, mostDecodingGates = 1024, 1 << 17

type tally struct {
	Points
	kinds Kinds
}

// Steps returns each lane of a but the first, less the lane before it. It undoes a running sum.
func Steps(a bb.Addends) bb.Addends { return a.Slice(1, a.Len()).Minus(a.Slice(0, a.Len()-1)) }
