package neighbors

import (
	"errors"
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestErrorsTellLimitsFromBadInput(t *testing.T) {
	const n = 100
	ctx, w := t.Context(), descentWorlds(t, 0.01, 1e-7)[0]
	points, _ := w.scattered(t, n)
	set, errSet := NewSet(ctx, w.Space, points)
	table, errTable := NewTable(ctx, Question{Space: w.Space, Distance: math.Inf(1)}, points, nil)
	if err := errors.Join(errSet, errTable); err != nil {
		t.Fatal(err)
	}
	_, unsorted := NewSet(ctx, w.Space, []geo.Point{{X: 1}, {}})
	_, negativeTime := NewTable(ctx, Question{Space: w.Space, Any: true, Timed: true}, points[:1], []int64{-1})
	_, smallDescent := table.FitDescent(ctx, TableShape{Points: n - 1})

	for _, c := range []struct {
		name      string
		err, kind error
	}{
		{"unsorted points", unsorted, problem.ErrInput},
		{"a negative time", negativeTime, problem.ErrInput},
		{"a cover without slots", set.CoverForNearest(ctx, Shape{Points: n}), problem.ErrInput},
		{"a cover of too few points", set.CoverForNearest(ctx, Shape{Points: n - 1, Slots: 8}), problem.ErrLimit},
		{"a cover of too few slots", set.CoverForNearest(ctx, Shape{Points: n, Slots: 1}), problem.ErrLimit},
		{"a table without slots", table.Fit(ctx, TableShape{Points: n}), problem.ErrInput},
		{"a table of too few points", table.Fit(ctx, TableShape{Points: n - 1, Slots: 8}), problem.ErrLimit},
		{"a table of too few slots", table.Fit(ctx, TableShape{Points: n, Slots: 1}), problem.ErrLimit},
		{"a descent of too few points", smallDescent, problem.ErrLimit},
	} {
		if !errors.Is(c.err, c.kind) {
			t.Errorf("%s: got %v, want an error of the kind %q", c.name, c.err, c.kind)
		}
	}
}
