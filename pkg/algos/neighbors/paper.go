package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// separation is above 2, so a point and its nearest neighbour are in a pair in
// which the point is alone.
const separation = 2.1

// A holding is the points that one party has at a place.
type holding struct {
	some, several bb.Bit
	first         bb.Word // the lane of the earliest
}

func (h holding) Map(f bb.Mapper) holding {
	return holding{h.some.Map(f), h.several.Map(f), h.first.Map(f)}
}

// holdings has a holding for each party.
type holdings = bb.List[holding]

// plant returns the quadtree of both parties' points, and who holds each leaf.
func plant(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) (*quadtree.Tree, holdings) {
	t := quadtree.Build(m, bb.Concat(m, points[:]...), bb.Concat(m, live[:]...))
	var each [2]holdings
	for p := range each {
		each[p] = make(holdings, 2)
		each[p][p] = holding{some: live[p], first: bb.Iota(m, bb.Len(live[p]))}
	}
	held := quadtree.ToLeaves(m, "holders", t, bb.Concat(m, each[:]...), func(c *bb.Builder, a, b holdings) holdings {
		join := func(a, b holding) holding {
			return holding{c.Or(a.some, b.some), c.Or(a.several, b.several, c.And(a.some, b.some)), bb.Select(c, a.some, a.first, b.first)}
		}
		return holdings{join(a[bb.Alice], b[bb.Alice]), join(a[bb.Bob], b[bb.Bob])}
	})
	bb.Wake(m, held)
	return t, held
}

// PaperClosest returns one lane with the closest pair of masked points in the
// plane. The arguments are indexed by party, and lanes in which
// live is not set are padding.
//
// This is half of Theorem 10 of Eppstein, Goodrich and Tamassia: the closest pair
// is a well-separated pair of two leaves. Only the numbers of lanes are public,
// and what is opened is what package quadtree opens.
func PaperClosest(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) Couple {
	if bb.Len(live[bb.Alice])+bb.Len(live[bb.Bob]) == 0 {
		zero := bb.Zeros(End{Point: points[bb.Alice]}, 1)
		return Couple{bb.Repeat(bb.One(), 1), make(bb.Word, 2*len(zero.Point.X)+1), zero, zero}
	}
	t, held := plant(m, points, live)
	leaves, bobs := quadtree.Leaves(t.Nodes), held[bb.Bob].some
	n := bb.Len(leaves)

	// Each leaf keeps its best partner, in the order of Closer. If a place has
	// several points, they beat every pair of places.
	best := bb.Zeros(match{square: make(bb.Word, 2*len(leaves.Span)+1), point: leaves.Corner}, n)
	best.none = bb.One()
	for _, p := range quadtree.Pairs(m, t, separation, quadtree.Interleave(m, bobs, bb.Zeros(bobs, n-1))) {
		p = quadtree.Leaves(p)
		best = bb.Call(m, "distance", func(c *bb.Builder) match {
			next := match{c.Not(c.And(p.Live, p.IsLeaf(c))), square(c, leaves.Corner, p.Corner), c.Xor(bobs, p.Data), p.Corner}
			return algos.Least(match.key)(c, best, next)
		})
	}

	return algos.Reduce(m, "closer", bb.Call(m, "couple", func(c *bb.Builder) Couple {
		alice, bob := held[bb.Alice], held[bb.Bob]
		apart := NewCouple(c, best.none, best.square, End{leaves.Corner, bobs}, End{best.point, c.Xor(bobs, best.mixed)})
		notAlices := c.Not(alice.several)
		together := Couple{First: End{leaves.Corner, c.And(notAlices, bob.several)}, Second: End{leaves.Corner, notAlices}}
		copies := c.And(leaves.Live, c.Or(alice.several, bob.several, c.And(alice.some, bob.some)))
		return bb.Select(c, copies, together, apart)
	}), Closer)
}

// A match is the other end of a couple, as one end sees it.
type match struct {
	none   bb.Bit
	square bb.Word
	mixed  bb.Bit
	point  bb.Point
}

func (o match) Map(f bb.Mapper) match {
	return match{o.none.Map(f), o.square.Map(f), o.mixed.Map(f), o.point.Map(f)}
}

func (o match) key() bb.Word {
	return bb.Key(bb.Word{o.none}, o.square, bb.Word{o.mixed}, o.point.Key())
}

func square(c *bb.Builder, p, q bb.Point) bb.Word {
	return c.SquaredDistance([]bb.Word{p.X, p.Y}, []bb.Word{q.X, q.Y})
}
