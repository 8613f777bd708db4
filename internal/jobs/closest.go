package jobs

import (
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/neighbors"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	paper "github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Closest is the closest pair among both parties' points. With Across, it has one point of each.
// It reveals RevealPoint or RevealDistance.
const Closest Job = "closest"

var closestJob = definition{
	job: Closest,
	reveals: []reveal{
		{name: RevealPoint, discloses: closestPlaces},
		{name: RevealDistance, listsNoRecords: true, discloses: closestDistance},
	},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{across, metric, slots, depth},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	newTask:    newClosestTask,
}

func closestPlaces(c Config) disclosure.Answer {
	d := disclosure.Answer{
		Learns: "where the closest two of all the points are and whose they are, even if both are yours",
		Exact:  "each of your points that is in the closest pair",
		Safer:  "--reveal distance gives less",
		Hides:  disclosure.CountAndNames,
	}
	if c.Across {
		d.Learns = "where the closest pair of one of your points and one of its own is, so one exact place of yours"
		d.Exact = "your point in the closest pair"
	}
	return d
}

func closestDistance(c Config) disclosure.Answer {
	learns := "how far apart the closest two of all the points are, to one step of the grid"
	if c.Across {
		learns = "how far apart the closest pair of one of your points and one of its own is, to one step of the grid; " +
			"if it brings one point, three such runs locate yours"
	}
	return disclosure.Answer{Learns: learns, Hides: disclosure.CountAndNames}
}

var across = field(Parameter{Name: "across", Usage: "look only at pairs with one point from each side"},
	func(c *Config) *bool { return &c.Across }, strconv.ParseBool, strconv.FormatBool)

func newClosestTask(c Config) (task, error) {
	switch {
	case c.Across && c.Method == Paper:
		return nil, problem.BadInput("the paper has no method for --across").Hint("leave out --method")
	case c.Across:
		q := c.question(join.Nearest, &join.Output{Wants: join.Wants{Place: true, Square: true}})
		q.Asks = []join.Ask{{Asker: bb.Bob}}
		return acrossTask{joinTask{join.New(q)}, c.Settings}, nil
	}
	isAlice := func(p bb.Party) bool { return p == bb.Alice }
	return &closestTask{inUnion{Settings: c.Settings, isCut: isAlice, cover: (*neighbors.Set).CoverForClosest}}, nil
}

type closestTask struct{ inUnion }

func (t *closestTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	show := coupleReveal{t.Settings, &t.records, func(p bb.Party) (int, int, bool) { return t.sets[p].OwnPair() }}
	if t.Method == Paper {
		points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
		return show.reveal(m, paper.PaperClosest(m, points, live))
	}
	return show.reveal(m, neighbors.Closest(m, t.space(), t.sides(shapes)))
}

// An acrossTask takes the closest of the pairs that each of Bob's points makes with its nearest.
type acrossTask struct {
	joinTask
	Settings
}

func (t acrossTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	search := t.join.Search(bb.Bob, shapes)
	nearest := search.Find(m)[0]
	bobs := bb.InputPoints(m, bb.Bob, shapes[bb.Bob].Size, t.Grid.Bits(), func(lane int) geo.Point {
		r, _ := search.Point(lane)
		return r.Point
	})
	all := &records{[2]record.List{t.join.Records(bb.Alice), t.join.Records(bb.Bob)}}
	show := coupleReveal{t.Settings, all, func(bb.Party) (i, j int, ok bool) { return }}
	return show.reveal(m, neighbors.ClosestAcross(m, nearest.IsReal, nearest.Square, nearest.Place, bobs))
}
