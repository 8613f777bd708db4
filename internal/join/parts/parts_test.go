package parts

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestPartsCoverEveryLaneOnce(t *testing.T) {
	for lanes := range 12 {
		m, values, want := rig.Clear(0), make([]int, lanes), make([]uint64, lanes)
		for i := range values {
			values[i], want[i] = i, uint64(i*i)
		}
		got := rig.Unmask(m, inRanges(m, lanes, 4, func(lo, hi int) bb.Word {
			w := bb.Slice(rig.Mask(m, bb.Bob, 4, values), lo, hi)
			if bb.Len(w) > 3 {
				t.Errorf("a part of %d lanes has %d", lanes, bb.Len(w))
			}
			return bb.Call(m, "square", func(c *bb.Builder) bb.Word { return c.Mul(w, w) })
		}, 12))
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
