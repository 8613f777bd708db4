package jobs

import (
	"math"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Closest is the closest pair among both parties' points. With Across, it has one point of each.
// It reveals RevealPoint or RevealDistance.
const Closest Job = "closest"

var closestJob = definition{
	job: Closest,
	reveals: []reveal{
		{name: RevealPoint, discloses: closestPlaces},
		{name: RevealDistance, discloses: closestDistance},
	},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{across, metric, slots, depth},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	newTask:    newClosestTask,
}

func closestPlaces(c Config) disclosure {
	d := disclosure{
		learns: "where the closest two of all the points are and whose they are, even if both are yours",
		exact:  "each of your points that is in the closest pair",
		safer:  "--reveal distance gives less",
		hides:  hidesCountAndNames,
	}
	if c.Across {
		d.learns = "where the closest pair of one of your points and one of its own is, so one exact place of yours"
		d.exact = "your point in the closest pair"
	}
	return d
}

func closestDistance(c Config) disclosure {
	learns := "how far apart the closest two of all the points are, to one step of the grid"
	if c.Across {
		learns = "how far apart the closest pair of one of your points and one of its own is, to one step of the grid; " +
			"if it brings one point, three such runs locate yours"
	}
	return disclosure{learns: learns, hides: hidesCountAndNames}
}

var across = field(Parameter{Name: "across", Usage: "look only at pairs with one point from each side"},
	func(c *Config) *bool { return &c.Across }, strconv.ParseBool, strconv.FormatBool)

func newClosestTask(s Settings) (task, error) {
	if s.Across && s.Method == Paper {
		return nil, problem.BadInput("the paper has no method for --across").Hint("leave out --method")
	}
	isAlice := func(p bb.Party) bool { return p == bb.Alice }
	if s.Across {
		t := &acrossTask{newAsking(s, neighbors.Question{Distance: math.Inf(1)})}
		t.isCut = isAlice
		return t, nil
	}
	return &closestTask{newInUnion(s, isAlice, (*neighbors.Set).CoverForClosest)}, nil
}

type closestTask struct{ inUnion }

func (t *closestTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	show := coupleReveal{t.Settings, &t.records, func(p bb.Party) (int, int, bool) { return t.lists[p].OwnPair() }}
	if t.Method == Paper {
		points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
		return show.reveal(m, neighbors.PaperClosest(m, points, live))
	}
	return show.reveal(m, neighbors.Closest(m, t.space(), t.sides(shapes)))
}

type acrossTask struct{ asking }

func (t *acrossTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	show := coupleReveal{t.Settings, &t.records, func(bb.Party) (i, j int, ok bool) { return }}
	return show.reveal(m, neighbors.ClosestAcross(m, t.question, t.holders(shapes)))
}
