// Package halt has long steps that stop when a context ends.
package halt

import (
	"context"
	"slices"
)

// Sort is [slices.SortFunc], cut short when ctx ends. The order is then arbitrary.
func Sort[T any](ctx context.Context, list []T, compare func(a, b T) int) (err error) {
	calls := 0
	slices.SortFunc(list, func(a, b T) int {
		if calls++; calls%4096 == 0 && err == nil {
			err = ctx.Err()
		}
		if err != nil {
			return 0 // equal elements are sorted at once
		}
		return compare(a, b)
	})
	return err
}

// Each calls step for each number below n, in order, until ctx ends.
func Each(ctx context.Context, n int, step func(i int)) error {
	for i := range n {
		if i%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		step(i)
	}
	return nil
}
