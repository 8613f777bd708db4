package when

import (
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A numeral is a decimal number.
type numeral struct {
	negative         bool
	digits, fraction string
}

func scanNumber(text string) (n numeral, ok bool) {
	n.digits, n.negative = strings.CutPrefix(text, "-")
	rest := strings.TrimLeftFunc(n.digits, isDigit)
	if rest != "" && (rest[0] == '.' || rest[0] == ',') {
		n.digits, n.fraction = strings.TrimSuffix(n.digits, rest), rest[1:]
	}
	return n, isDigits(n.digits) && (n.fraction == "" || isDigits(n.fraction))
}

func isDigit(c rune) bool       { return '0' <= c && c <= '9' }
func isDigits(text string) bool { return text != "" && strings.TrimLeftFunc(text, isDigit) == "" }

// atoi reads digits. Too many give the largest number.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// stamp reads n as a Unix time whose last few digits are parts of a second, and rounds it down.
func (n numeral) stamp(decimals int) stamp {
	const farFuture = 1e15 // out of range, and far from overflow
	point := max(0, len(n.digits)-decimals)
	seconds, _ := strconv.ParseInt(n.digits[:point], 10, 64) // too many digits give the largest number
	seconds = min(seconds, farFuture)
	if !n.negative {
		return stampOfUnix(seconds)
	}
	if strings.Trim(n.digits[point:]+n.fraction, "0") != "" {
		seconds++
	}
	return stampOfUnix(-seconds)
}

// unixDecimals has the lengths that a Unix time may have, and how many of those digits are
// parts of a second. Numbers of 14 and 17 digits are likelier to be dates.
var unixDecimals = map[int]int{9: 0, 10: 0, 11: 3, 12: 3, 13: 3, 16: 6, 19: 9}

// packedDates are what a Unix time of so many digits may be instead.
var packedDates = map[int][]struct {
	format format
	layout string // of its first digits
}{
	10: {{"%Y%m%d%H", "2006010215"}, {"%y%m%d%H%M", "0601021504"}},
	12: {{"%Y%m%d%H%M", "200601021504"}, {"%y%m%d%H%M%S", "060102150405"}, {"%d%m%y%H%M%S", "020106150405"}},
	16: {{"%Y%m%d%H%M%S%f", "20060102150405"}},
	19: {{"%Y%m%d%H%M%S%f", "20060102150405"}},
}

// packed returns a format in which n is a likely date, or "".
func (n numeral) packed() format {
	for _, p := range packedDates[len(n.digits)] {
		t, err := time.Parse(p.layout, n.digits[:len(p.layout)])
		if err == nil && !n.negative && 1800 <= t.Year() && t.Year() <= 2100 {
			return p.format
		}
	}
	return ""
}

const unixHint = "--time-format %s for Unix seconds or %Q for milliseconds"

var (
	errNumber = problem.BadInput("is a number, and not Unix seconds, milliseconds, microseconds or nanoseconds of 9 to 13, 16 or 19 digits").
			Hint("give its form, such as --time-format %%Y%%m%%d or %%Y%%m%%d%%H%%M%%S, or %s; save a spreadsheet's day numbers as dates", unixHint)
	errUnixUnit = problem.BadInput("leaves it open whether the numbers are seconds or milliseconds").
			Hint("give %s", unixHint)
)

// numbers reads those of one column as Unix times.
type numbers struct {
	seconds, eleven bool   // some number was in seconds, or had 11 digits
	packed          format // in which the latest was a date
	unpacked        bool   // some number was no date
}

func (c *numbers) read(n numeral) (stamp, error) {
	size := len(n.digits)
	decimals, isUnix := unixDecimals[size]
	switch {
	case size == 4 && !n.negative && n.digits >= "1500" && n.digits <= "2100":
		return stamp{}, errRange // a bare year
	case !isUnix || n.digits[0] == '0':
		return stamp{}, errNumber
	}
	// Numbers on both sides of the step from 10 digits to 11 are in one unit.
	c.seconds = c.seconds || size <= 10
	c.eleven = c.eleven || size == 11
	if c.seconds && c.eleven {
		return stamp{}, errUnixUnit
	}
	if !c.unpacked {
		c.packed = n.packed()
		c.unpacked = c.packed == ""
	}
	return n.stamp(decimals), nil
}

// doubt refuses a column whose every number is a date as well. One Unix time in a
// hundred or so is, and so a single number cannot decide.
func (c *numbers) doubt() error {
	if c.packed == "" {
		return nil
	}
	return problem.BadInput("the times could be Unix times, or dates without punctuation").
		Hint("give their form, such as --time-format %s, or %s", c.packed, unixHint)
}
