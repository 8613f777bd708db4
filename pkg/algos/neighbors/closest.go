package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Couple is a masked pair of points.
type Couple struct {
	// None is set if there is no pair. The other fields are then arbitrary.
	None   bb.Bit
	Square bb.Word // the squared distance, in the units of the Space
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

// closer keeps the couple that wins: the closer, then one with a single owner,
// then the least by its points, then Alice's.
func closer(c *bb.Builder, a, b Couple) Couple {
	return algos.Least(func(p Couple) bb.Word {
		mixed := c.Xor(p.First.Bobs, p.Second.Bobs)
		return bb.Key(bb.Word{p.None}, p.Square, bb.Word{mixed}, p.First.Point.Key(), p.Second.Point.Key(), bb.Word{p.First.Bobs})
	})(c, a, b)
}

// Closest returns one lane with the closest pair of the union. Alice's Set must
// have had CoverForClosest. The sides are indexed by party.
//
// It is the first half of Nearest, in one direction only.
func Closest(m bb.Machine, in Space, sides [2]Side) Couple {
	couples := bb.Concat(m, ownCouple(m, in, bb.Alice, sides[bb.Alice]), ownCouple(m, in, bb.Bob, sides[bb.Bob]))
	if sides[bb.Alice].Points > 0 && sides[bb.Bob].Points > 0 {
		bb.Wake(m, couples)
		couples = bb.Concat(m, couples, mixedCouples(m, in, sides))
	}
	return algos.Reduce(m, "closer", couples, closer)
}

// ownCouple masks a party's own closest pair.
func ownCouple(m bb.Machine, in Space, owner bb.Party, s Side) Couple {
	end := func(second bool) End {
		return End{in.inputPoints(m, owner, 1, func(int) geo.Point {
			i, j, _ := s.OwnPair()
			if second {
				i = j
			}
			return of(s.points, i)
		}), bb.Const(uint64(owner), 1)[0]}
	}
	return Couple{
		None:   bb.InputBit(m, owner, 1, func(int) bool { return s.closest < 0 }),
		Square: in.inputSquares(m, owner, 1, func(int) space.Square { return s.closestDistance() }),
		First:  end(false),
		Second: end(true),
	}
}

// A site is a point with its vector. In the plane they are one, and the point is
// left out.
type site = bb.Pair[vector, bb.Point]

func pointOf(s site) bb.Point {
	if len(s.B.X) == 0 {
		return bb.Point{X: s.A[0], Y: s.A[1]}
	}
	return s.B
}

// mixedCouples pairs each of Bob's points with the nearest centre of its interval.
func mixedCouples(m bb.Machine, in Space, sides [2]Side) Couple {
	alice, bob := sides[bb.Alice], sides[bb.Bob]
	fromAlice, fromBob := alice.source(m, in, bb.Alice), bob.source(m, in, bb.Bob)
	sites := func(from source) Describer[site] {
		return func(lanes int, point func(int) int) site {
			if in.flat() {
				return site{A: from.vectors(lanes, point)}
			}
			return site{A: from.vectors(lanes, point), B: from.places(lanes, point)}
		}
	}
	probe, isReal := sites(fromBob)(bob.Points, fromBob.probe), fromBob.realProbes()
	centers := fetchCenters(fromAlice, alice.Shape, probe.A, sites(fromAlice)).Rows
	bb.Wake(m, bb.PairOf(bb.PairOf(centers, probe), isReal))

	// Slots are in the order of their points, and for one point of Bob's that is
	// also the order of the couples. So the earliest of the nearest wins.
	type offer = bb.Pair[bb.Word, bb.Point]
	var best offer
	for slot, center := range centers {
		next := bb.PairOf(bb.Call(m, "distance", func(c *bb.Builder) bb.Word { return c.SquaredDistance(center.A, probe.A) }), pointOf(center))
		centers[slot] = site{} // frees its labels
		if slot > 0 {
			next = bb.Call(m, "minimum", func(c *bb.Builder) offer {
				return algos.Least(func(o offer) bb.Word { return o.A })(c, best, next)
			})
		}
		best = next
	}
	alone := bb.InputBit(m, bb.Alice, bob.Points, func(int) bool { return len(alice.points) == 0 })
	return bb.Call(m, "couple", func(c *bb.Builder) Couple {
		return newCouple(c, c.Or(alone, c.Not(isReal)), best.A, End{Point: best.B}, End{pointOf(probe), bb.One()})
	})
}

// newCouple puts two ends in order.
func newCouple(c *bb.Builder, none bb.Bit, square bb.Word, a, b End) Couple {
	key := func(e End) bb.Word { return bb.Key(e.Point.Key(), bb.Word{e.Bobs}) }
	first, second := bb.Swap(c, c.Less(key(b), key(a)), a, b)
	return Couple{none, square, first, second}
}

func (s Space) inputPoints(m bb.Machine, owner bb.Party, n int, at func(int) geo.Point) bb.Point {
	return bb.InputPoints(m, owner, n, s.grid.Bits(), at)
}
