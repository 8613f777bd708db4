package int128

import (
	"math"
	"math/big"
	"testing"
)

func (x Int) big() *big.Int {
	n := big.NewInt(x.Hi)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(x.Lo))
}

func TestArithmeticAgreesWithBigInt(t *testing.T) {
	values := []int64{math.MinInt64, -1 << 32, -7, -1, 0, 1, 6, 1<<32 + 1, math.MaxInt64}
	for _, a := range values {
		for _, b := range values {
			check := func(name string, got Int, want *big.Int) {
				if got.big().Cmp(want) != 0 || got.Sign() != want.Sign() {
					t.Errorf("%s, for %d and %d: got %v of sign %d, want %v", name, a, b, got.big(), got.Sign(), want)
				}
			}
			x, want := Product(a, b), new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
			check("Product", x, want)
			check("Times", Of(a).Times(Of(b)), want)
			check("Plus", x.Plus(Of(a)), new(big.Int).Add(want, big.NewInt(a)))
			check("Minus", x.Minus(Of(a)), new(big.Int).Sub(want, big.NewInt(a)))
			check("Div", x.Div(5), new(big.Int).Div(want, big.NewInt(5)))
			check("Neg", x.Neg(), new(big.Int).Neg(want))
			check("Not", x.Not(), new(big.Int).Not(want))
			if rounded, _ := want.Float64(); math.Abs(x.Float()-rounded) > math.Abs(rounded)*0x1p-51 {
				t.Errorf("Float of %v: got %v", want, x.Float())
			}
		}
	}
}
