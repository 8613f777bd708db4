package halt

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestStepsEndWithTheirContext(t *testing.T) {
	list := rand.New(rand.NewPCG(1, 2)).Perm(100_000)
	for name, run := range map[string]func(context.Context, func()) error{
		"Sort": func(ctx context.Context, step func()) error {
			return Sort(ctx, list, func(a, b int) int { step(); return cmp.Compare(a, b) })
		},
		"Each": func(ctx context.Context, step func()) error { return Each(ctx, len(list), func(int) { step() }) },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		steps := 0
		if err := run(ctx, func() { steps++; cancel() }); !errors.Is(err, context.Canceled) || steps > 4096 {
			t.Errorf("%s: error %v after %d steps", name, err, steps)
		}
		if err := run(t.Context(), func() { steps++ }); err != nil || steps < len(list) {
			t.Errorf("%s: error %v after %d steps", name, err, steps)
		}
	}
	if !slices.IsSorted(list) {
		t.Error("the list is not sorted")
	}
}
