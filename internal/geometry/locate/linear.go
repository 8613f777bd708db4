package locate

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// A Test passes the vectors v with Normal·v <= Offset. On a grid of b bits, each
// part of the Normal is below 2^b in magnitude, and the Offset below 2^(2b+2).
// The zero Test passes every vector.
type Test struct {
	Normal [3]int64
	Offset Wide
}

// Passes reports whether v passes t.
func (t Test) Passes(v space.Vector) bool { return t.Offset.Plus(Dot(t.Normal, v).negated()).Hi >= 0 }

// Opposite returns the Test that passes just the vectors that fail t.
func (t Test) Opposite() Test {
	return Test{[3]int64{-t.Normal[0], -t.Normal[1], -t.Normal[2]}, t.Offset.inverted()}
}

// bisector returns the Test, in lowest terms, that passes the vectors for which
// site i beats site j: it is nearer, or as near and earlier.
func bisector(sites []space.Vector, i, j int32) (t Test) {
	var divisor int64
	for axis := range t.Normal {
		t.Normal[axis] = int64(sites[j][axis]) - int64(sites[i][axis])
		for rest := max(t.Normal[axis], -t.Normal[axis]); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	twice := Dot(t.Normal, sites[i]).Plus(Dot(t.Normal, sites[j]))
	if j < i {
		twice = twice.Plus(WideOf(-1))
	}
	for axis := range t.Normal {
		t.Normal[axis] /= divisor
	}
	t.Offset = twice.over(2 * uint64(divisor))
	return t
}

// A Wide is a signed number of 128 bits, in two's complement.
type Wide struct {
	Hi int64
	Lo uint64
}

// WideOf returns x as a Wide.
func WideOf(x int64) Wide { return Wide{x >> 63, uint64(x)} }

// Dot returns normal·v.
func Dot(normal [3]int64, v space.Vector) (sum Wide) {
	for axis, n := range normal {
		hi, lo := bits.Mul64(uint64(n), uint64(v[axis]))
		sum = sum.Plus(Wide{int64(hi) - n>>63&int64(v[axis]), lo})
	}
	return sum
}

// Plus returns w + x.
func (w Wide) Plus(x Wide) Wide {
	lo, carry := bits.Add64(w.Lo, x.Lo, 0)
	return Wide{w.Hi + x.Hi + int64(carry), lo}
}

// Minus returns w - x.
func (w Wide) Minus(x Wide) Wide {
	lo, borrow := bits.Sub64(w.Lo, x.Lo, 0)
	return Wide{w.Hi - x.Hi - int64(borrow), lo}
}

// Times returns w * x, modulo 2^128.
func (w Wide) Times(x Wide) Wide {
	hi, lo := bits.Mul64(w.Lo, x.Lo)
	return Wide{int64(hi) + w.Hi*int64(x.Lo) + int64(w.Lo)*x.Hi, lo}
}

// Sign returns -1, 0 or +1 as w is below, at or above zero.
func (w Wide) Sign() int {
	if w == (Wide{}) {
		return 0
	}
	return int(w.Hi>>63) | 1
}

// inverted returns -w - 1.
func (w Wide) inverted() Wide { return Wide{^w.Hi, ^w.Lo} }

func (w Wide) negated() Wide { return w.inverted().Plus(WideOf(1)) }

// over returns w / d, rounded down.
func (w Wide) over(d uint64) Wide {
	if w.Hi < 0 {
		return w.inverted().over(d).inverted()
	}
	lo, _ := bits.Div64(uint64(w.Hi)%d, w.Lo, d)
	return Wide{int64(uint64(w.Hi) / d), lo}
}

// Float returns w, rounded.
func (w Wide) Float() float64 {
	if w.Hi < 0 {
		return -w.negated().Float()
	}
	return float64(w.Hi)*0x1p64 + float64(w.Lo)
}
