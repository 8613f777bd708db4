package jobs

import (
	"cmp"
	"context"
	"errors"

	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// asking is what the jobs have in common in which one party's points ask about the
// other's.
type asking struct {
	Settings
	records
	question neighbors.Question
	times    [2][]int64 // of the records as they were added, for a timed question
	tables   [2]*neighbors.Table
	// answers says whose points are asked about.
	answers func(bb.Party) bool
	// steps are the slots that such points get: the first that fits.
	steps []int
}

// newAsking has each member of the audience ask q, in the Space of s.
func newAsking(s Settings, q neighbors.Question) asking {
	q.Space = s.space()
	t := asking{Settings: s, question: q, steps: slotSteps, answers: func(p bb.Party) bool { return s.To.includes(p.Peer()) }}
	if !q.Any {
		t.steps = []int{8, 16, 24} // more would cost as much as a descent
	}
	return t
}

func (t *asking) usual(p bb.Party, points int, fixed shape) (shape, error) {
	s, err := t.records.usual(p, points, fixed)
	switch {
	case !t.answers(p):
	case fixed.depth > 0 && !t.question.Any:
		s.depth = fixed.depth
	default:
		s.slots = cmp.Or(fixed.slots, t.steps[0])
	}
	return s, err
}

func (t *asking) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	s, err := t.usual(p, len(t.sites[p]), fixed)
	if err != nil {
		return s, err
	}
	if !t.question.Any { // the order settles ties
		if err := t.sort(ctx, p); err != nil {
			return s, err
		}
	}
	table, err := neighbors.NewTable(ctx, t.question, t.points(p), t.times[p])
	if t.tables[p] = table; err != nil || !t.answers(p) {
		return s, err
	}
	if s.depth == 0 {
		s.slots, err = leastSlots(s.slots, t.steps, func(slots int) error {
			return table.Fit(ctx, neighbors.TableShape{Points: s.size, Slots: slots})
		})
	}
	if s.depth > 0 || errors.Is(err, neighbors.ErrSlots) && !t.question.Any {
		s.slots = 0
		s.depth, err = table.FitDescent(ctx, s.table())
	}
	return s, slotsError(err, s, fixed)
}

func (s shape) table() neighbors.TableShape {
	return neighbors.TableShape{Points: s.size, Slots: s.slots, Depth: s.depth}
}

func (t *asking) holders(shapes [2]shape) (holders [2]neighbors.Holder) {
	for p, s := range shapes {
		holders[p] = neighbors.Holder{TableShape: s.table(), Table: t.tables[p]}
	}
	return holders
}
