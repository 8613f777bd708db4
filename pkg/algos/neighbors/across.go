package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A trial is the asker's points, each beside the candidates of its row of the peer's.
type trial[R bb.Record[R]] struct {
	probe      vector
	start      bb.Word // of its window, if the question is timed
	valid      bb.Bit  // the probe is not padding
	nonEmpty   bb.Bit  // the peer has a point, so that the candidates are real
	candidates bb.List[bb.Pair[vector, R]]
}

func (t trial[R]) Map(f bb.Mapper) trial[R] {
	return trial[R]{t.probe.Map(f), t.start.Map(f), t.valid.Map(f), t.nonEmpty.Map(f), t.candidates.Map(f)}
}

// A Describer masks something of the answering party's points. point tells which point
// a lane stands for, or gives -1 for none. Only a machine that plays the party may call it.
type Describer[R bb.Record[R]] func(lanes int, point func(lane int) int) R

// newTrial finds the row of each of the asker's points, and fetches its candidates with
// their descriptions. Both parties must have a lane.
func newTrial[R bb.Record[R]](m bb.Machine, q Question, asker bb.Party, holders [2]Holder, describe Describer[R]) trial[R] {
	owner := asker.Peer()
	in, own, peer := q.Space, holders[asker], holders[owner]
	fromAsker, fromOwner := own.source(m, in, asker), peer.source(m, in, owner)
	rows, slots := q.rows(peer.TableShape)
	t := trial[R]{
		probe:      fromAsker.probes(),
		valid:      fromAsker.realProbes(),
		nonEmpty:   bb.InputBit(m, owner, own.Points, func(int) bool { return len(peer.points) > 0 }),
		candidates: make(bb.List[bb.Pair[vector, R]], slots),
	}
	for slot := range t.candidates {
		point := fromOwner.slot(slot)
		t.candidates[slot] = bb.PairOf(fromOwner.vectors(rows, point), describe(rows, point))
	}
	if peer.Depth > 0 {
		var plan *descentPlan
		if m.Plays(owner) {
			plan = peer.descent
		}
		t.candidates = algos.Lookup(m, t.candidates, descend(m, in, owner, plan, peer.Points, peer.Depth, t.probe))
		return t
	}

	starts := fromOwner.starts(rows)
	requests := morton.Key(t.probe...)
	if q.Timed {
		t.start = bb.Input(m, asker, own.Points, timeBits, func(i int) uint64 { return own.time(own.Asker(i)) })
		starts = bb.Key(bb.Input(m, owner, rows, q.keyBits(), func(i int) uint64 { return peer.rows[i].Key }), starts)
		requests = bb.Key(bb.Input(m, asker, own.Points, q.keyBits(), func(i int) uint64 { return of(own.keys, own.Asker(i)) }), requests)
	}
	matching, _ := algos.Match(m, starts, requests)
	t.candidates = algos.Fetch(m, matching, t.candidates)
	return t
}

// Within reports, for each lane of the asker's, whether the peer has a point that the
// Question counts. Padding has none. The peer's Table must be fitted, and the holders
// are indexed by party.
//
// The peer's rows and the asker's points are merged, and each point is held against the
// slots of its row. Which row that is, and which slot matched, stay masked. All that is
// opened is a shuffled permutation.
func Within(m bb.Machine, q Question, asker bb.Party, holders [2]Holder) bb.Bit {
	peer := holders[asker.Peer()]
	if holders[asker].Points == 0 || peer.Points == 0 {
		return bb.Zeros(bb.Bit{}, holders[asker].Points)
	}
	all := newTrial(m, q, asker, holders, func(lanes int, point func(int) int) bb.Word {
		if !q.Timed {
			return nil
		}
		return bb.Input(m, asker.Peer(), lanes, timeBits, func(i int) uint64 { return peer.time(point(i)) + uint64(q.Window) })
	})
	limit := q.Space.limit(q.Distance)
	return parts.InParts(m, all, func(t trial[bb.Word]) bb.Bit {
		return bb.Call(m, "within", func(c *bb.Builder) bb.Bit {
			var matches []bb.Bit
			for _, candidate := range t.candidates {
				match := q.Space.near(c, t.probe, candidate.A, limit)
				if q.Timed { // a time before the start wraps round to a large one
					match = c.And(match, c.Less(bb.Word(c.Sub(candidate.B, t.start)), bb.Const(q.span(), timeBits+1)))
				}
				matches = append(matches, match)
			}
			return c.And(t.valid, t.nonEmpty, c.Or(matches...))
		})
	})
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
	type described = bb.Pair[bb.Point, R]
	all := newTrial(m, q, asker, holders, func(lanes int, point func(int) int) described {
		d := described{B: describe(lanes, point)}
		if want.Place && !in.flat() {
			d.A = peer.source(m, in, asker.Peer()).places(lanes, point)
		}
		return d
	})
	limit := in.limit(q.Distance)
	return parts.InParts(m, all, func(t trial[described]) Offer[R] {
		return bb.Call(m, "nearest", func(c *bb.Builder) Offer[R] {
			var offers []Offer[R]
			for _, candidate := range t.candidates {
				o := Offer[R]{Found: bb.One(), Square: c.SquaredDistance(t.probe, candidate.A), Description: candidate.B.B}
				if want.Place {
					o.Place = pointOf(site{A: candidate.A, B: candidate.B.A})
				}
				offers = append(offers, o)
			}
			best := tournament(c, offers, algos.Least(func(o Offer[R]) bb.Word { return o.Square }))
			found := c.And(t.valid, t.nonEmpty, atMost(c, best.Square, limit))
			if !want.Square {
				best.Square = nil
			}
			return bb.Mask(c, found, best)
		})
	})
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
