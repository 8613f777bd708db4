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
// MaxDistance. It reveals RevealPoint, which requires To; RevealLabel; or RevealDistance. Of
// equally near points the least (x, y) wins, then the least id, then the least row.
const Nearest Job = "nearest"

var nearestJob = definition{
	job: Nearest,
	reveals: []reveal{
		{name: RevealPoint, discloses: nearestPlaces, needsAudience: true},
		{name: RevealLabel, discloses: nearestIDs, ids: sendsNamedIDs},
		{name: RevealDistance, discloses: nearestDistances},
	},
	methods:    []Method{Fast},
	engine:     Mixed,
	parameters: []*Parameter{metric, maxDistance, round, slots, depth},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	sample:     sample{values: []sampleValue{{parameter: audience, text: string(ToBoth), suits: showsNearestPlaces}}},
	newTask:    newNearestTask,
}

func showsNearestPlaces(s Settings) bool { return cmp.Or(s.Reveal, RevealPoint) == RevealPoint }

// yourNearest names the points that the peer learns of.
func yourNearest(c Config) string {
	if c.MaxDistance == nil {
		return "your nearest point to each of its own"
	}
	return "your nearest point to each of its own, if there is one within " + c.spell(c.MaxDistance)
}

func nearestPlaces(c Config) disclosure {
	return disclosure{
		learns: "the exact place of " + yourNearest(c) + ", which may give away all your places",
		exact:  yourNearest(c),
		safer:  "--reveal label, or --reveal distance with --round, gives less",
		hides:  hidesCountAndNames,
	}
}

func nearestIDs(c Config) disclosure {
	return disclosure{
		learns: "the id of " + yourNearest(c) + ", and so roughly where that is. " + denserIsFiner,
		hides:  hidesCountAndRows,
	}
}

func nearestDistances(c Config) disclosure {
	learns := "the distance to " + yourNearest(c) + ", rounded up to a multiple of " + c.spell(c.Round) +
		"; three such distances to one point locate it about that closely, and more of them more closely. " +
		"A distance of 0 shows that you have a point at exactly that place"
	if c.MaxDistance != nil {
		learns += ", and whether one is within --max-distance is not rounded either"
	}
	return disclosure{learns: learns, hides: hidesCountAndNames}
}

var maxDistance = length(Parameter{
	Name: "max-distance", Usage: "look no farther than this: metres on the globe, as in 500 or 2km, else the file's units",
}, func(c *Config) **Length { return &c.MaxDistance })

var round = length(Parameter{
	Name: "round", Usage: "round each distance up to a multiple of this (required with --reveal distance)",
}, func(c *Config) **Length { return &c.Round })

type nearestTask struct{ asking }

func nearestQuestion(s Settings) neighbors.Question {
	q := neighbors.Question{Distance: math.Inf(1)}
	if s.MaxDistance != nil {
		q.Distance = s.MaxDistance.Value
	}
	return q
}

func newNearestTask(s Settings) (task, error) {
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
	return &nearestTask{newAsking(s, nearestQuestion(s))}, nil
}

func (t *nearestTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	holders := t.holders(shapes)
	for _, p := range t.To.members() {
		offer, fill := t.ask(m, p, holders)
		found := bb.Reveal(m, p, bb.Word{offer})
		outcomes[p] = func() (r Result, _ error) {
			for lane := range found {
				if i := holders[p].Asker(lane); i >= 0 {
					n := Neighbor{Site: t.site(p, i)}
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
			return inputIDs(m, peer, lanes, func(lane int) []byte { return t.at(peer, point(lane)).ID })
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
