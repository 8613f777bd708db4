package blackbox_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func Example() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	a := bb.Input(m, bb.Alice, 3, 8, func(i int) uint64 { return []uint64{5, 200, 9}[i] })
	b := bb.Input(m, bb.Bob, 3, 8, func(i int) uint64 { return []uint64{7, 100, 9}[i] })
	least := bb.Call(m, "minimum", func(c *bb.Builder) bb.Word { return bb.Select(c, c.Less(a, b), a, b) })
	fmt.Println(bb.Reveal(m, bb.Alice, least), m.Cost().ANDGates, m.Err())
	// Output: [5 100 9] 48 <nil>
}

func TestRegrouping(t *testing.T) {
	for trial := range 200 {
		dice, m := rig.Dice(trial), rig.Clear(trial)
		a, b := dice.Perm(1+dice.IntN(200)), dice.Perm(dice.IntN(100))
		all := slices.Concat(a, []int{6, 6}, b)
		batch := bb.Concat(m, rig.Mask(m, bb.Alice, 8, a), bb.Repeat(bb.Const(6, 3), 2), rig.Mask(m, bb.Bob, 7, b))
		lo := dice.IntN(len(all))
		hi := lo + 1 + dice.IntN(len(all)-lo)
		from := func(i int) int { return i * 7 % (hi - lo) }
		for i, got := range rig.Unmask(m, bb.Gather(bb.Slice(batch, lo, hi), 150, from)) {
			if want := all[lo+from(i)]; got != uint64(want) {
				t.Fatalf("trial %d: lane %d is %d, want %d", trial, i, got, want)
			}
		}
	}
}

func TestOpeningLessThanAPermutationFails(t *testing.T) {
	for _, values := range [][]int{{0, 2, 2}, {0, 1, 3}} {
		m := rig.Clear(1)
		if bb.OpenPermutation(m, rig.Mask(m, bb.Alice, 2, values)); !errors.Is(m.Err(), bb.ErrNotPermutation) {
			t.Errorf("opening %v: error %v", values, m.Err())
		}
	}
}

func TestErrorsAreSticky(t *testing.T) {
	m, first := rig.Clear(1), errors.New("first")
	a := rig.Mask(m, bb.Bob, 4, []int{1, 2, 3})
	m.Fail(first)
	m.Fail(errors.New("second"))
	sum := bb.Call(m, "add", func(c *bb.Builder) bb.Word { return c.Add(a, a) })
	mixed, _ := bb.Shuffle(m, bb.Concat(m, a, sum))
	if got := rig.Unmask(m, mixed); got != nil || bb.Len(mixed) != 6 || !errors.Is(m.Err(), first) {
		t.Errorf("after an error: %d lanes, values %v, error %v", bb.Len(mixed), got, m.Err())
	}
}

func TestMisusePanics(t *testing.T) {
	m := rig.Clear(1)
	two, three := bb.Iota(m, 2), bb.Iota(m, 3)
	var escaped bb.Bit
	bb.Call(m, "leak", func(c *bb.Builder) bb.Bit { escaped = c.Not(two[0]); return escaped })
	for name, misuse := range map[string]func(){
		"different lengths": func() { bb.Call(m, "add", func(c *bb.Builder) bb.Word { return c.Add(two, three) }) },
		"an escaped wire":   func() { bb.Call(m, "not", func(c *bb.Builder) bb.Bit { return c.Not(escaped) }) },
		"a lane too far":    func() { bb.Gather(two, 1, func(int) int { return 2 }) },
		"a wide input":      func() { rig.Mask(m, bb.Alice, 2, []int{4}) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			misuse()
		})
	}
}
