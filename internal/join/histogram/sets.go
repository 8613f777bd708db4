package histogram

import (
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Sets are lists of lines, which only their Owner knows. None is empty.
type Sets struct {
	Owner bb.Party
	Lines [][]int32
	// Members bounds their lengths together, and is public.
	Members int
}

// Copies takes a lane for each set, and perhaps more lanes of zeros. It returns a lane for each
// member of each set in turn, with the totals of that set, and then zeros. The peer sees only a
// permutation.
//
// Each set's totals travel to its first member as their step from the set before. A running sum
// then copies them to the others.
func (s Sets) Copies(m bb.Machine, totals bb.Addends) bb.Addends {
	lanes := max(s.Members, totals.Len()) + 1
	var starts []int32
	if m.Plays(s.Owner) {
		starts = []int32{0}
		for set, lines := range s.Lines {
			starts = append(starts, starts[set]+int32(len(lines))) // the last takes the step down to zero
		}
	}
	steps := Steps(totals.Slice(-1, lanes))
	return Scatter(m, s.Owner, steps, starts).RunningSum().Slice(0, s.Members)
}

// Scatter moves the first lanes of a to the places that the owner lists, and the rest to the others.
func Scatter(m bb.Machine, owner bb.Party, a bb.Addends, places []int32) bb.Addends {
	var from []int32
	if m.Plays(owner) {
		from = slices.Repeat([]int32{free}, a.Len())
		for lane, place := range places {
			from[place] = int32(lane)
		}
		fillFree(from, len(places))
	}
	return a.Permute(m, owner, func(place int) int { return int(from[place]) })
}

// SumByLine takes what Copies does. It returns a lane for each of so many lines, with the sum of the
// sets that have it.
func (s Sets) SumByLine(m bb.Machine, totals bb.Addends, lines int) bb.Addends {
	members := slices.Concat(s.Lines...)
	return SumBy(m, s.Owner, s.Copies(m, totals), lines, func(member int) int {
		if member >= len(members) {
			return 0 // to which it adds nothing
		}
		return int(members[member])
	})
}
