package algos_test

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// numbers returns n seeded numbers below limit.
func numbers(seed, n int, limit uint64) []uint64 {
	dice, values := rig.Dice(seed), make([]uint64, n)
	for i := range values {
		values[i] = dice.Uint64N(limit)
	}
	return values
}

func check(t *testing.T, m bb.Machine, w bb.Word, want []uint64) {
	t.Helper()
	if got := rig.Unmask(m, w); !slices.Equal(got, want) || m.Err() != nil {
		t.Fatalf("got %v, want %v (error %v)", got, want, m.Err())
	}
}

func TestMergeAndUnmerge(t *testing.T) {
	for seed := range 24 * 24 {
		m, a, b := rig.Clear(seed), numbers(seed, seed/24, 64), numbers(-seed, seed%24*3, 64)
		slices.Sort(a)
		slices.Sort(b)
		// The lowest bits ride along, so keys tie between records that differ.
		key := func(w bb.Word) bb.Word { return w[2:] }
		merged, how := algos.Merge(m, rig.Mask(m, bb.Alice, 6, a), rig.Mask(m, bb.Bob, 6, b), key)
		want := slices.Sorted(slices.Values(slices.Concat(a, b)))
		for i := range want {
			want[i] >>= 2
		}
		check(t, m, key(merged), want)
		first, second := algos.Unmerge(m, how, merged)
		check(t, m, first, a)
		check(t, m, second, b)
	}
}
