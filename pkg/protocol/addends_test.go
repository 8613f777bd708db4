package protocol_test

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// moveAddends takes rows of several blocks through every kind of switch, and checks them.
func moveAddends(t *testing.T, m bb.Machine, owner bb.Party) {
	const n, marks = 150, 20
	dice, widths := rig.Dice(int(owner)), []int{1, 64, 17, 63, 60}
	values, keep, from := make([]uint64, n*len(widths)), make([]int, n), dice.Perm(n)
	for i := range values {
		values[i], keep[i%n] = dice.Uint64(), dice.IntN(2)
	}
	isKept := rig.Mask(m, owner.Peer(), 1, keep)[0]
	a := bb.InputAddends(m, owner, n, widths, func(lane, field int) uint64 { return values[lane*len(widths)+field] })
	a = a.Mask(m, isKept).Permute(m, owner.Peer(), func(lane int) int { return from[lane] })
	a = a.MaskBy(m, owner, func(lane int) bool { return lane%3 > 0 })

	// Mark i comes before lane 7 i, and so gets the sum of the lanes below that.
	starts := bb.Input(m, owner, marks, 9, func(mark int) uint64 { return uint64(14 * mark) })
	_, merging := algos.Merge(m, starts, bb.Public(m, n, 9, func(lane int) uint64 { return uint64(2*lane + 1) }), algos.Itself)
	sums := merging.FirstAddends(m, merging.MergeAddends(m, a.Slice(-marks, 0), a).RunningSum())
	for field, word := range sums.Words(m) {
		want := make([]uint64, marks)
		for mark := range want {
			for lane, source := range from[:7*mark] {
				if keep[source] == 1 && lane%3 > 0 {
					want[mark] += values[source*len(widths)+field]
				}
			}
			want[mark] &= ^uint64(0) >> (64 - widths[field])
		}
		if got := rig.Unmask(m, word); !slices.Equal(got, want) {
			t.Errorf("in %d bits the sums are %v, want %v", widths[field], got, want)
		}
	}
}

func TestAddendsAreExactAndCostWhatIsCounted(t *testing.T) {
	run := func(m bb.Machine) bb.Cost {
		moveAddends(t, m, bb.Alice)
		moveAddends(t, m, bb.Bob)
		return m.Cost()
	}
	for _, engine := range []bb.Engine{{}, rig.Eager} {
		ends := rig.Pipe()
		rig.On(t, engine, ends, [2]int{}, run)
		bytes, messages := ends[0].Sent+ends[1].Sent, ends[0].Messages+ends[1].Messages
		if want := run(engine.NewClear(rig.Dice(0))); bytes != want.Bytes || messages != want.Messages {
			t.Errorf("%+v moved %d bytes in %d messages, and counted %+v", engine, bytes, messages, want)
		}
	}
}
