package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Found says, masked, for each of a party's points whether its nearest neighbour
// is the peer's. That takes a point strictly nearer than any of its own.
type Found struct {
	Peers bb.Bit
	// Index is the neighbour's lane among the peer's points, if Peers is set.
	Index bb.Word
}

// Map implements blackbox.Record.
func (f Found) Map(g bb.Mapper) Found { return Found{f.Peers.Map(g), f.Index.Map(g)} }

// A Couple is a masked pair of points.
type Couple struct {
	// None is set if there is no pair. The other fields are then arbitrary.
	None   bb.Bit
	Square bb.Word // the squared distance
	// First is the lesser point by x and then y, or of equal points Alice's.
	First, Second End
}

// An End is one point of a Couple.
type End struct {
	Point bb.Point
	Bobs  bb.Bit // it is Bob's, not Alice's
}

// Map implements blackbox.Record.
func (e End) Map(f bb.Mapper) End { return End{e.Point.Map(f), e.Bobs.Map(f)} }

// Map implements blackbox.Record.
func (p Couple) Map(f bb.Mapper) Couple {
	return Couple{p.None.Map(f), p.Square.Map(f), p.First.Map(f), p.Second.Map(f)}
}

// Closer keeps the couple that wins: the closer, then one with a single owner,
// then the least by its points, then Alice's.
func Closer(c *bb.Builder, a, b Couple) Couple {
	return algos.Least(func(p Couple) bb.Word {
		mixed := c.Xor(p.First.Bobs, p.Second.Bobs)
		return bb.Key(bb.Word{p.None}, p.Square, bb.Word{mixed}, p.First.Point.Key(), p.Second.Point.Key(), bb.Word{p.First.Bobs})
	})(c, a, b)
}

// NewCouple puts two ends in order.
func NewCouple(c *bb.Builder, none bb.Bit, square bb.Word, a, b End) Couple {
	key := func(e End) bb.Word { return bb.Key(e.Point.Key(), bb.Word{e.Bobs}) }
	first, second := bb.Swap(c, c.Less(key(b), key(a)), a, b)
	return Couple{none, square, first, second}
}
