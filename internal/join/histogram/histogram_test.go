package histogram

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestBothWaysAgreeWithBruteForce(t *testing.T) {
	const keyBits, valueBits = 6, 8
	for seed := range rig.Trials(100) {
		dice, m := rig.Dice(seed), rig.Clear(seed)
		n, gap := 1+dice.IntN(40), 1+dice.IntN(3)
		cells := Cells{Number: 1 + dice.IntN(20), Key: func(cell int) uint64 { return uint64(1 + cell*gap) }, MostItems: n}
		keys, values := make([]uint64, n), make([]uint64, n)
		counts, sums := make([]int, cells.Number), make([]int, cells.Number)
		for i := range keys {
			value := []int{-128, 127, dice.IntN(9) - 4}[dice.IntN(3)]
			values[i] = uint64(uint8(value))
			if cell := dice.IntN(cells.Number+1) - 1; cell >= 0 {
				keys[i] = cells.Key(cell)
				counts[cell]++
				sums[cell] += value
			}
		}
		items := Item{rig.Mask(m, bb.Bob, keyBits, keys), bb.Int(rig.Mask(m, bb.Bob, valueBits, values))}
		for _, add := range []func(bb.Machine, Item) Total{cells.addSorted, cells.addToEach} {
			total := add(m, items)
			gotCounts, gotSums := rig.Unmask(m, total.Count), rig.Unmask(m, bb.Word(total.Sum))
			alone := rig.Unmask(m, add(m, Item{Key: items.Key}).Count)
			for cell := range counts {
				unused := 64 - len(total.Sum)
				sum := int(int64(gotSums[cell]<<unused) >> unused)
				if int(gotCounts[cell]) != counts[cell] || int(alone[cell]) != counts[cell] || sum != sums[cell] {
					t.Fatalf("seed %d: cell %d has %d and %d, want %d and %d", seed, cell, gotCounts[cell], sum, counts[cell], sums[cell])
				}
			}
		}
	}
}
