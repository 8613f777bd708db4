package jobs

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Closest is the closest pair among both parties' points. It reveals RevealPoint or
// RevealDistance.
const Closest Job = "closest"

var closestJob = definition{
	job:        Closest,
	reveals:    []Reveal{RevealPoint, RevealDistance},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{metric, slots},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	discloses: func(s Settings, _ bb.Party) disclosure {
		learns := "where the closest two of all the points are and whose they are, even if both are yours"
		if s.Reveal == RevealDistance {
			learns = "how far apart the closest two of all the points are, to one step of the grid"
		}
		return disclosure{learns, []secret{secretCount, secretRows, secretIDs}}
	},
	newTask: newClosestTask,
}

type closestTask struct{ nearness }

func newClosestTask(s Settings) (task, error) {
	t := &closestTask{newNearness(s)}
	t.covered = func(p bb.Party) bool { return s.Method == Fast && p == bb.Alice }
	t.cover = (*neighbors.Set).CoverForClosest
	return t, nil
}

func (t *closestTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	var couple neighbors.Couple
	if t.Method == Paper {
		points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
		couple = neighbors.PaperClosest(m, points, live)
	} else {
		couple = neighbors.Closest(m, t.space, t.sides(shapes))
	}
	if t.Reveal == RevealDistance {
		return t.revealDistance(m, couple)
	}
	return t.revealPair(m, couple)
}

// revealDistance rounds inside the circuit: an exact square is the sum of few
// pairs of squares, and would all but locate the pair.
func (t *closestTask) revealDistance(m bb.Machine, couple neighbors.Couple) (outcomes [2]outcome) {
	shown := bb.Call(m, "root", func(c *bb.Builder) bb.Word {
		return bb.Mask(c, c.Not(couple.None), bb.Key(t.space.Steps(c, couple.Square), bb.Const(1, 1)))
	})
	for _, p := range t.To.members() {
		v := bb.Reveal(m, p, shown)
		outcomes[p] = func() (r Result, _ error) {
			if v[0]&1 == 1 {
				r.Distance = new(t.space.Length(v[0] >> 1))
			}
			return r, nil
		}
	}
	return outcomes
}

func (t *closestTask) revealPair(m bb.Machine, couple neighbors.Couple) (outcomes [2]outcome) {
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
			return Result{Pair: pair, Distance: new(t.space.Distance(points[0], points[1]))}, nil
		}
	}
	return outcomes
}

// pair finds p's own records among the ends of the closest pair.
func (t *closestTask) pair(p bb.Party, points []geo.Point, own [2]bool) ([]Site, bool) {
	if own[0] && own[1] {
		i, j, ok := t.sets[p].OwnPair()
		return []Site{t.site(p, i), t.site(p, j)}, ok
	}
	pair := []Site{{Side: Peer, Point: points[0]}, {Side: Peer, Point: points[1]}}
	if end := slices.Index(own[:], true); end >= 0 {
		i, ok := slices.BinarySearchFunc(t.sites[p], points[end], func(s Site, q geo.Point) int { return s.Point.Compare(q) })
		if !ok {
			return nil, false
		}
		if pair[end] = t.sites[p][i]; end == 1 && points[0] == points[1] {
			slices.Reverse(pair)
		}
	}
	return pair, true
}
