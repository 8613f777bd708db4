package number

import (
	"cmp"
	"strconv"
	"strings"
)

const (
	// True decimals can look like a float32's rounding by chance, but hardly this many of them.
	leastNoise = 4
	// A float64's rounding fills its digits. Sums spoil the last of those, and differences the far decimals.
	fullDigits, soundDigits, soundDecimals = 15, 14, 10
)

// Intended returns the short decimal of which v is only a float's rounding, such as 0.3 for
// 0.30000000000000004 and 19.99 for 19.989999771118164. It returns any other v as it is.
func Intended(v float64) float64 {
	written := strconv.FormatFloat(v, 'f', -1, 64)
	isFloat32 := strconv.FormatFloat(float64(float32(v)), 'f', Decimals(v), 64) == written
	single, _ := Parse(strconv.AppendFloat(nil, v, 'f', -1, 32))
	if isFloat32 && Decimals(single) <= min(Decimals(v)-leastNoise, soundDecimals) {
		return single
	}
	digits := strings.Replace(strings.TrimLeft(written, "-0."), ".", "", 1)
	places := min(soundDecimals, soundDigits-(len(digits)-Decimals(v)))
	if len(digits) < fullDigits || places <= 0 {
		return v
	}
	if short, _ := Parse(strconv.AppendFloat(nil, v, 'f', places, 64)); Decimals(short) < places {
		return cmp.Or(short, 0) // which is never -0
	}
	return v
}

// Decimals returns how many v has when it is written shortest.
func Decimals(v float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
	return len(fraction)
}
