package jobs

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Nearest finds, for each of a party's records, the peer's nearest point within any
// MaxDistance. It reveals RevealPoint, RevealLabel or RevealDistance. Of equally near
// points the least (x, y) wins, then the least id, then the least row.
const Nearest Job = "nearest"

var nearestJob = definition{
	job:        Nearest,
	reveals:    []Reveal{RevealPoint, RevealLabel, RevealDistance},
	methods:    []Method{Fast},
	parameters: []*Parameter{metric, maxDistance, round, slots, depth},
	needs: func(s Settings, p bb.Party) Needs {
		return Needs{Distances: true, SendsIDs: s.sendsIDs(p), NamesIDs: s.sendsIDs(p)}
	},
	discloses: func(s Settings, _ bb.Party) disclosure {
		nearest := "your nearest point to each of its own"
		if s.MaxDistance != nil {
			nearest += ", if there is one within " + s.spell(s.MaxDistance)
		}
		switch s.Reveal {
		case RevealLabel:
			return disclosure{"the id of " + nearest + ", and so where that is, the more finely the denser its own points are", []secret{secretCount, secretRows}}
		case RevealDistance:
			exact := "A distance of 0 shows that you have a point at exactly that place"
			if s.MaxDistance != nil {
				exact += ", and whether one is within --max-distance is not rounded either"
			}
			return disclosure{
				"the distance to " + nearest + ", rounded up to a multiple of " + s.spell(s.Round) +
					"; three such distances to one point locate it about that closely, and more of them more closely. " + exact,
				[]secret{secretCount, secretRows, secretIDs},
			}
		}
		return disclosure{"the exact place of " + nearest + ", which may give away all your places", []secret{secretCount, secretRows, secretIDs}}
	},
	newTask: newNearestTask,
}

var maxDistance = length(Parameter{
	Name: "max-distance", Usage: "look no farther than this: metres on the globe, as in 500 or 2km, else the file's units",
}, func(c *Config) **Length { return &c.MaxDistance })

var round = length(Parameter{
	Name: "round", Usage: "round each distance up to a multiple of this (required with --reveal distance)",
}, func(c *Config) **Length { return &c.Round })

type nearestTask struct{ asking }

func newNearestTask(s Settings) (task, error) {
	q := neighbors.Question{Distance: math.Inf(1)}
	if s.MaxDistance != nil {
		q.Distance = s.MaxDistance.Value
	}
	switch step := s.space().Resolution(); {
	case s.Reveal == RevealDistance && s.Round == nil:
		return nil, problem.BadInput("--reveal distance needs --round, since a few exact distances give a point away").
			Hint("agree on a step with the peer, as in --round 500")
	case s.Reveal != RevealDistance && s.Round != nil:
		return nil, problem.BadInput("--round does nothing under --reveal %s", s.Reveal).
			Hint("add --reveal distance, or leave it out")
	case s.Round != nil && s.Round.Value < step:
		return nil, problem.BadInput("--round is less than a step of the grid, and would hide nothing").
			Hint("give more than %.3g", step)
	}
	return &nearestTask{newAsking(s, q)}, nil
}

func (t *nearestTask) add(p bb.Party, r *record) error {
	if err := t.checkID(p, r.id); err != nil {
		return err
	}
	return t.records.add(p, r)
}

func (t *nearestTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	holders := t.holders(shapes)
	for _, p := range t.To.members() {
		offer, fill := t.ask(m, p, holders)
		found := bb.Reveal(m, p, bb.Word{offer})
		outcomes[p] = func() (r Result, _ error) {
			for lane := range found {
				if i := holders[p].Asker(lane); i >= 0 {
					n := Neighbor{Site: t.sites[p][i]}
					if found[lane] == 1 {
						n.Nearest.Side = Peer
						fill(lane, &n)
					}
					r.Neighbors = append(r.Neighbors, n)
				}
			}
			slices.SortStableFunc(r.Neighbors, func(a, b Neighbor) int { return cmp.Compare(a.Row, b.Row) })
			return r, nil
		}
	}
	return outcomes
}

// ask tells the asker what the Reveal allows of each nearest point. It returns which
// lanes have one, and how to write down what was told.
func (t *nearestTask) ask(m bb.Machine, asker bb.Party, holders [2]neighbors.Holder) (found bb.Bit, fill func(lane int, n *Neighbor)) {
	if peer := asker.Peer(); t.Reveal == RevealLabel {
		offer := neighbors.NearestAcross(m, t.question, asker, holders, neighbors.Wanted{}, func(lanes int, point func(int) int) maskedID {
			return inputIDs(m, peer, lanes, func(lane int) string { return t.site(peer, point(lane)).ID })
		})
		id := revealIDs(m, asker, offer.Description)
		return offer.Found, func(lane int, n *Neighbor) { n.Nearest.ID = id(lane) }
	}

	in, want := t.question.Space, neighbors.Wanted{Square: t.Reveal == RevealDistance, Place: t.Reveal == RevealPoint}
	offer := neighbors.NearestAcross(m, t.question, asker, holders, want, func(int, func(int) int) bb.Word { return nil })
	if want.Square {
		multiples := bb.Reveal(m, asker, in.Multiples(m, offer.Square, t.Round.Value))
		return offer.Found, func(lane int, n *Neighbor) { n.Distance = float64(multiples[lane]) * t.Round.Value }
	}
	places := bb.RevealPoints(m, asker, offer.Place)
	return offer.Found, func(lane int, n *Neighbor) {
		n.Nearest.Point, n.Located, n.Distance = places[lane], true, in.Distance(n.Point, places[lane])
	}
}
