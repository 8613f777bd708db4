package jobs

import (
	"github.com/smcgeo/smcgeo/internal/histogram"
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/zones"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// locate returns for each lane the Number of its zone plus one, or 0 if it is in none or
// is padding. index gives the record in a lane, or less than 0 for padding.
func (t *insideTask) locate(m bb.Machine, shapes [2]shape) (zone bb.Word, index func(lane int) int) {
	asker, bits := t.holder.Peer(), t.Grid.Bits()
	lanes := shapes[asker].size
	index = func(lane int) int { return lane - (lanes - len(t.all[asker])) } // padding comes first
	valid := bb.InputBit(m, asker, lanes, func(lane int) bool { return index(lane) >= 0 })
	point := func(lane int) geo.Point { return t.point(asker, index(lane)) }
	located := zones.LocatePeers(m, bits, t.holder, shapes[t.holder].ofZones(), t.plan, lanes, point)
	return bb.Call(m, "mask", func(c *bb.Builder) bb.Word { return bb.Mask(c, valid, located) }), index
}

func (t *insideTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	asker := t.holder.Peer()
	zone, index := t.locate(m, shapes)
	if t.Reveal == RevealCount {
		outcomes[t.holder] = t.revealCounts(m, zone, shapes[t.holder].zones)
		return outcomes
	}
	id := func(int) string { return "" }
	if t.Reveal == RevealLabel {
		id = revealIDs(m, asker, algos.Lookup(m, inputIDs(m, t.holder, 1+shapes[t.holder].zones, func(number int) []byte {
			if number == 0 || number > len(t.zones) {
				return nil
			}
			return t.zones[number-1].ID
		}), zone))
	}
	inside := bb.Call(m, "any", func(c *bb.Builder) bb.Bit { return c.Or(zone...) })
	for _, p := range t.To.members() {
		matches := revealMatches(m, p, t.Reveal, inside, func(lane int) (Match, bool) {
			return Match{Site: t.site(asker, index(lane)), Zone: id(lane)}, index(lane) >= 0
		})
		outcomes[p] = func() (Result, error) {
			r, err := matches()
			if p == t.holder {
				r.Zones = t.listZones()
			}
			return r, err
		}
	}
	return outcomes
}

// revealCounts tells the holder how many lanes each zone has, unless they are too few.
func (t *insideTask) revealCounts(m bb.Machine, zone bb.Word, count int) outcome {
	cells := histogram.Cells{Number: count, Key: func(cell int) uint64 { return uint64(cell + 1) }, MostItems: bb.Len(zone)}
	counts := cells.Add(m, histogram.Item{Key: zone}).Count
	shown := bb.Reveal(m, t.holder, bb.Call(m, "count", func(c *bb.Builder) bb.Word {
		isShown := c.Not(c.Less(counts, bb.Const(uint64(t.MinCount), 64)))
		return bb.Mask(c, isShown, bb.Key(counts, bb.Const(1, 1)))
	}))
	return func() (Result, error) {
		list := t.listZones()
		for i := range list {
			list[i].Count, list[i].Counted = int(shown[i]>>1), shown[i]&1 == 1
		}
		return Result{Zones: list}, nil
	}
}
