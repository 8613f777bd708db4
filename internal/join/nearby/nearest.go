package nearby

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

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
	ruler := measure.NewRuler(m, in, a.own.Points, a.size, a.size.Slots)
	// In the plane a place is its vector. Unless that or a distance is needed, their order is enough.
	placeIsVector := want.Place && in.IsFlat()
	onlyRanks := ruler.CanRank() && a.size.Slots > 1 && limit == space.Infinite && !want.Square && !placeIsVector

	candidates := measure.MaskSlots(a.fromOwner, a.size.Slots, func(lanes int, point func(int) int) (c candidate[R]) {
		if c.description = describe(lanes, point); !onlyRanks {
			c.target = a.sites(ruler.Targets)(lanes, point)
		}
		if want.Place && !placeIsVector {
			c.place = a.fromOwner.Places(lanes, point)
		}
		return c
	})
	mask := func(lanes int, index func(int) int) (row nearestRow[R]) {
		if row.candidates = candidates(lanes, index); onlyRanks {
			row.rivals = ruler.Rivals(asker.Peer(), lanes, a.size.Slots, func(lane, slot int) space.Vector { return a.siteIn(index(lane), slot) })
		}
		return row
	}
	probes := ruler.Targets
	if onlyRanks {
		probes = ruler.Vectors
	}
	return ask(a, probes, mask, func(row nearestRow[R], probes probe, known measure.Known) Offer[R] {
		squares, areReal := row.measure(ruler, probes, known), a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "nearest", func(c *bb.Builder) Offer[R] {
			var offers []Offer[R]
			for i, square := range squares(c) {
				offers = append(offers, row.candidates[i].offer(square, want))
			}
			best := Tournament(c, offers, algos.Least(func(o Offer[R]) bb.Word { return o.Square }))
			found := c.And(probes.valid, areReal, measure.AtMost(c, best.Square, limit))
			if !want.Square {
				best.Square = nil
			}
			return bb.Mask(c, found, best)
		})
	})
}

// A nearestRow is the peer's points that may be the nearest. If it has rivals, they take the place
// of the candidates' targets.
type nearestRow[R bb.Record[R]] struct {
	candidates bb.List[candidate[R]]
	rivals     bb.List[measure.Rival]
}

func (r nearestRow[R]) Map(f bb.Mapper) nearestRow[R] {
	return nearestRow[R]{r.candidates.Map(f), r.rivals.Map(f)}
}

// measure returns a box that gives the squared distance to each candidate, or by rivals its rank.
func (r nearestRow[R]) measure(ruler measure.Ruler, p probe, known measure.Known) func(*bb.Builder) []bb.Word {
	if len(r.rivals) > 0 {
		return ruler.Rank(p.target.Vector, r.rivals, known)
	}
	var targets []measure.Target
	for _, c := range r.candidates {
		targets = append(targets, c.target)
	}
	return ruler.Measure(p.target, targets, known)
}

// A candidate is one of those points. Its place is left out if that is its vector.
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

// Tournament returns the op of all of list, side by side where it can be.
func Tournament[R bb.Record[R]](c *bb.Builder, list []R, op algos.Op[R]) R {
	if len(list) == 1 {
		return list[0]
	}
	return op(c, Tournament(c, list[:len(list)/2], op), Tournament(c, list[len(list)/2:], op))
}
