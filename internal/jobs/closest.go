package jobs

import (
	"fmt"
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
	job:        Closest,
	reveals:    []Reveal{RevealPoint, RevealDistance},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{across, metric, slots, depth},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	discloses: func(s Settings, _ bb.Party) disclosure {
		pair, learns := "the closest two of all the points are", "where %s and whose they are, even if both are yours"
		if s.Across {
			pair, learns = "the closest pair of one of your points and one of its own is", "where %s, so one exact place of yours"
		}
		if s.Reveal == RevealDistance {
			learns = "how far apart %s, to one step of the grid"
		}
		if s.Across && s.Reveal == RevealDistance {
			learns += "; if it brings one point, three such runs locate yours"
		}
		return disclosure{fmt.Sprintf(learns, pair), []secret{secretCount, secretRows, secretIDs}}
	},
	newTask: newClosestTask,
}

var across = field(Parameter{Name: "across", Usage: "look only at pairs with one point from each side"},
	func(c *Config) *bool { return &c.Across }, strconv.ParseBool, strconv.FormatBool)

func newClosestTask(s Settings) (task, error) {
	if s.Across && s.Method == Paper {
		return nil, problem.BadInput("the paper has no method for --across").Hint("leave out --method")
	}
	if s.Across {
		t := &acrossTask{newAsking(s, neighbors.Question{Distance: math.Inf(1)})}
		t.answers = func(p bb.Party) bool { return p == bb.Alice }
		return t, nil
	}
	t := &closestTask{newNearness(s)}
	t.covered = func(p bb.Party) bool { return s.Method == Fast && p == bb.Alice }
	t.cover = (*neighbors.Set).CoverForClosest
	return t, nil
}

type closestTask struct{ nearness }

func (t *closestTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	show := coupleReveal{t.Settings, &t.records, func(p bb.Party) (int, int, bool) { return t.sets[p].OwnPair() }}
	if t.Method == Paper {
		points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
		return show.reveal(m, neighbors.PaperClosest(m, points, live))
	}
	return show.reveal(m, neighbors.Closest(m, t.space, t.sides(shapes)))
}

type acrossTask struct{ asking }

func (t *acrossTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	show := coupleReveal{t.Settings, &t.records, func(bb.Party) (i, j int, ok bool) { return }}
	return show.reveal(m, neighbors.ClosestAcross(m, t.question, t.holders(shapes)))
}
