package jobs

import (
	"cmp"
	"context"
	"errors"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// inUnion is the task of a job that measures between any two points, whoever has them, but for
// its run. Each party orders its points in a set. That of one party or of both is also cut into
// intervals, each with a few slots for the points that can matter there.
type inUnion struct {
	Settings
	records
	sets [2]*neighbors.Set
	// isCut says whose set is cut under the fast method, and cover does that.
	isCut func(bb.Party) bool
	cover func(*neighbors.Set, context.Context, neighbors.Shape) error
}

func (t *inUnion) usual(p bb.Party, points int, fixed shape) (shape, error) {
	s, err := disclosure.OfPoints(points, fixed)
	if t.Method == Fast && t.isCut(p) {
		s.Slots = cmp.Or(fixed.Slots, disclosure.SlotSteps[0])
	}
	return s, err
}

func (t *inUnion) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	s, err := t.usual(p, len(t.all[p]), fixed)
	if err != nil {
		return s, err
	}
	if err := t.all[p].Sort(ctx); err != nil {
		return s, err
	}
	t.sets[p], err = neighbors.NewSet(ctx, t.space(), t.all[p].Points())
	if err != nil || s.Slots == 0 {
		return s, err
	}
	s.Slots, err = disclosure.FitSlots(s.Slots, disclosure.SlotSteps, func(slots int) error {
		return t.cover(t.sets[p], ctx, neighbors.Shape{Points: s.Size, Slots: slots})
	})
	if errors.Is(err, space.ErrOverflow) {
		return s, disclosure.ErrCrowded
	}
	return s, cmp.Or(err, disclosure.Misfit(s, fixed))
}

func (t *inUnion) sides(shapes [2]shape) (sides [2]neighbors.Side) {
	for p, s := range shapes {
		sides[p] = neighbors.Side{Shape: neighbors.Shape{Points: s.Size, Slots: s.Slots}, Set: t.sets[p]}
	}
	return sides
}
