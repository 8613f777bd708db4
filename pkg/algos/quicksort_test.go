package algos

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestSortOfEnoughKeysToRegroup(t *testing.T) {
	m := rig.Clear(1)
	sorted, _ := Sort(m, rig.Mask(m, bb.Bob, 16, rig.Dice(1).Perm(5*cachedSpan)), Itself)
	for i, key := range rig.Unmask(m, sorted) {
		if key != uint64(i) {
			t.Fatalf("lane %d holds %d", i, key)
		}
	}
}
