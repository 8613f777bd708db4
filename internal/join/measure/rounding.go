package measure

import (
	"math"
	"math/big"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Resolution returns one step of the grid, in the units of Distance.
func (s Space) Resolution() float64 {
	if s.IsFlat() {
		return s.Grid.Precision()
	}
	return s.Grid.Precision() * (math.Pi / 180 * space.EarthRadius)
}

// Multiples turns squared distances into how many times a length goes into each
// distance, rounded up. The length must be finite, and at least the Resolution.
//
// In the plane that is exact. On the globe the arc is worked out from the chord to
// within a unit of the vectors, except near the far side of the globe.
func (s Space) Multiples(m bb.Machine, squares bb.Word, length float64) bb.Word {
	return parts.InParts(m, squares, func(square bb.Word) bb.Word {
		return bb.Call(m, "round up", func(c *bb.Builder) bb.Word {
			// The answer for 0 is 0. Otherwise it is one more than for just under the distance.
			var below bb.Word
			if s.IsFlat() {
				below = s.flatMultiples(c, square, length)
			} else {
				below = s.arcMultiples(c, square, length)
			}
			return bb.Mask(c, c.Or(square...), c.Add(below, bb.Const(1, 1)))
		})
	})
}

// flatMultiples returns how many lengths are less than a distance above zero. With a
// length of p/q steps, that is the greatest k for which (kp)² < square q².
func (s Space) flatMultiples(c *bb.Builder, square bb.Word, length float64) bb.Word {
	steps := s.steps(length)
	p, q := steps.Num(), steps.Denom()
	sum := c.NewSum(len(square) + 2*q.BitLen())
	for i, bit := range constant(new(big.Int).Mul(q, q)) {
		if bit == bb.One() {
			sum.Add(square.Signed(), i)
		}
	}
	sum.Sub(bb.Const(1, 1).Signed(), 0)
	return quotient(c, c.Sqrt(sum.Word()), constant(p)).Resize(s.Bits + 1)
}

func constant(n *big.Int) bb.Word {
	w := make(bb.Word, n.BitLen())
	for i := range w {
		w[i] = bb.Const(uint64(n.Bit(i)), 1)[0]
	}
	return w
}

// quotient returns a/b, rounded down.
func quotient(c *bb.Builder, a, b bb.Word) bb.Word {
	out := make(bb.Word, len(a))
	var rest bb.Word
	for i := len(a) - 1; i >= 0; i-- {
		rest = bb.Key(rest, a[i:i+1])
		less := c.Sub(rest, b)
		out[i] = c.Not(less.Negative())
		rest = bb.Select(c, out[i], bb.Word(less), rest).Resize(len(b))
	}
	return out
}

// guardBits are kept below the unit of a vector, against the rounding of each step.
const guardBits = 5

// arcMultiples returns the arc of a chord in lengths, rounded down.
//
// The chord and the diameter make a right triangle, whose angle is half the arc's.
// Volder's CORDIC turns the triangle flat by ever smaller turns, each a shift and an
// addition, and adds up those turns. They are constants, here written in lengths.
func (s Space) arcMultiples(c *bb.Builder, square bb.Word, length float64) bb.Word {
	const rootBits = 2 // of the guard bits, those that the roots are worked out to
	diameter := 2 * uint64(s.radius)
	rest := c.Sub(bb.Const(diameter*diameter, 64), square)
	width := s.Bits + guardBits + 2 // room for a sign, and for the growth by 1.65
	root := func(w bb.Word) bb.Word {
		return bb.Key(c.Sqrt(bb.Key(w, bb.Const(0, 2*rootBits))), bb.Const(0, guardBits-rootBits)).Resize(width)
	}
	x, y := root(bb.Mask(c, c.Not(rest.Negative()), bb.Word(rest[:2*s.Bits]))), root(square)

	// An angle is a whole number of parts of a length, each part under a guard bit.
	perDegree := 2 * math.Pi / 180 * space.EarthRadius / length
	_, whole := math.Frexp(100 * perDegree) // the turns add up to less than 100 degrees
	fraction := width + 2 - whole
	angle := c.NewSum(width + 3)
	for i := range s.Bits + rootBits {
		down := c.Not(y[width-1])
		turn := bb.Const(uint64(math.Ldexp(float64(turnOf(i)*perDegree), fraction)), width+2)
		angle.Add(bb.Mask(c, down, turn).Signed(), 1)
		angle.Sub(turn.Signed(), 0)
		// After turn i, y is under a part in 2^i of x, and soon x no longer changes.
		shifted := bb.Word(signExtend(bb.Int(y[i:]), width))
		y = bb.Word(signExtend(bb.Int(addOrSub(c, y, x[i:], down)[:width-max(i-1, 0)]), width))
		if 2*i < width {
			x = addOrSub(c, x, shifted, c.Not(down))
		}
	}
	total := angle.Int()
	return bb.Mask(c, c.Not(total.Negative()), bb.Word(total[min(fraction, len(total)-1):]))
}

// turnOf returns the angle whose tangent is 2^-i, in degrees. It is found by bisection,
// since the library's arc tangent differs between processors.
func turnOf(i int) float64 {
	lo, hi := 0.0, math.Ldexp(90, -i)
	for range 60 {
		middle := (lo + hi) / 2
		if sin, cos := plane.SinCos(middle); sin < math.Ldexp(cos, -i) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return hi
}

func signExtend(x bb.Int, width int) bb.Int {
	out := make(bb.Int, width)
	for i := range out {
		out[i] = x[min(i, len(x)-1)]
	}
	return out
}

// addOrSub returns a - b where subtract is set, and else a + b, modulo the width of a.
func addOrSub(c *bb.Builder, a, b bb.Word, subtract bb.Bit) bb.Word {
	return c.InvertIf(subtract, c.Add(c.InvertIf(subtract, a), b)[:len(a)])
}
