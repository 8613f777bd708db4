package nearby

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Lines that have all their sites at one and the same place are twins, as the practices in one
// building are. No row could part their circles. So a table ByCrossings has one line for each set
// of twins, and [ToTwins] copies its totals. A line without a twin is a set of its own.
type twins struct {
	// lines lists those of each set.
	lines [][]int32
	// sites are those of the first line of each set, in order. Their Line is the number of the set.
	sites []space.Site
}

func (t *Table) findTwins(ctx context.Context) (*twins, error) {
	sites, err := t.sitesByLine(ctx)
	found, setAt := &twins{}, map[space.Vector]int{}
	for len(sites) > 0 && err == nil {
		first, n, isOnePlace := sites[0], 1, true
		for ; n < len(sites) && sites[n].Line == first.Line; n++ {
			isOnePlace = isOnePlace && sites[n].Vector == first.Vector
		}
		set, isTaken := setAt[first.Vector]
		if !isOnePlace || !isTaken {
			set, found.lines = len(found.lines), append(found.lines, nil)
			for _, site := range sites[:n] {
				site.Line = int32(set)
				found.sites = append(found.sites, site)
			}
		}
		if isOnePlace {
			setAt[first.Vector] = set
		}
		found.lines[set], sites = append(found.lines[set], first.Line), sites[n:]
	}
	return found, err
}

// ToTwins takes equally many lanes of totals for each line of a table ByCrossings, and returns
// those of each of so many lines of its holder's. The peer sees only two permutations.
//
// Each set's totals travel as their step from the set before, to the first of a run of lanes with
// one for each of its lines. A running sum then copies them along that run.
func ToTwins(m bb.Machine, holder bb.Party, h Holder, lines int, totals bb.Addends) bb.Addends {
	var stepIn, laneOf []int32
	if m.Plays(holder) {
		stepIn, laneOf = h.twins.orders(lines)
	}
	each := totals.Len() / lines
	steps := histogram.Steps(totals.Fold(each).Slice(-1, lines+1))
	copies := steps.Permute(m, holder, func(lane int) int { return int(stepIn[lane]) }).RunningSum().Slice(0, lines)
	return copies.Permute(m, holder, func(line int) int { return int(laneOf[line]) }).Unfold(each)
}

// orders returns the step that each lane of the runs takes, and the lane of each line. The step down
// to zero follows the last run, and the steps after it are zeros.
func (t *twins) orders(lines int) (stepIn, laneOf []int32) {
	const unset = -1
	stepIn, laneOf = slices.Repeat([]int32{unset}, lines+1), slices.Repeat([]int32{unset}, lines)
	lane := int32(0)
	for set, members := range t.lines {
		stepIn[lane] = int32(set)
		for _, line := range members {
			laneOf[line], lane = lane, lane+1
		}
	}
	stepIn[lane] = int32(len(t.lines))
	fill := func(order []int32, next int32) {
		for i := range order {
			if order[i] == unset {
				order[i], next = next, next+1
			}
		}
	}
	fill(stepIn, int32(len(t.lines))+1)
	fill(laneOf, lane)
	return stepIn, laneOf
}
