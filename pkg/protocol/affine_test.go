package protocol_test

import (
	"math/big"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/int128"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// applyForms applies random forms to random signed vectors, and checks the sums.
func applyForms(t *testing.T, m bb.Machine, owner bb.Party, width int) {
	const lanes, axes, bits = 700, 3, 33
	dice := rig.Dice(width)
	forms, want := make([]affine.Form, lanes), make([]*big.Int, lanes)
	for lane := range forms {
		constant := dice.Int64() - 1<<62
		forms[lane].Constant, want[lane] = int128.Of(constant), big.NewInt(constant)
	}
	var vector bb.List[bb.Int]
	for axis := range axes {
		values := make([]uint64, lanes)
		for lane := range values {
			x, weight := dice.Int64N(1<<bits)-1<<(bits-1), dice.Int64N(1<<35)-1<<34
			values[lane], forms[lane].Weights[axis] = uint64(x)&(1<<bits-1), weight
			want[lane].Add(want[lane], new(big.Int).Mul(big.NewInt(x), big.NewInt(weight)))
		}
		vector = append(vector, bb.Int(rig.Mask(m, bb.Party(axis%2), bits, values)))
	}
	addends := bb.Affine(m, owner, width, func(lane int) affine.Form { return forms[lane] }, bb.List[bb.List[bb.Int]]{vector, vector})
	sum := bb.Call(m, "add", func(c *bb.Builder) bb.Word { return c.Add(addends[1].A, addends[1].B)[:width].Resize(128) })
	low, high := rig.Unmask(m, sum[:64]), rig.Unmask(m, sum[64:])
	for lane := range low {
		got := new(big.Int).Lsh(new(big.Int).SetUint64(high[lane]), 64)
		got.Add(got, new(big.Int).SetUint64(low[lane]))
		if want[lane].Mod(want[lane], new(big.Int).Lsh(big.NewInt(1), uint(width))); got.Cmp(want[lane]) != 0 {
			t.Errorf("in %d bits, lane %d has %v, want %v", width, lane, got, want[lane])
			return
		}
	}
}

func TestAffineIsExactAndCostsWhatIsCounted(t *testing.T) {
	run := func(m bb.Machine) int64 {
		for i, width := range []int{20, 63, 64, 68} {
			applyForms(t, m, bb.Party(i%2), width)
		}
		return m.Cost().Bytes
	}
	for _, engine := range []bb.Engine{{}, rig.Eager} {
		ends := rig.Pipe()
		rig.On(t, engine, ends, [2]int{}, run)
		if moved, want := ends[0].Sent+ends[1].Sent, run(engine.NewClear(rig.Dice(0))); moved != want {
			t.Errorf("%+v moved %d bytes, want %d", engine, moved, want)
		}
	}
}
