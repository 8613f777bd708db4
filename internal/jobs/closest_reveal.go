package jobs

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A coupleReveal shows the audience a closest pair, however that was found.
type coupleReveal struct {
	Settings
	*records
	// ownPair gives the lanes of a party's own closest pair, if that can be the answer.
	ownPair func(bb.Party) (i, j int, ok bool)
}

func (t coupleReveal) reveal(m bb.Machine, couple neighbors.Couple) [2]outcome {
	if t.Reveal == RevealDistance {
		return t.revealDistance(m, couple)
	}
	return t.revealPair(m, couple)
}

// revealDistance rounds inside the circuit: an exact square is the sum of few
// pairs of squares, and would all but locate the pair.
func (t coupleReveal) revealDistance(m bb.Machine, couple neighbors.Couple) (outcomes [2]outcome) {
	shown := bb.Call(m, "root", func(c *bb.Builder) bb.Word {
		return bb.Mask(c, c.Not(couple.None), bb.Key(t.space().Steps(c, couple.Square), bb.Const(1, 1)))
	})
	for _, p := range t.To.members() {
		v := bb.Reveal(m, p, shown)
		outcomes[p] = func() (r Result, _ error) {
			if v[0]&1 == 1 {
				r.Distance = new(t.space().Length(v[0] >> 1))
			}
			return r, nil
		}
	}
	return outcomes
}

func (t coupleReveal) revealPair(m bb.Machine, couple neighbors.Couple) (outcomes [2]outcome) {
	ends := bb.Concat(m, couple.First, couple.Second)
	none := bb.Repeat(couple.None, 2)
	ends = bb.Call(m, "mask", func(c *bb.Builder) neighbors.End { return bb.Mask(c, c.Not(none), ends) })
	for _, p := range t.To.members() {
		points, flags := bb.RevealPoints(m, p, ends.Point), bb.Reveal(m, p, bb.Word{ends.Bobs, none})
		outcomes[p] = func() (Result, error) {
			if flags[0]>>1 == 1 {
				return Result{}, nil
			}
			pair, ok := t.pair(p, points, [2]bool{bb.Party(flags[0]) == p, bb.Party(flags[1]) == p})
			if !ok {
				return Result{}, fmt.Errorf("%w: it named a point that this side does not have", transport.ErrPeer)
			}
			return Result{Pair: pair, Distance: new(t.space().Distance(points[0], points[1]))}, nil
		}
	}
	return outcomes
}

// pair finds p's own records among the ends of the closest pair.
func (t coupleReveal) pair(p bb.Party, points []geo.Point, own [2]bool) ([]Site, bool) {
	if own[0] && own[1] {
		i, j, ok := t.ownPair(p)
		return []Site{t.site(p, i), t.site(p, j)}, ok
	}
	pair := []Site{{Side: record.Peer, Point: points[0]}, {Side: record.Peer, Point: points[1]}}
	if end := slices.Index(own[:], true); end >= 0 {
		i, ok := slices.BinarySearchFunc(t.all[p], points[end], func(r record.Record, q geo.Point) int { return r.Point.Compare(q) })
		if !ok {
			return nil, false
		}
		pair[end] = t.site(p, i)
		if end == 1 && points[0] == points[1] {
			slices.Reverse(pair)
		}
	}
	return pair, true
}
