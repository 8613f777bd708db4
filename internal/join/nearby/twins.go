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
func ToTwins(m bb.Machine, holder bb.Party, h Holder, lines int, totals bb.Addends) bb.Addends {
	sets := histogram.Sets{Owner: holder, Members: lines}
	if m.Plays(holder) {
		sets.Lines = h.twins.lines
	}
	each := totals.Len() / lines
	return histogram.Scatter(m, holder, sets.Copies(m, totals.Fold(each)), slices.Concat(sets.Lines...)).Unfold(each)
}
