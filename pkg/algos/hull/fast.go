package hull

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A turn is a masked event of an Outline.
type turn struct {
	Angle     bb.Word
	Direction bb.Vector
	Corner    bb.Point
	Bobs      bb.Bit // it is Bob's, not Alice's
}

func (t turn) Map(f bb.Mapper) turn {
	return turn{t.Angle.Map(f), t.Direction.Map(f), t.Corner.Map(f), t.Bobs.Map(f)}
}

// A side is a masked Outline.
type side struct {
	Turns      turn
	EndsCorner bb.Bit
	Empty      bb.Bit // one lane
}

func (s side) Map(f bb.Mapper) side { return side{s.Turns.Map(f), s.EndsCorner.Map(f), s.Empty.Map(f)} }

// Fast marks each party's corners of the joint hull, given their own hulls. The
// arguments and the result are indexed by party, and a machine needs only the
// outlines of the parties that it plays.
//
// A party's corner is a corner of the joint hull if there is a direction in
// which it lies farther out than the peer's farthest, or a range of directions
// in which the two are the same point. Between two events of the merged outlines
// both farthest corners stay the same, so a test at each event decides it.
//
// Only bits and the capacities are public, and nothing is opened. It costs one
// product of vectors a lane, a merge, and one round trip.
func Fast(m bb.Machine, bits int, capacity [2]int, outlines [2]*Outline) [2]Marks {
	sides, turns, merging, rival, ahead := race(m, bits, capacity, outlines)
	n := bb.Len(turns)
	owned := bb.Call(m, "owner", func(c *bb.Builder) bb.List[bb.Bit] { return bb.List[bb.Bit]{c.Not(turns.Bobs), turns.Bobs} })

	// Mark the corners of each arc, from one event to the next.
	aheadNext, nextAngle := algos.Next(ahead), algos.Next(turns.Angle)
	empty := bb.Repeat(bb.List[bb.Bit]{sides[bb.Alice].Empty, sides[bb.Bob].Empty}, n)
	arcs := bb.Call(m, "mark", func(c *bb.Builder) bb.List[Marks] {
		shared := c.And(c.Equal(turns.Corner.Key(), rival.Key()), c.Not(c.Equal(turns.Angle, nextAngle)), c.Not(c.Or(empty...)))
		return bb.List[Marks]{
			{c.Or(ahead[bb.Alice], aheadNext[bb.Alice], shared, empty[bb.Bob]), shared},
			{c.Or(ahead[bb.Bob], aheadNext[bb.Bob], shared, empty[bb.Alice]), shared},
		}
	})

	// Collect the marks of the arcs at the event that began their corner.
	for p := range arcs {
		ends := algos.Reverse(algos.Next(owned[p]))
		arcs[p] = algos.Reverse(algos.SegmentedScan(m, "or", ends, algos.Reverse(arcs[p]), either))
	}
	alice, bob := algos.Unmerge(m, merging, bb.Call(m, "select", func(c *bb.Builder) Marks {
		return bb.Select(c, turns.Bobs, arcs[bb.Bob], arcs[bb.Alice])
	}))
	return [2]Marks{perCorner(m, sides[bb.Alice], alice), perCorner(m, sides[bb.Bob], bob)}
}

// race merges the events of both outlines. For each it also returns the other party's
// farthest corner, and for each party whether its corner is the farther out.
func race(m bb.Machine, bits int, capacity [2]int, outlines [2]*Outline) (sides bb.List[side], turns turn, merging *algos.Merging, rival bb.Point, ahead bb.List[bb.Bit]) {
	sides = bb.List[side]{
		input(m, bb.Alice, bits, capacity[bb.Alice], outlines[bb.Alice]),
		input(m, bb.Bob, bits, capacity[bb.Bob], outlines[bb.Bob]),
	}
	bb.Wake(m, sides)
	turns, merging = algos.Merge(m, sides[bb.Alice].Turns, sides[bb.Bob].Turns, func(t turn) bb.Word { return t.Angle })
	rival = rivals(m, sides, turns)
	ahead = bb.Call(m, "orientation", func(c *bb.Builder) bb.List[bb.Bit] {
		own, peer := c.Sign(c.Dot(turns.Direction, c.Vector(rival, turns.Corner)))
		alice, bob := bb.Swap(c, turns.Bobs, own, peer)
		return bb.List[bb.Bit]{alice, bob}
	})
	return sides, turns, merging, rival, ahead
}

