package rig

import (
	"fmt"
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// CheckOblivious runs an algorithm that sorts nothing, on inputs of one size that follow a seed.
// It requires the same steps for all, and that a party is shown nothing but whole permutations. If
// those are long, another shuffle of the same input must change every one.
func CheckOblivious(engine bb.Engine, run func(m bb.Machine, seed int)) error {
	const inputs, longEnough = 6, 12
	watch := func(input, shuffle int) (bb.Clear, []bb.Disclosure) {
		m := engine.NewClear(Dice(shuffle))
		run(m, input)
		return m, slices.Concat(m.View(bb.Alice), m.View(bb.Bob))
	}
	first, firstView := watch(0, inputs)
	for seed := range inputs {
		m, view := watch(seed, seed)
		if m.Err() != nil {
			return m.Err()
		}
		if !slices.Equal(m.Trace(), first.Trace()) {
			return fmt.Errorf("the steps of input %d differ from those of another", seed)
		}
		for i, d := range view {
			for place, v := range slices.Sorted(slices.Values(d.Values)) {
				if v != uint64(place) {
					return fmt.Errorf("%q shows %v", d.Op, d.Values)
				}
			}
			if seed == 0 && len(d.Values) >= longEnough && slices.Equal(d.Values, firstView[i].Values) {
				return fmt.Errorf("%q shows %v whatever the shuffle", d.Op, d.Values)
			}
		}
	}
	return nil
}
