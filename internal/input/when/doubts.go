package when

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A conversion looks for a column that a spreadsheet half converted. One that expects the month
// first turns 01/05/2020 into 5 January, and leaves 13/05/2020 as text. So the dates that it
// made all have a day up to 12, and those that it left all have a later one.
type conversion struct {
	earlyText, lateText bool // some date such as 01/05/2020, or 13/05/2020
	swappable, lateDate bool // some date in another form whose day could be its month, or could not
}

// addText takes a date whose form does not tell the day from the month.
func (c *conversion) addText(s *stamp) {
	c.lateText = c.lateText || s.day > 12
	c.earlyText = c.earlyText || 0 < s.day && s.day <= 12
}

// addConverted takes any other date.
func (c *conversion) addConverted(s *stamp) {
	c.lateDate = c.lateDate || s.day > 12
	c.swappable = c.swappable || s.day <= 12 && s.day != s.month
}

func (c *conversion) isPossible() bool { return c.swappable && c.lateText && !c.earlyText }
func (c *conversion) isLikely() bool   { return c.isPossible() && !c.lateDate }

// offsets tells those west of UTC from the ends of ranges, as in 2018-05-13 10:00-11:00. An offset
// is proved by any one time that has it and cannot be a range.
type offsets map[int]offsetDoubt

type offsetDoubt struct {
	proved bool
	text   string // an example
}

var (
	// twoHours matches 10:00-11:00, 10-11 and 1000-1100, but not 10:00-1100.
	twoHours = regexp.MustCompile(`(?i)(^|[ T_,])(\d\d?(:\d\d)? ?([ap]m)? ?[-−]\d\d?(:\d\d)?|\d{4} ?[-−]\d{4})$`)
	afterT   = regexp.MustCompile(`\dT\d`)
	// A program gives the hours of an offset two digits.
	shortOffset = regexp.MustCompile(`[-−]\d(:\d\d)?$`)
)

func (o *offsets) add(s *stamp, text string) {
	if !s.zoned || s.offset > 0 || (*o)[s.offset].proved {
		return
	}
	if *o == nil {
		*o = offsets{}
	}
	// A range may run past midnight, but then for no more than half a day.
	length := -int64(s.offset) - s.clock()
	isLength := length > 0 || length+secondsADay <= secondsADay/2
	// On a clock of 12 hours, any may follow any other, as in 9:00-05:00 and 11:00 AM-01:00.
	isTwelve := 1 <= s.hour && s.hour <= 12
	if s.hasAMPM {
		isTwelve = !strings.Contains(text, " -")
	}
	// After a T, ISO 8601 has the benefit of the doubt unless that gives a short range.
	isLongAfterT := afterT.MatchString(text) && length+secondsADay/2 > 4*3600
	mayBeTwelve := isTwelve && s.offset < 0 && !isLongAfterT
	mayBeRange := twoHours.MatchString(text) && (isLength || mayBeTwelve || shortOffset.MatchString(text))
	(*o)[s.offset] = offsetDoubt{proved: !mayBeRange, text: text}
}

// unproved returns a time that may be a range, or "".
func (o offsets) unproved() string {
	for _, offset := range slices.Sorted(maps.Keys(o)) {
		if doubt := o[offset]; !doubt.proved {
			return doubt.text
		}
	}
	return ""
}
