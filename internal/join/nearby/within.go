package nearby

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Within reports, for each lane of the asker's, whether the peer has a point that the
// Question counts. Padding has none. The peer's Table must be fitted, and the holders
// are indexed by party.
//
// The peer's rows and the asker's points are merged, and each point is held against the
// slots of its row. Which row that is, and which slot matched, stay masked. All that is
// opened is shuffled permutations.
func Within(m bb.Machine, q Question, asker bb.Party, holders [2]Holder) bb.Bit {
	if holders[asker].Points == 0 || holders[asker.Peer()].Points == 0 {
		return bb.Zeros(bb.Bit{}, holders[asker].Points)
	}
	a := newAsking(m, q, asker, holders)
	nothing := func(int, func(int) int) bb.Word { return nil }
	return askInReach(a, nothing, func(c *bb.Builder, counts bb.Bit, inReach []bb.Word, _ bb.Word) bb.Bit {
		return c.And(counts, c.Or(slices.Concat(inReach...)...))
	})
}

// askInReach holds each of the asker's points against the slots of its row, and has a box make an
// answer of that. The box gets a bit that is set unless the point or the sites are only padding,
// for each slot a bit for each band that reaches it, and what more of the row is masked.
func askInReach[R bb.Record[R], A bb.Record[A]](a asking, more lookup.Masker[R], box func(c *bb.Builder, counts bb.Bit, inReach []bb.Word, more R) A) A {
	type row = bb.Pair[bb.List[timedSite], R]
	gauge := measure.NewGauge(a.m, a.q.Space, a.q.limits(), a.own.Points, a.size)
	sites := measure.MaskSlots(a.fromOwner, a.size.Slots, a.timedSites(gauge))
	mask := func(lanes int, index func(int) int) row { return bb.PairOf(sites(lanes, index), more(lanes, index)) }
	return ask(a, gauge.Targets, mask, func(rows row, probes probe, known measure.Known) A {
		var targets []measure.Target
		for _, site := range rows.A {
			targets = append(targets, site.target)
		}
		within, areReal := gauge.Within(probes.target, targets, known), a.peerHasPoints(bb.Len(probes))
		return bb.Call(a.m, "within", func(c *bb.Builder) A {
			inReach := within(c)
			for i, site := range rows.A {
				inReach[i] = bb.Mask(c, a.q.isInWindow(c, probes, site), inReach[i])
			}
			return box(c, c.And(probes.valid, areReal), inReach, rows.B)
		})
	})
}

// A timedSite is a masked point of the peer's, with its time if the question is timed.
type timedSite struct {
	target measure.Target
	time   bb.Word
}

func (s timedSite) Map(f bb.Mapper) timedSite { return timedSite{s.target.Map(f), s.time.Map(f)} }

// timedSites returns the Describer of those.
func (a asking) timedSites(gauge measure.Gauge) measure.Describer[timedSite] {
	return func(lanes int, point func(lane int) int) timedSite {
		s := timedSite{target: a.sites(gauge.Targets)(lanes, point)}
		if a.q.Timed {
			s.time = bb.Input(a.m, a.fromOwner.Owner, lanes, TimeBits, func(i int) uint64 { return a.peer.time(point(i)) + uint64(a.q.Window) })
		}
		return s
	}
}

// isInWindow reports whether a site is near enough in time. Without times, all are.
func (q Question) isInWindow(c *bb.Builder, p probe, s timedSite) bb.Bit {
	if !q.Timed {
		return bb.One()
	}
	sinceStart := bb.Word(c.Sub(s.time, p.start)) // a time before the start wraps round to a large one
	return c.Less(sinceStart, bb.Const(q.span(), TimeBits+1))
}
