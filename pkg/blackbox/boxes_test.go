package blackbox_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func add(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }
func sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }
func mul(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func cross(v []*big.Int) *big.Int {
	return sub(mul(sub(v[2], v[0]), sub(v[5], v[1])), mul(sub(v[3], v[1]), sub(v[4], v[0])))
}

func squares(v []*big.Int, axes int) *big.Int {
	sum := new(big.Int)
	for i := range axes {
		sum = add(sum, mul(sub(v[i], v[axes+i]), sub(v[i], v[axes+i])))
	}
	return sum
}

func point(w []bb.Word, i int) bb.Point { return bb.Point{X: w[2*i], Y: w[2*i+1]} }

// Each box takes six words. Its result is signed, so that a missing bit shows.
var boxes = map[string]struct {
	box  func(c *bb.Builder, w []bb.Word) bb.Int
	want func(v []*big.Int) *big.Int
}{
	"less": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return bb.Word{c.Less(w[0], w[1])}.Signed() },
		func(v []*big.Int) *big.Int { return truth(v[0].Cmp(v[1]) < 0) },
	},
	"equal": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return bb.Word{c.Equal(w[0], w[1])}.Signed() },
		func(v []*big.Int) *big.Int { return truth(v[0].Cmp(v[1]) == 0) },
	},
	"add": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Add(w[0], w[1]).Signed() },
		func(v []*big.Int) *big.Int { return add(v[0], v[1]) },
	},
	"sub": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Sub(w[0], w[1]) },
		func(v []*big.Int) *big.Int { return sub(v[0], v[1]) },
	},
	"mul": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Mul(w[0], w[1]).Signed() },
		func(v []*big.Int) *big.Int { return mul(v[0], v[1]) },
	},
	"sqrt": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Sqrt(c.Add(c.Mul(w[0], w[1]), w[2])).Signed() },
		func(v []*big.Int) *big.Int { return new(big.Int).Sqrt(add(mul(v[0], v[1]), v[2])) },
	},
	"abs": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Abs(c.Sub(w[0], w[1])).Signed() },
		func(v []*big.Int) *big.Int { return new(big.Int).Abs(sub(v[0], v[1])) },
	},
	"fraction": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Fraction(w[0], c.Add(w[0], w[1]), 40).Signed() },
		func(v []*big.Int) *big.Int {
			if v[1].Sign() == 0 {
				return big.NewInt(1<<40 - 1)
			}
			return new(big.Int).Quo(mul(v[0], big.NewInt(1<<40)), add(v[0], v[1]))
		},
	},
	"sum": {
		func(c *bb.Builder, w []bb.Word) bb.Int {
			s := c.NewSum(70)
			s.AddSquare(w[0].Signed())
			s.SubProduct(w[1].Signed(), c.Sub(w[2], w[3]))
			s.Add(c.Sub(w[4], w[5]), 3)
			s.Sub(w[4].Signed(), 1)
			s.AddProduct(w[5].Signed(), bb.Const(5, 9).Signed())
			return s.Int()
		},
		func(v []*big.Int) *big.Int {
			linear := sub(mul(v[4], big.NewInt(6)), mul(v[5], big.NewInt(3)))
			return add(sub(mul(v[0], v[0]), mul(v[1], sub(v[2], v[3]))), linear)
		},
	},
	"select": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return bb.Select(c, w[0][0], w[1], w[2]).Signed() },
		func(v []*big.Int) *big.Int { return v[2-v[0].Bit(0)] },
	},
	"mask": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return bb.Mask(c, w[0][0], w[1]).Signed() },
		func(v []*big.Int) *big.Int { return mul(v[1], truth(v[0].Bit(0) == 1)) },
	},
	"swap": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.Sub(bb.Swap(c, w[0][0], w[1], w[2])) },
		func(v []*big.Int) *big.Int { return sub(v[1+v[0].Bit(0)], v[2-v[0].Bit(0)]) },
	},
	"cross": {
		func(c *bb.Builder, w []bb.Word) bb.Int {
			return c.Cross(c.Vector(point(w, 0), point(w, 1)), c.Vector(point(w, 0), point(w, 2)))
		},
		cross,
	},
	"dot": {
		func(c *bb.Builder, w []bb.Word) bb.Int {
			return c.Dot(c.Vector(point(w, 0), point(w, 1)), c.Vector(point(w, 0), point(w, 2)))
		},
		func(v []*big.Int) *big.Int {
			return add(mul(sub(v[2], v[0]), sub(v[4], v[0])), mul(sub(v[3], v[1]), sub(v[5], v[1])))
		},
	},
	"orientation": {
		func(c *bb.Builder, w []bb.Word) bb.Int {
			left, right := c.Orientation(point(w, 0), point(w, 1), point(w, 2))
			return c.Sub(bb.Word{left}, bb.Word{right})
		},
		func(v []*big.Int) *big.Int { return big.NewInt(int64(cross(v).Sign())) },
	},
	"distance in the plane": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.SquaredDistance(w[:2], w[2:4]).Signed() },
		func(v []*big.Int) *big.Int { return squares(v, 2) },
	},
	"distance in space": {
		func(c *bb.Builder, w []bb.Word) bb.Int { return c.SquaredDistance(w[:3], w[3:]).Signed() },
		func(v []*big.Int) *big.Int { return squares(v, 3) },
	},
}

// edgy returns a number of the given width, often at or near an extreme.
func edgy(dice *rand.Rand, width int) uint64 {
	top := uint64(1)<<width - 1
	return [...]uint64{0, 1, top, top - 1, top/2 + 1, dice.Uint64()}[min(dice.IntN(8), 5)] & top
}

func TestBoxesAgreeWithBigIntegers(t *testing.T) {
	const lanes = 500
	for name, b := range boxes {
		t.Run(name, func(t *testing.T) {
			for trial := range rig.Trials(48) {
				dice, m := rig.Dice(trial), rig.Clear(trial)
				words, values := make([]bb.Word, 6), make([][]*big.Int, lanes)
				for i := range words {
					width := trial + 1 // every width up to 32, and then mixed ones
					if width > 32 {
						width = 1 + dice.IntN(32)
					}
					words[i] = bb.Input(m, bb.Party(i%2), lanes, width, func(lane int) uint64 {
						v := edgy(dice, width)
						values[lane] = append(values[lane], new(big.Int).SetUint64(v))
						return v
					})
				}
				result := bb.Call(m, name, func(c *bb.Builder) bb.Int { return b.box(c, words) })
				for lane, got := range signed(m, result) {
					if want := b.want(values[lane]); got.Cmp(want) != 0 {
						t.Fatalf("trial %d: %v gave %v, want %v", trial, values[lane], got, want)
					}
				}
			}
		})
	}
}

// signed reveals an Int of any width.
func signed(m bb.Machine, x bb.Int) []*big.Int {
	var values []*big.Int
	for _, negative := range rig.Unmask(m, bb.Word{x.Negative()}) {
		values = append(values, big.NewInt(-int64(negative)))
	}
	for i := len(x) - 2; i >= 0; i-- {
		for lane, bit := range rig.Unmask(m, bb.Word{x[i]}) {
			values[lane] = add(add(values[lane], values[lane]), truth(bit == 1))
		}
	}
	return values
}
