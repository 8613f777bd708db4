package nearby

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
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
	a, limit := newAsking(m, q, asker, holders), q.Space.Limit(q.Distance)
	return ask(a, a.timedSites, func(candidates bb.List[timedSite], probes probe, _ func(int) space.Vector) bb.Bit {
		areReal := a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "within", func(c *bb.Builder) bb.Bit {
			var matches []bb.Bit
			for _, candidate := range candidates {
				isNear := q.Space.Near(c, probes.vector, candidate.vector, limit)
				matches = append(matches, c.And(isNear, q.isInWindow(c, probes, candidate)))
			}
			return c.And(probes.valid, areReal, c.Or(matches...))
		})
	})
}

// A timedSite is a masked point of the peer's, with its time if the question is timed.
type timedSite struct {
	vector measure.Vector
	time   bb.Word
}

func (s timedSite) Map(f bb.Mapper) timedSite { return timedSite{s.vector.Map(f), s.time.Map(f)} }

// timedSites is the Describer of those.
func (a asking) timedSites(lanes int, point func(lane int) int) timedSite {
	s := timedSite{vector: a.fromOwner.Vectors(lanes, point)}
	if a.q.Timed {
		s.time = bb.Input(a.m, a.fromOwner.Owner, lanes, timeBits, func(i int) uint64 { return a.peer.time(point(i)) + uint64(a.q.Window) })
	}
	return s
}

// isInWindow reports whether a site is near enough in time. Without times, all are.
func (q Question) isInWindow(c *bb.Builder, p probe, s timedSite) bb.Bit {
	if !q.Timed {
		return bb.One()
	}
	sinceStart := bb.Word(c.Sub(s.time, p.start)) // a time before the start wraps round to a large one
	return c.Less(sinceStart, bb.Const(q.span(), timeBits+1))
}

// An Offer is the peer's nearest point to one of the asker's. It is all zeros unless Found.
type Offer[R bb.Record[R]] struct {
	Found       bb.Bit
	Square      bb.Word // the squared distance, in the units of the Space
	Place       bb.Point
	Description R
}

// Map implements blackbox.Record.
func (o Offer[R]) Map(f bb.Mapper) Offer[R] {
	return Offer[R]{o.Found.Map(f), o.Square.Map(f), o.Place.Map(f), o.Description.Map(f)}
}

// Wanted says which fields of an Offer to fill. Each costs gates.
type Wanted struct{ Square, Place bool }

// Nearest returns, for each lane of the asker's, the peer's nearest point within
// the Question's Distance. It works as [Within] does. Under a Depth, a point reaches its
// row by a descent, which also opens the comparisons of shuffled sorts.
func Nearest[R bb.Record[R]](m bb.Machine, q Question, asker bb.Party, holders [2]Holder, want Wanted, describe measure.Describer[R]) Offer[R] {
	in, peer := q.Space, holders[asker.Peer()]
	if lanes := holders[asker].Points; lanes == 0 || peer.Points == 0 {
		place := make(bb.Word, in.Grid.Bits())
		return bb.Zeros(Offer[R]{Square: make(bb.Word, in.SquareBits()), Place: bb.Point{X: place, Y: place}, Description: describe(0, nil)}, lanes)
	}
	a, limit := newAsking(m, q, asker, holders), in.Limit(q.Distance)
	ruler := measure.NewRuler(m, in, asker, a.own.Points, a.size, a.size.Slots)
	describeAll := func(lanes int, point func(int) int) candidate[R] {
		all := candidate[R]{target: ruler.Targets(a.fromOwner, lanes, point), description: describe(lanes, point)}
		if want.Place && !in.IsFlat() {
			all.place = a.fromOwner.Places(lanes, point)
		}
		return all
	}
	return ask(a, describeAll, func(candidates bb.List[candidate[R]], probes probe, known func(int) space.Vector) Offer[R] {
		var targets []measure.Target
		for _, each := range candidates {
			targets = append(targets, each.target)
		}
		squares, areReal := ruler.Measure(probes.vector, known, targets), a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "nearest", func(c *bb.Builder) Offer[R] {
			var offers []Offer[R]
			for i, square := range squares(c) {
				offers = append(offers, candidates[i].offer(square, want))
			}
			best := tournament(c, offers, algos.Least(func(o Offer[R]) bb.Word { return o.Square }))
			found := c.And(probes.valid, areReal, measure.AtMost(c, best.Square, limit))
			if !want.Square {
				best.Square = nil
			}
			return bb.Mask(c, found, best)
		})
	})
}

// A candidate is a point of the peer's that may be the nearest. In the plane its place is
// its vector, and is left out.
type candidate[R bb.Record[R]] struct {
	target      measure.Target
	place       bb.Point
	description R
}

func (c candidate[R]) Map(f bb.Mapper) candidate[R] {
	return candidate[R]{c.target.Map(f), c.place.Map(f), c.description.Map(f)}
}

func (c candidate[R]) offer(square bb.Word, want Wanted) Offer[R] {
	o := Offer[R]{Found: bb.One(), Square: square, Description: c.description}
	if want.Place {
		o.Place = measure.PointOf(measure.Site{A: c.target.Vector, B: c.place})
	}
	return o
}

// tournament returns the op of all of list, side by side where it can be.
func tournament[R bb.Record[R]](c *bb.Builder, list []R, op algos.Op[R]) R {
	if len(list) == 1 {
		return list[0]
	}
	return op(c, tournament(c, list[:len(list)/2], op), tournament(c, list[len(list)/2:], op))
}
