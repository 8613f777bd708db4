package jobs

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// WSPD is the well-separated pair decomposition of both parties' points, as far as
// both boxes of a pair hold MinCount of them.
const WSPD Job = "wspd"

var wspdJob = definition{
	job:        WSPD,
	reveals:    []reveal{boxReveal("the well-separated pairs of boxes that each hold")},
	methods:    []Method{Paper},
	parameters: []*Parameter{boxMinimum, separation},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	sample:     sample{values: []sampleValue{{parameter: boxMinimum, text: "20"}}, costly: true},
	newTask:    newWSPDTask,
}

// maxSeparation bounds the work of predicting a cost, which grows with its square.
const maxSeparation = 64

var separation = field(Parameter{
	Name: "separation", Kind: "S",
	Usage: "how far apart the boxes of a pair are, in radii of the larger (default 2.1)",
	complete: func(s *Config) error {
		if s.Separation = cmp.Or(s.Separation, 2.1); s.Separation > 2 && s.Separation <= maxSeparation {
			return nil
		}
		return problem.BadInput("--separation %v is out of range", s.Separation).
			Hint("give a number above 2 and at most %d", maxSeparation)
	},
}, func(c *Config) *float64 { return &c.Separation }, func(text string) (float64, error) {
	v, ok := units.ParseNumbers(text, 1)
	if !ok || v[0] <= 2 {
		return 0, problem.BadInput("not a number above 2").Hint("leave it out for 2.1")
	}
	return v[0], nil
}, func(v float64) string { return numbers(v) })

type wspdTask struct{ boxTask }

func newWSPDTask(c Config) (task, error) { return &wspdTask{boxTask{Settings: c.Settings}}, nil }

func (t *wspdTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	tree := t.build(m, shapes)
	v := tree.Nodes
	blank := shownBox{v.Corner, nil, v.Count}
	batches := []boxRow{bb.Zeros(boxRow{blank, blank}, 0)}
	for _, p := range quadtree.Pairs(m, tree, t.Separation, v.Count) {
		batches = append(batches, bb.Rest(m, bb.Call(m, "show", func(c *bb.Builder) boxRow {
			// Which of the two found the other would tell of their parents.
			a, b := bb.Swap(c, c.Less(p.Corner.Key(), v.Corner.Key()), shownBox{v.Corner, v.Level(c), v.Count}, shownBox{p.Corner, p.Level(c), p.Data})
			return t.show(c, p.Live, a, b)
		})))
	}
	return t.reveal(m, bb.Concat(m, batches...), func(rows [][]Box) (r Result) {
		for _, row := range rows {
			r.BoxPairs = append(r.BoxPairs, [2]Box(row))
		}
		return r
	})
}
