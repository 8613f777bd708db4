package kernel

import (
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// labels returns n labels, random but for some with all or no bits set.
func labels(dice *rand.Rand, n int) []Label {
	half := func() uint64 { return [...]uint64{0, 1, 1 << 63, ^uint64(0), dice.Uint64()}[min(dice.IntN(20), 4)] }
	out := column.NewLabels(n)
	for i := range out {
		out[i] = Label{Lo: half(), Hi: half()}
	}
	return out
}

func clone(s []Label) []Label { return append(column.NewLabels(len(s))[:0], s...) }

// eachKernel runs check on every kernel with its twin, under many keys and sizes.
func eachKernel(t *testing.T, check func(t *testing.T, dice *rand.Rand, k, twin Kernel, tweak uint64, lanes int)) {
	for _, choice := range Choices() {
		t.Run(choice.Name, func(t *testing.T) {
			dice, k, twin := rand.New(rand.NewPCG(1, 2)), choice.New(), &portable{}
			for trial := range 400 {
				key := labels(dice, 1)[0]
				k.SetKey(&key)
				twin.SetKey(&key)
				check(t, dice, k, twin, [...]uint64{0, 1<<32 - 5, dice.Uint64() >> 1}[trial%3], 1+trial%70)
			}
		})
	}
}

func TestGatesMatchTheTwinAndComputeAND(t *testing.T) {
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, twin Kernel, tweak uint64, n int) {
		delta, a, b := labels(dice, 1)[0], labels(dice, n), labels(dice, n)
		delta.Lo |= 1
		zero, table := column.NewLabels(n), NewTable(2*n)
		twin.Garble(&delta, tweak, a, b, zero, table)

		got, gotTable := clone(a), NewTable(2*n)
		k.Garble(&delta, tweak, got, b, got, gotTable)
		if !slices.Equal(got, zero) || !slices.Equal(gotTable, table) {
			t.Fatalf("garbling %d lanes differs from the twin", n)
		}

		for l := range n {
			x, y := dice.Uint64()&1, dice.Uint64()&1
			a[l], b[l], zero[l] = a[l].Xor(delta.If(x)), b[l].Xor(delta.If(y)), zero[l].Xor(delta.If(x&y))
		}
		if k.Evaluate(tweak, a, b, b, table); !slices.Equal(b, zero) {
			t.Fatalf("evaluating %d lanes gives the wrong labels", n)
		}
	})
}

func TestHashMatchesTheTwin(t *testing.T) {
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, twin Kernel, tweak uint64, n int) {
		got := labels(dice, n)
		want := clone(got)
		k.Hash(tweak, got)
		if twin.Hash(tweak, want); !slices.Equal(got, want) {
			t.Fatalf("hashing %d lanes differs from the twin", n)
		}
	})
}

func TestLinearMatchesTheTwin(t *testing.T) {
	eachKernel(t, func(t *testing.T, dice *rand.Rand, k, twin Kernel, _ uint64, n int) {
		var got, want [6][]Label
		for i := range got {
			got[i] = labels(dice, n)
			want[i] = clone(got[i])
		}
		gates, flip := make([]circuit.Gate, dice.IntN(9)), labels(dice, 1)[0]
		for i := range gates {
			gates[i] = circuit.Gate{A: dice.Uint32N(6), B: dice.Uint32N(6), Out: dice.Uint32N(6), Op: circuit.Op(dice.IntN(11) / 5)}
		}
		ran, wantRan := k.Linear(gates, got[:], &flip, n), twin.Linear(gates, want[:], &flip, n)
		if ran != wantRan || !slices.EqualFunc(got[:], want[:], slices.Equal) {
			t.Fatalf("%d of the gates %v differ from the twin's %d", ran, gates, wantRan)
		}
	})
}

// With the tweak 0 and σ(x) the plaintext of FIPS 197's appendix C.1, the hash
// is that plaintext xor its ciphertext.
func TestHashIsAESWithFeedForward(t *testing.T) {
	label := func(text string) Label {
		var l [1]Label
		if _, err := hex.Decode(column.Bytes(l[:]), []byte(text)); err != nil {
			t.Fatal(err)
		}
		return l[0]
	}
	key, plain := label("000102030405060708090a0b0c0d0e0f"), label("00112233445566778899aabbccddeeff")
	want := plain.Xor(label("69c4e0d86a7b0430d8cdb78070b4c55a"))
	for _, choice := range Choices() {
		k, x := choice.New(), clone([]Label{{Lo: plain.Lo ^ plain.Hi, Hi: plain.Lo}})
		k.SetKey(&key)
		if k.Hash(0, x); x[0] != want {
			t.Errorf("%s: got %x, want %x", choice.Name, x[0], want)
		}
	}
}
