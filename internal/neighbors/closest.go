package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	paper "github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Closest returns one lane with the closest pair of the union. Alice's Set must
// have had CoverForClosest. The sides are indexed by party.
//
// It is the first half of Nearest, in one direction only.
func Closest(m bb.Machine, in measure.Space, sides [2]Side) paper.Couple {
	couples := bb.Concat(m, ownCouple(m, in, bb.Alice, sides[bb.Alice]), ownCouple(m, in, bb.Bob, sides[bb.Bob]))
	if sides[bb.Alice].Points > 0 && sides[bb.Bob].Points > 0 {
		bb.Wake(m, couples)
		couples = bb.Concat(m, couples, mixedCouples(m, in, sides))
	}
	return algos.Reduce(m, "closer", couples, paper.Closer)
}

// ownCouple masks a party's own closest pair.
func ownCouple(m bb.Machine, in measure.Space, owner bb.Party, s Side) paper.Couple {
	end := func(second bool) paper.End {
		return paper.End{Point: in.InputPoints(m, owner, 1, func(int) geo.Point {
			i, j, _ := s.OwnPair()
			if second {
				i = j
			}
			return measure.At(s.Places, i)
		}), Bobs: bb.Const(uint64(owner), 1)[0]}
	}
	return paper.Couple{
		None:   bb.InputBit(m, owner, 1, func(int) bool { return s.closest < 0 }),
		Square: in.InputSquares(m, owner, 1, func(int) space.Square { return s.closestDistance() }),
		First:  end(false),
		Second: end(true),
	}
}

// mixedCouples pairs each of Bob's points with the nearest centre of its interval.
func mixedCouples(m bb.Machine, in measure.Space, sides [2]Side) paper.Couple {
	alice, bob := sides[bb.Alice], sides[bb.Bob]
	fromAlice, fromBob := alice.source(m, in, bb.Alice), bob.source(m, in, bb.Bob)
	sites := func(from measure.Source) measure.Describer[measure.Site] {
		return func(lanes int, point func(int) int) measure.Site {
			if in.IsFlat() {
				return measure.Site{A: from.Vectors(lanes, point)}
			}
			return measure.Site{A: from.Vectors(lanes, point), B: from.Places(lanes, point)}
		}
	}
	probe, isReal := sites(fromBob)(bob.Points, fromBob.Probe), fromBob.RealProbes()
	centers := fetchCenters(m, fromAlice, alice.Shape, probe.A, sites(fromAlice)).Rows
	bb.Wake(m, bb.PairOf(bb.PairOf(centers, probe), isReal))

	// Slots are in the order of their points, and for one point of Bob's that is
	// also the order of the couples. So the earliest of the nearest wins.
	type offer = bb.Pair[bb.Word, bb.Point]
	var best offer
	for slot, center := range centers {
		next := bb.PairOf(bb.Call(m, "distance", func(c *bb.Builder) bb.Word { return c.SquaredDistance(center.A, probe.A) }), measure.PointOf(center))
		centers[slot] = measure.Site{} // frees its labels
		if slot > 0 {
			next = bb.Call(m, "minimum", func(c *bb.Builder) offer {
				return algos.Least(func(o offer) bb.Word { return o.A })(c, best, next)
			})
		}
		best = next
	}
	alone := bb.InputBit(m, bb.Alice, bob.Points, func(int) bool { return len(alice.Places) == 0 })
	return bb.Call(m, "couple", func(c *bb.Builder) paper.Couple {
		return paper.NewCouple(c, c.Or(alone, c.Not(isReal)), best.A, paper.End{Point: best.B}, paper.End{Point: measure.PointOf(probe), Bobs: bb.One()})
	})
}

// ClosestAcross returns one lane with the closest pair of a point of Alice's and one of Bob's.
// Each lane has a point of Bob's, and the least of Alice's that are nearest to it, if found is
// set. Of equally close pairs it is the least by its points.
func ClosestAcross(m bb.Machine, found bb.Bit, square bb.Word, alices, bobs bb.Point) paper.Couple {
	couples := bb.Call(m, "couple", func(c *bb.Builder) paper.Couple {
		return paper.NewCouple(c, c.Not(found), square, paper.End{Point: alices}, paper.End{Point: bobs, Bobs: bb.One()})
	})
	if bb.Len(found) == 0 {
		couples = bb.Zeros(couples, 1)
		couples.None = bb.Repeat(bb.One(), 1)
	}
	return algos.Reduce(m, "closer", couples, paper.Closer)
}
