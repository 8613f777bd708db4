package jobs

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/zones"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func (t *insideTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	asker, bits := t.holder.Peer(), t.Grid.Bits()
	lanes := shapes[asker].size
	index := func(lane int) int { return lane - (lanes - len(t.all[asker])) } // padding comes first
	valid := bb.InputBit(m, asker, lanes, func(lane int) bool { return index(lane) >= 0 })
	probes := bb.InputPoints(m, asker, lanes, bits, func(lane int) geo.Point { return t.point(asker, index(lane)) })
	located := zones.Locate(m, bits, t.holder, shapes[t.holder].ofZones(), t.plan, probes)

	// Zones count from 1. Padding is in none.
	zone := bb.Call(m, "mask", func(c *bb.Builder) bb.Word { return bb.Mask(c, valid, located) })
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
//
// The zones' numbers are sorted among the lanes', each before its equals. A count is then
// the gap between the places of two numbers.
func (t *insideTask) revealCounts(m bb.Machine, zone bb.Word, count int) outcome {
	numbers := bb.Public(m, count+1, bb.Width(count+2), func(i int) uint64 { return uint64(i + 1) })
	all := bb.Concat(m, numbers, zone)
	_, sorting := algos.Sort(m, all, algos.Itself)
	places := algos.Follow(m, sorting.Inverse(), bb.Iota(m, bb.Len(all)))
	from, to := bb.Slice(places, 0, count), bb.Slice(places, 1, count+1)
	// The gap is the count plus one, which leaves 0 to stand for a blank.
	gaps := bb.Reveal(m, t.holder, bb.Call(m, "count", func(c *bb.Builder) bb.Word {
		gap := bb.Word(c.Sub(to, from))[:len(places)]
		return bb.Mask(c, c.Less(bb.Const(uint64(t.MinCount), 64), gap), gap)
	}))
	return func() (Result, error) {
		list := t.listZones()
		for i := range list {
			list[i].Count, list[i].Counted = max(int(gaps[i])-1, 0), gaps[i] > 0
		}
		return Result{Zones: list}, nil
	}
}
