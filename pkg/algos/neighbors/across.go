package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Describer masks something of the answering party's points. point tells which point
// a lane stands for, or gives -1 for none. Only a machine that plays the party may call it.
type Describer[R bb.Record[R]] func(lanes int, point func(lane int) int) R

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
	a, limit := newAsking(m, q, asker, holders), q.Space.limit(q.Distance)
	return ask(a, a.timedSites, func(candidates bb.List[timedSite], probes probe, _ func(int) space.Vector) bb.Bit {
		areReal := a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "within", func(c *bb.Builder) bb.Bit {
			var matches []bb.Bit
			for _, candidate := range candidates {
				isNear := q.Space.near(c, probes.vector, candidate.vector, limit)
				matches = append(matches, c.And(isNear, q.isInWindow(c, probes, candidate)))
			}
			return c.And(probes.valid, areReal, c.Or(matches...))
		})
	})
}

// A timedSite is a masked point of the peer's, with its time if the question is timed.
type timedSite struct {
	vector vector
	time   bb.Word
}

func (s timedSite) Map(f bb.Mapper) timedSite { return timedSite{s.vector.Map(f), s.time.Map(f)} }

// timedSites is the Describer of those.
func (a asking) timedSites(lanes int, point func(lane int) int) timedSite {
	s := timedSite{vector: a.fromOwner.vectors(lanes, point)}
	if a.q.Timed {
		s.time = bb.Input(a.m, a.fromOwner.owner, lanes, timeBits, func(i int) uint64 { return a.peer.time(point(i)) + uint64(a.q.Window) })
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

// NearestAcross returns, for each lane of the asker's, the peer's nearest point within
// the Question's Distance. It works as [Within] does. Under a Depth, a point reaches its
// row by a descent, which also opens the comparisons of shuffled sorts.
func NearestAcross[R bb.Record[R]](m bb.Machine, q Question, asker bb.Party, holders [2]Holder, want Wanted, describe Describer[R]) Offer[R] {
	in, peer := q.Space, holders[asker.Peer()]
	if lanes := holders[asker].Points; lanes == 0 || peer.Points == 0 {
		place := make(bb.Word, in.grid.Bits())
		return bb.Zeros(Offer[R]{Square: make(bb.Word, in.squareBits()), Place: bb.Point{X: place, Y: place}, Description: describe(0, nil)}, lanes)
	}
	a, limit := newAsking(m, q, asker, holders), in.limit(q.Distance)
	ruler := newRuler(m, in, asker, a.own.Points, a.size, a.size.Slots)
	describeAll := func(lanes int, point func(int) int) candidate[R] {
		all := candidate[R]{target: ruler.targets(a.fromOwner, lanes, point), description: describe(lanes, point)}
		if want.Place && !in.flat() {
			all.place = a.fromOwner.places(lanes, point)
		}
		return all
	}
	return ask(a, describeAll, func(candidates bb.List[candidate[R]], probes probe, known func(int) space.Vector) Offer[R] {
		var targets []target
		for _, each := range candidates {
			targets = append(targets, each.target)
		}
		squares, areReal := ruler.measure(probes.vector, known, targets), a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "nearest", func(c *bb.Builder) Offer[R] {
			var offers []Offer[R]
			for i, square := range squares(c) {
				offers = append(offers, candidates[i].offer(square, want))
			}
			best := tournament(c, offers, algos.Least(func(o Offer[R]) bb.Word { return o.Square }))
			found := c.And(probes.valid, areReal, atMost(c, best.Square, limit))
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
	target      target
	place       bb.Point
	description R
}

func (c candidate[R]) Map(f bb.Mapper) candidate[R] {
	return candidate[R]{c.target.Map(f), c.place.Map(f), c.description.Map(f)}
}

func (c candidate[R]) offer(square bb.Word, want Wanted) Offer[R] {
	o := Offer[R]{Found: bb.One(), Square: square, Description: c.description}
	if want.Place {
		o.Place = pointOf(site{A: c.target.vector, B: c.place})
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

// ClosestAcross returns one lane with the closest pair of a point of Alice's and one of
// Bob's. Alice's Table must be fitted, and her points sorted by x and then y. Of equally
// close pairs it is the least by its points.
func ClosestAcross(m bb.Machine, q Question, holders [2]Holder) Couple {
	// For one point of Bob's, the least of Alice's nearest also makes the least pair.
	offers := NearestAcross(m, q, bb.Bob, holders, Wanted{Square: true, Place: true}, func(int, func(int) int) bb.Word { return nil })
	bob := holders[bb.Bob]
	if bob.Points == 0 {
		offers = bb.Zeros(offers, 1)
	}
	probes := q.Space.inputPoints(m, bb.Bob, bb.Len(offers), func(i int) geo.Point {
		if bob.Points == 0 {
			return geo.Point{}
		}
		return of(bob.points, bob.Asker(i))
	})
	return algos.Reduce(m, "closer", bb.Call(m, "couple", func(c *bb.Builder) Couple {
		return newCouple(c, c.Not(offers.Found), offers.Square, End{Point: offers.Place}, End{probes, bb.One()})
	}), closer)
}
