package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
)

func TestBranchMatchesTheTwin(t *testing.T) {
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, twin Kernel, _ uint64, n int) {
		got := labels(dice, 2<<(n%9))
		want := clone(got)
		if k.Branch(got) != twin.Branch(want) || !slices.Equal(got, want) {
			t.Fatalf("a level of %d nodes differs from the twin", len(got))
		}
	})
}

// The receiver calls AddAt on half a level, so the slack must stay as it is too.
func TestAddAtChangesOneLabel(t *testing.T) {
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, _ Kernel, _ uint64, n int) {
		got, at, d := labels(dice, n+column.Slack), dice.IntN(n), labels(dice, 1)[0]
		want := clone(got)
		want[at] = want[at].Xor(d)
		if k.AddAt(got[:n], uint64(at), d); !slices.Equal(got, want) {
			t.Fatalf("adding at %d of %d went wrong", at, n)
		}
	})
}

func TestEncodeMatchesTheTwin(t *testing.T) {
	all := labels(rand.New(rand.NewPCG(3, 4)), 1<<20)
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, twin Kernel, first uint64, n int) {
		secret, got := all[:1<<(n%21)], labels(dice, encodeGroup*(1+n%3))
		want := clone(got)
		k.Encode(first/2, secret, got)
		if twin.Encode(first/2, secret, want); !slices.Equal(got, want) {
			t.Fatalf("encoding a secret of %d differs from the twin", len(secret))
		}
	})
}

// With one bit set in each label of the secret, an output shows the rows of its
// column, in 128 classes. Both the low and the high bits of a row are looked at.
func TestColumnsAreFreshAndHaveTenUniformRows(t *testing.T) {
	const n, size = 1 << 13, 1 << 19
	k, secret := Best().New(), make([]Label, size)
	k.SetKey(&Label{Lo: 5})
	for shift := 0; shift <= 12; shift += 6 {
		for i := range secret {
			bits := column.NewBits(128)
			bits.Or(i>>shift&127, 1)
			secret[i] = Label{Lo: bits[0], Hi: bits[1]}
		}
		out := column.NewLabels(n)
		k.Encode(0, secret, out[:n/2])
		k.Encode(n/2, secret, out[n/2:])
		var hits [128]int
		seen, full := map[Label]bool{}, 0
		for _, l := range out {
			weight := 0
			for class := range hits {
				bit := int(column.Bits{l.Lo, l.Hi}.At(class))
				hits[class], weight = hits[class]+bit, weight+bit
			}
			if seen[l] || weight > lpn.Rows {
				t.Fatalf("the column %x repeats, or has too many rows", l)
			}
			if seen[l] = true; weight == lpn.Rows {
				full++
			}
		}
		// Ten draws from 128 all differ 69.7% of the time, and hit a class an odd
		// number of times 7.29% of it. The bounds are five standard deviations.
		if full < 5500 || full > 5920 || slices.Min(hits[:]) < 479 || slices.Max(hits[:]) > 715 {
			t.Errorf("from bit %d: %d columns have ten classes, and the classes have %v", shift, full, hits)
		}
	}
}