// rivals returns for each event the other party's farthest corner: that of its
// latest event. Both outlines start at the angle 0, so a party's first corner
// also stands for the lanes before its first event.
func rivals(m bb.Machine, sides bb.List[side], turns turn) bb.Point {
	alice, bob := bb.Slice(sides[bb.Alice].Turns.Corner, 0, 1), bb.Slice(sides[bb.Bob].Turns.Corner, 0, 1)
	opener, before := bb.Slice(turns.Bobs, 0, 1), algos.Previous(turns.Bobs)
	first := bb.Call(m, "select", func(c *bb.Builder) bb.Point { return bb.Select(c, opener, alice, bob) })
	changes := bb.Call(m, "owner", func(c *bb.Builder) bb.Bit { return c.Xor(turns.Bobs, before) })
	return algos.Spread(m, changes, bb.Concat(m, first, bb.Slice(turns.Corner, 0, bb.Len(turns)-1)))
}

// perCorner leaves one mark for all the events of a corner. Single marks would
// tell the party in which directions the peer is ahead.
func perCorner(m bb.Machine, s side, marks Marks) Marks {
	// The first corner's events may wrap round the end, so go round twice.
	n, starts := bb.Len(marks), algos.Previous(s.EndsCorner)
	twice := algos.SegmentedScan(m, "or", bb.Concat(m, starts, starts), bb.Concat(m, marks, marks), either)
	marks = bb.Slice(twice, n, 2*n)
	return bb.Call(m, "mask", func(c *bb.Builder) Marks { return bb.Mask(c, s.EndsCorner, marks) })
}

func either(c *bb.Builder, a, b Marks) Marks {
	return Marks{c.Or(a.Corner, b.Corner), c.Or(a.Shared, b.Shared)}
}

func selectSide(m bb.Machine, isFirst bb.Bit, first, second side) side {
	bb.Wake(m, bb.List[side]{first, second})
	inEachLane := bb.Repeat(isFirst, bb.Len(first.EndsCorner))
	turns, endsCorner := bb.Call(m, "select", func(c *bb.Builder) bb.Pair[turn, bb.Bit] {
		return bb.Select(c, inEachLane, bb.PairOf(first.Turns, first.EndsCorner), bb.PairOf(second.Turns, second.EndsCorner))
	}).Split()
	empty := bb.Call(m, "select", func(c *bb.Builder) bb.Bit { return bb.Select(c, isFirst, first.Empty, second.Empty) })
	return side{turns, endsCorner, empty}
}

func input(m bb.Machine, owner bb.Party, bits, capacity int, o *Outline) side {
	if o != nil && o.choice != nil {
		first, second := input(m, owner, bits, capacity, o.choice.first), input(m, owner, bits, capacity, o.choice.second)
		return selectSide(m, o.choice.isFirst, first, second)
	}
	n := lanes(capacity)
	word := func(width int, field func(event) uint64) bb.Word {
		return bb.Input(m, owner, n, width, func(i int) uint64 { return field(o.events[i]) & (1<<width - 1) })
	}
	slope := func(half int) bb.Word {
		return word(bits+1, func(e event) uint64 { return e.slope[half] })
	}
	return side{
		Turns: turn{
			Angle: bb.Key(word(2, func(e event) uint64 { return uint64(e.quadrant) }), slope(0), slope(1)),
			Direction: bb.Vector{
				X: bb.Int(word(bits+1, func(e event) uint64 { return uint64(e.dx) })),
				Y: bb.Int(word(bits+1, func(e event) uint64 { return uint64(e.dy) })),
			},
			Corner: bb.InputPoints(m, owner, n, bits, o.Corner),
			Bobs:   bb.Const(uint64(owner), 1)[0],
		},
		EndsCorner: bb.InputBit(m, owner, n, func(i int) bool { return o.endsCorner(i) }),
		Empty:      bb.InputBit(m, owner, 1, func(int) bool { return o.corners == 0 }),
	}
}
