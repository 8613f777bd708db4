package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos/internal/fetch"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// fetchCenters gives each probe the centres in its interval of the other party's cover,
// which describe masks.
func fetchCenters[C bb.Record[C]](covered source, shape Shape, probes vector, describe Describer[C]) fetch.Fetched[bb.List[C]] {
	size := shape.table()
	table := fetch.Table[bb.List[C]]{Holder: covered.owner, Keys: covered.starts(size.Rows), Mask: maskSlots(covered, size.Slots, describe)}
	return fetch.Rows(covered.m, table, morton.Key(probes...))
}

// maskSlots returns the Mask of a [fetch.Table] whose rows are the holder's.
func maskSlots[C bb.Record[C]](holder source, slots int, describe Describer[C]) func(lanes int, row func(int) int) bb.List[C] {
	return func(lanes int, row func(lane int) int) bb.List[C] {
		all := make(bb.List[C], slots)
		for slot := range all {
			all[slot] = describe(lanes, func(lane int) int { return holder.list.candidate(row(lane), slot) })
		}
		return all
	}
}
