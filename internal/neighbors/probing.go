package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// fetchCenters gives each probe the centres in its interval of the other party's cover,
// which describe masks.
func fetchCenters[C bb.Record[C]](m bb.Machine, covered measure.Source, shape Shape, probes measure.Vector, describe measure.Describer[C]) lookup.Fetched[bb.List[C]] {
	size := shape.table()
	table := lookup.Table[bb.List[C]]{Holder: covered.Owner, Keys: covered.Starts(size.Rows), Mask: measure.MaskSlots(covered, size.Slots, describe)}
	return lookup.Rows(m, table, algos.MortonKey(probes...))
}
