package plane

import "math"

// SinCos returns the sine and cosine of a finite angle in degrees, to within
// 3e-16. They are exact at multiples of 90, and angles that differ by whole
// turns give equal results.
//
// Unlike [math.Sincos], it gives the same bits on every processor. A compiler
// may fuse a product into a sum and round once instead of twice, unless the
// product is converted; so every product here is.
func SinCos(degrees float64) (sin, cos float64) {
	// Both reductions are exact, which they could not be in radians.
	if math.Abs(degrees) > 360 {
		degrees = math.Mod(degrees, 360)
	}
	quarters := math.RoundToEven(degrees / 90)
	x := float64((degrees - float64(90*quarters)) * (math.Pi / 180))

	xx := float64(x * x)
	sin = x + float64(x*series(sinTerms, xx))
	cos = 1 + series(cosTerms, xx)

	switch int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// The Taylor coefficients of sin(x)/x - 1 and cos(x) - 1, from x^16 down to x^2.
// Up to 45 degrees, the terms left out come to less than 3e-18.
var (
	sinTerms = []float64{1. / 355687428096000, -1. / 1307674368000, 1. / 6227020800, -1. / 39916800, 1. / 362880, -1. / 5040, 1. / 120, -1. / 6}
	cosTerms = []float64{1. / 20922789888000, -1. / 87178291200, 1. / 479001600, -1. / 3628800, 1. / 40320, -1. / 720, 1. / 24, -1. / 2}
)

// series evaluates a polynomial in xx that has no constant term.
func series(terms []float64, xx float64) (sum float64) {
	for _, t := range terms {
		sum = float64((sum + t) * xx)
	}
	return sum
}
