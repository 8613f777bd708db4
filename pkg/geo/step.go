package geo

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

const (
	// The range of a step's size keeps its arithmetic clear of overflow and
	// underflow.
	minPrecision, maxPrecision = 1e-18, 1e18

	// maxSteps is how far from zero a grid may reach. Up to there, a float64
	// resolves a small fraction of a step.
	maxSteps = 1 << 46
)

// A step is the spacing of a grid: exactly digits × 10^exp. Its methods convert
// between coordinates and multiples of the step without error, taking a float64
// to mean its shortest decimal.
type step struct {
	size, inverse float64
	digits        uint64
	exp           int
	// perUnit is the steps in one unit if that is a power of ten, as it usually is, and else 0.
	perUnit float64
}

func newStep(size float64) step {
	s := step{size: size, inverse: 1 / size}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(size, 'e', -1, 64), "e")
	mantissa = strings.Replace(mantissa, ".", "", 1)
	s.digits, _ = strconv.ParseUint(mantissa, 10, 64) // at most 17 digits
	s.exp, _ = strconv.Atoi(exponent)
	s.exp -= len(mantissa) - 1
	if s.digits == 1 && s.exp <= 0 {
		s.perUnit = math.Pow10(-s.exp)
	}
	return s
}

// round returns the multiple nearest to v, the even one on a tie, and whether
// it differs from v. For NaN, and for v far beyond maxSteps, it returns a
// multiple that is on no grid.
func (s *step) round(v float64) (n int64, moved bool) {
	estimate := float64(v * s.inverse)
	if !(math.Abs(estimate) <= 2*maxSteps) {
		return math.MaxInt64, true
	}
	// Four roundings, each of at most one part in 2^53, separate the estimate
	// from the true quotient. Only a call closer than that needs a second look.
	doubt := math.Abs(estimate) * 0x1p-50
	nearest := math.RoundToEven(estimate)
	switch off := math.Abs(estimate - nearest); {
	case off <= doubt && s.perUnit != 0: // as in shortFloat: 2*maxSteps has under 16 digits
		return int64(nearest), v != nearest/s.perUnit
	case off <= doubt:
		return int64(nearest), s.compare(v, 2*int64(nearest)) != 0
	case off < 0.5-doubt:
		return int64(nearest), true
	}
	n = int64(math.Floor(estimate))
	if c := s.compare(v, 2*n+1); c > 0 || c == 0 && n&1 == 1 {
		n++
	}
	return n, true
}

// floor returns the greatest multiple that is not above v, which must be within
// maxSteps of zero.
func (s *step) floor(v float64) int64 {
	n, _ := s.round(v)
	if s.compare(v, 2*n) < 0 {
		n--
	}
	return n
}

// compare returns -1, 0 or +1 as v is below, at or above that many half steps.
func (s *step) compare(v float64, halves int64) int {
	if f, ok := s.shortFloat(halves); ok {
		return cmp.Compare(v, f)
	}
	mark := shortestDecimal(s.size)
	return shortestDecimal(v).Cmp(mark.Mul(mark, big.NewRat(halves, 2)))
}

func shortestDecimal(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'e', -1, 64))
	return r
}

// shortFloat returns the float64 whose shortest decimal is exactly that many
// half steps, if it is quick to find. A decimal of up to 15 digits is always
// the shortest for its float64, and powers of ten up to 10^22 are exact, so one
// correctly rounded operation gives it.
func (s *step) shortFloat(halves int64) (f float64, ok bool) {
	digits, exp := float64(halves)*float64(5*s.digits), s.exp-1
	switch {
	case math.Abs(digits) >= 1e15 || exp < -22:
		return 0, false
	case exp < 0:
		return digits / math.Pow10(-exp), true
	}
	return digits * math.Pow10(exp), true
}

// float returns the float64 nearest to n steps.
func (s *step) float(n int64) float64 {
	f, ok := s.shortFloat(2 * n)
	if !ok {
		f, _ = strconv.ParseFloat(s.format(n), 64) // always a decimal in range
	}
	return f
}

// format returns n steps as a plain decimal.
func (s *step) format(n int64) string {
	if n < 0 {
		return "-" + s.formatLength(uint64(-n))
	}
	return s.formatLength(uint64(n))
}

func (s *step) formatLength(n uint64) string {
	if n == 0 {
		return "0"
	}
	text := product(n, s.digits)
	if s.exp >= 0 {
		return text + strings.Repeat("0", s.exp)
	}
	text = strings.Repeat("0", max(0, 1-s.exp-len(text))) + text
	whole, fraction := text[:len(text)+s.exp], strings.TrimRight(text[len(text)+s.exp:], "0")
	if fraction == "" {
		return whole
	}
	return whole + "." + fraction
}

// product returns a × b in decimal.
func product(a, b uint64) string {
	if hi, lo := bits.Mul64(a, b); hi == 0 {
		return strconv.FormatUint(lo, 10)
	}
	p := new(big.Int).SetUint64(a)
	return p.Mul(p, new(big.Int).SetUint64(b)).String()
}
