package jobs

import (
	"cmp"
	"context"
	"errors"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// measuring is the task of every job that measures distances, but for its run. Each
// party orders its points in a list. The list of one party or of both is also cut into
// intervals, each with a few slots for the points that can matter there.
type measuring[List pointList] struct {
	Settings
	records
	lists   [2]List
	newList func(context.Context, []record.Record) (List, error)

	// isCut says whose list is cut, and cut does that.
	isCut func(bb.Party) bool
	cut   func(context.Context, List, shape) error
	// usualSlots is what a list of so many points tries first. steps are the numbers to
	// try after that, in order. They are few, so that the choice says little.
	usualSlots func(points int) int
	steps      []int
	// descend, if there is one, fits a list that is too dense for the last step. It
	// returns the depth that this took.
	descend func(context.Context, List, shape) (int, error)
	// errCrowded, unless it is nil, is the error for a list that fits no step.
	errCrowded error
}

// A pointList is one party's points, as the algorithms take them.
type pointList interface {
	*neighbors.Set | *neighbors.Table
}

var slotSteps = []int{8, 12, 16, 24, 32, 64, 128, maxSlots}

// nearestSteps end with what a track needs. More slots would cost more than a descent.
var nearestSteps = []int{8, 16, 24, 32}

// forAnySize returns a usualSlots that does not depend on the points.
func forAnySize(slots int) func(points int) int { return func(int) int { return slots } }

func (t *measuring[List]) usual(p bb.Party, points int, fixed shape) (shape, error) {
	s, err := t.records.usual(p, points, fixed)
	switch {
	case !t.isCut(p):
	case fixed.depth > 0 && t.descend != nil:
		s.depth = fixed.depth
	default:
		s.slots = cmp.Or(fixed.slots, t.usualSlots(s.size))
	}
	return s, err
}

func (t *measuring[List]) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	s, err := t.usual(p, len(t.all[p]), fixed)
	if err != nil {
		return s, err
	}
	if err := t.sort(ctx, p); err != nil {
		return s, err
	}
	t.lists[p], err = t.newList(ctx, t.all[p])
	if err != nil || !t.isCut(p) {
		return s, err
	}
	s, err = t.fit(ctx, t.lists[p], s)
	if errors.Is(err, neighbors.ErrSlots) {
		return s, cmp.Or(t.errCrowded, problem.OverLimit("the points do not fit even %d slots", s.slots).
			Hint("a larger --pad gives them more room"))
	}
	return s, cmp.Or(err, misfit(s, fixed))
}

// fit returns the least shape, from s up, that a list fits.
func (t *measuring[List]) fit(ctx context.Context, list List, s shape) (_ shape, err error) {
	if s.depth == 0 {
		err = t.cut(ctx, list, s)
		for _, step := range t.steps {
			if step > s.slots && errors.Is(err, neighbors.ErrSlots) {
				s.slots = step
				err = t.cut(ctx, list, s)
			}
		}
		if t.descend == nil || !errors.Is(err, neighbors.ErrSlots) {
			return s, err
		}
	}
	s.slots = 0
	s.depth, err = t.descend(ctx, list, s)
	return s, err
}

// inUnion measures between any two points, whoever has them.
type inUnion struct{ measuring[*neighbors.Set] }

func newInUnion(s Settings, isCut func(bb.Party) bool, cover func(*neighbors.Set, context.Context, neighbors.Shape) error) inUnion {
	return inUnion{measuring[*neighbors.Set]{
		Settings: s, usualSlots: forAnySize(slotSteps[0]), steps: slotSteps,
		newList: func(ctx context.Context, list []record.Record) (*neighbors.Set, error) {
			return neighbors.NewSet(ctx, s.space(), pointsOf(list))
		},
		isCut: func(p bb.Party) bool { return s.Method == Fast && isCut(p) },
		cut:   func(ctx context.Context, set *neighbors.Set, s shape) error { return cover(set, ctx, s.ofSet()) },
	}}
}

func (s shape) ofSet() neighbors.Shape { return neighbors.Shape{Points: s.size, Slots: s.slots} }

func (t *inUnion) sides(shapes [2]shape) (sides [2]neighbors.Side) {
	for p, s := range shapes {
		sides[p] = neighbors.Side{Shape: s.ofSet(), Set: t.lists[p]}
	}
	return sides
}

// asking measures from one party's points to the other's.
type asking struct {
	measuring[*neighbors.Table]
	question neighbors.Question
}

// newAsking has each member of the audience ask q, in the Space of s.
func newAsking(s Settings, q neighbors.Question) asking {
	q.Space = s.space()
	q.Narrow = engines[s.Engine].Mixed && !q.Timed && !q.ByLine // rows are cheap only on shares
	t := asking{question: q, measuring: measuring[*neighbors.Table]{
		Settings: s, usualSlots: q.UsualSlots, steps: slotSteps,
		newList: func(ctx context.Context, list []record.Record) (*neighbors.Table, error) {
			return neighbors.NewTable(ctx, q, pointsOf(list), secondsOf(q, list))
		},
		isCut: func(p bb.Party) bool { return s.To.includes(p.Peer()) },
		cut:   func(ctx context.Context, table *neighbors.Table, s shape) error { return table.Fit(ctx, s.ofTable()) },
	}}
	if !q.Any {
		t.steps = nearestSteps
		t.descend = func(ctx context.Context, table *neighbors.Table, s shape) (int, error) {
			return table.FitDescent(ctx, s.ofTable())
		}
	}
	return t
}

// secondsOf returns the times of some records since firstTime, if q has a use for them.
func secondsOf(q neighbors.Question, list []record.Record) []int64 {
	if !q.Timed {
		return nil
	}
	seconds := make([]int64, len(list))
	for i := range list {
		seconds[i] = list[i].Unix - firstTime.Unix()
	}
	return seconds
}

func (s shape) ofTable() neighbors.TableShape {
	return neighbors.TableShape{Points: s.size, Slots: s.slots, Depth: s.depth}
}

func (t *asking) holders(shapes [2]shape) (holders [2]neighbors.Holder) {
	for p, s := range shapes {
		holder := neighbors.Holder{TableShape: s.ofTable(), Table: t.lists[p]}
		holders[p] = holder.AskedBy(t.question, shapes[bb.Party(p).Peer()].size)
	}
	return holders
}
