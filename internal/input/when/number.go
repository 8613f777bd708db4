package when

import (
	"bytes"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A numeral is a decimal number.
type numeral struct {
	negative         bool
	digits, fraction []byte
}

func scanNumber(text []byte) (n numeral, ok bool) {
	s := newScanner(text)
	n.negative = s.takeOne("-")
	if n.digits = s.run(isDigit); s.takeOne(".,") {
		n.fraction = s.run(isDigit)
	}
	return n, len(n.digits) > 0 && s.done()
}

// stamp reads n as a Unix time, rounded down to a second.
func (n numeral) stamp(milliseconds bool) stamp {
	const farFuture = 1e15 // out of range in either unit, and far from overflow
	var v int64
	for _, digit := range n.digits {
		v = min(v*10+int64(digit-'0'), farFuture)
	}
	if n.negative {
		if v = -v; len(bytes.Trim(n.fraction, "0")) > 0 {
			v--
		}
	}
	if milliseconds {
		v = time.UnixMilli(v).Unix()
	}
	return stampOfUnix(v)
}

// packedDates are what a Unix time of so many digits may be instead.
var packedDates = map[int][]format{
	10: {"%Y%m%d%H", "%y%m%d%H%M"},
	12: {"%Y%m%d%H%M", "%y%m%d%H%M%S", "%d%m%y%H%M%S"},
}

// packed returns a format in which n is a likely date, or "".
func (n numeral) packed() format {
	for _, f := range packedDates[len(n.digits)] {
		if s := newScanner(n.digits); !n.negative && s.follow(f) && s.exists() && 1800 <= s.year && s.year <= 2100 {
			return f
		}
	}
	return ""
}

const unixHint = "--time-format %s for Unix seconds or %Q for milliseconds"

var (
	errNumber = problem.BadInput("is a number, and not Unix seconds or milliseconds of 9 to 13 digits").
			Hint("give its form, such as --time-format %%Y%%m%%d or %%Y%%m%%d%%H%%M%%S, or %s; save a spreadsheet's day numbers as dates", unixHint)
	errUnixUnit = problem.BadInput("leaves it open whether the numbers are seconds or milliseconds").
			Hint("give %s", unixHint)
)

// numbers reads those of one column as Unix times: seconds up to 10 digits, and
// milliseconds from 11.
type numbers struct {
	seconds, eleven bool   // some number was in seconds, or had 11 digits
	packed          format // in which the latest was a date
	unpacked        bool   // some number was no date
}

func (c *numbers) read(n numeral) (stamp, error) {
	size := len(n.digits)
	switch {
	case size == 4 && !n.negative && string(n.digits) >= "1500" && string(n.digits) <= "2100":
		return stamp{}, errRange // a bare year
	case size < 9 || size > 13 || n.digits[0] == '0':
		return stamp{}, errNumber
	}
	// Numbers on both sides of the step from 10 digits to 11 are in one unit.
	if c.seconds, c.eleven = c.seconds || size <= 10, c.eleven || size == 11; c.seconds && c.eleven {
		return stamp{}, errUnixUnit
	}
	if !c.unpacked {
		c.packed = n.packed()
		c.unpacked = c.packed == ""
	}
	return n.stamp(size > 10), nil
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
