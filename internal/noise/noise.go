// Package noise draws what makes a table of counts differentially private.
//
// It draws exactly, from whole numbers alone, by the algorithms of Canonne, Kamath and
// Steinke ("The Discrete Gaussian for Differential Privacy", section 5). A draw in floating
// point would leave gaps in the distribution, through which a count can be read.
package noise

import (
	"math"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Geometric is the two-sided geometric distribution: the chance of x is in proportion to
// exp(-|x| / scale).
type Geometric struct {
	// The scale is the first of these over the second.
	numerator, denominator uint64
}

// mostScale makes the chance of a draw past 31 bits less than 2^-128.
const mostScale = 20_000_000

// New returns the noise that gives epsilon to counts of which one record can change so many,
// each by one.
func New(epsilon Epsilon, changed int) (Geometric, error) {
	g := Geometric{uint64(changed) * billion, uint64(epsilon)}
	if g.numerator/g.denominator >= mostScale {
		return g, problem.BadInput("an epsilon of %v is too small: its noise would not fit the circuit", epsilon).
			Hint("give at least %v, though counts are of use only at a far larger one", Epsilon(g.numerator/mostScale+1))
	}
	return g, nil
}

// Draw returns one value. Its time depends on that value, so no peer may be able to time it.
func (g Geometric) Draw(dice *rand.Rand) int32 {
	for {
		// The two parts make a geometric number of scale numerator.
		remainder := dice.Uint64N(g.numerator)
		if !decays(dice, remainder, g.numerator) {
			continue
		}
		wholes := uint64(0)
		for decays(dice, 1, 1) {
			wholes++
		}
		size := int32(min((wholes*g.numerator+remainder)/g.denominator, math.MaxInt32))
		switch isNegative := dice.Uint64N(2) == 1; {
		case !isNegative:
			return size
		case size > 0: // or zero would come twice as often as it should
			return -size
		}
	}
}

// decays is true with the chance exp(-a/b), for a <= b. It walks the terms of that
// function's series, which alternate in sign.
func decays(dice *rand.Rand, a, b uint64) bool {
	term := uint64(1)
	for dice.Uint64N(b*term) < a {
		term++
	}
	return term%2 == 1
}

// Margin returns the least whole number that bounds the noise 95% of the time.
func (g Geometric) Margin() int {
	// The chance of a size above m is 2r^(m+1) / (1+r), for r = exp(-1/scale).
	const outside = 0.05
	scale := float64(g.numerator) / float64(g.denominator)
	steps := -scale * math.Log(outside*(1+math.Exp(-1/scale))/2)
	return int(math.Ceil(steps)) - 1
}
