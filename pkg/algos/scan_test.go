package algos_test

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// compose is associative but not commutative: it chains the maps x -> hi*x + lo
// on four bits.
func compose(c *bb.Builder, f, g bb.Word) bb.Word {
	return bb.Key(c.Mul(f[4:], g[4:])[:4], c.Add(c.Mul(g[4:], f[:4]), g[:4])[:4])
}

func composePlain(f, g uint64) uint64 { return (f>>4)*(g>>4)&15<<4 | ((g>>4)*(f&15)+g&15)&15 }

func TestScans(t *testing.T) {
	for n := range 140 {
		m, values, starts := rig.Clear(n), numbers(n, n, 256), numbers(-n, n, 5)
		var scanned, segmented, spread []uint64
		count := uint64(0)
		for i := range values {
			values[i] |= 16 // an odd factor forgets nothing
			starts[i] /= 4
			count += starts[i]
			scanned, segmented, spread = append(scanned, values[i]), append(segmented, values[i]), append(spread, values[i])
			if i > 0 {
				scanned[i] = composePlain(scanned[i-1], values[i])
			}
			if i > 0 && starts[i] == 0 {
				segmented[i], spread[i] = composePlain(segmented[i-1], values[i]), spread[i-1]
			}
		}
		w, s := rig.Mask(m, bb.Alice, 8, values), rig.Mask(m, bb.Bob, 1, starts)[0]
		check(t, m, algos.Scan(m, "compose", w, compose), scanned)
		check(t, m, algos.SegmentedScan(m, "compose", s, w, compose), segmented)
		check(t, m, algos.Spread(m, s, w), spread)
		check(t, m, algos.Count(m, s), []uint64{count})
		if n > 0 {
			check(t, m, algos.Reduce(m, "compose", w, compose), scanned[n-1:])
		}
	}
}
