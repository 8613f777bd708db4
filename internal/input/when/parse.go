package when

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// The errors of parsing follow the quoted text, as in `"x" is not a time`.
var (
	errUnknown = fault.Invalid("is not a time in a known form").
			Hint("write it as 2018-05-01T14:30:00Z, or give its form, as in --time-format '%%d/%%m/%%Y %%H:%%M:%%S'")
	errRange      = fault.Invalid("is a range of dates or times, not one moment").Hint(fixRecord)
	errImpossible = fault.Invalid("is not in the calendar or on the clock").Hint(fixRecord)
	errShortYear  = problem.BadInput("has a year of two digits, and does not say which number that is").
			Hint("give its form, as in --time-format '%%d/%%m/%%y %%H:%%M:%%S'")
)

const fixRecord = "correct or remove that record"

var (
	// plainDates can be read in only one way.
	plainDates = []format{
		"%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y:%m:%d", "%Y%m%d", "%Y-%b-%d",
		"%d %b %Y", "%d-%b-%Y", "%d/%b/%Y", "%b %d, %Y", "%b %d %Y",
		"%a, %d %b %Y", "%a %d %b %Y", "%a, %b %d, %Y", "%a %b %d %Y",
	}
	// dayFirstDates may be month-first as well.
	dayFirstDates = []format{"%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y"}

	ordinalDate = regexp.MustCompile(`^\d{4}-\d{3}(T|\s|$)`)
	// A bare year or month is a range too.
	rangeOfTimes = regexp.MustCompile(`^(\d{4}(-\d\d?)?-*$|(\.\.)?/|\d{4}/(\d{4})?$|\d{4}-[^/]+/|\d\d?:\d\d[^/]*/|\d\d?:\d\d ?- ?\d\d?:\d\d$)`)
	shortYear    = regexp.MustCompile(`^\d\d?[-/. ](\d\d?|\pL{3,})[-/. ]\d\d(\D|$)`)
)

// A parser reads the times of one column, and keeps what they show of its habits.
type parser struct {
	format               format // empty if the text must speak for itself
	dayFirst, monthFirst bool   // some date could only be so
	numbers              numbers
}

// parse reads text that has no spaces around it.
func (p *parser) parse(text []byte) (s stamp, err error) {
	if p.format == "" {
		s, err = p.recognise(text)
	} else {
		s, err = p.format.parse(text)
	}
	if err == nil && !s.exists() {
		err = errImpossible
	}
	return s, err
}

func (f format) parse(text []byte) (stamp, error) {
	if f == "%s" || f == "%Q" {
		if n, ok := scanNumber(text); ok {
			return n.stamp(f == "%Q"), nil
		}
	} else if s := newScanner(text); s.follow(f) && s.done() {
		return s.stamp, nil
	}
	return stamp{}, fault.Invalid("does not fit --time-format %s", fault.Quote(string(f))).
		Hint("correct the format, or that record")
}

func (p *parser) recognise(text []byte) (stamp, error) {
	if n, ok := scanNumber(text); ok {
		return p.numbers.read(n)
	}
	for _, f := range plainDates {
		if s := newScanner(text); s.follow(f) && s.afterDate() {
			return s.stamp, nil
		}
	}
	for _, f := range dayFirstDates {
		if s := newScanner(text); s.follow(f) && s.afterDate() {
			return p.order(s.stamp, f)
		}
	}
	if s := newScanner(text); s.weekDate() && s.afterDate() {
		return s.stamp, nil
	}
	if s := newScanner(text); ordinalDate.Match(text) && s.follow("%Y-%j") && s.afterDate() {
		return s.stamp, nil
	}
	// 10:00-11:00 is likelier a range than a time with an offset.
	if rangeOfTimes.Match(text) {
		return stamp{}, errRange
	}
	if s := newScanner(bytes.TrimPrefix(text, []byte("T"))); s.timeOfDay() {
		return s.stamp, nil
	}
	if shortYear.Match(text) {
		return stamp{}, errShortYear
	}
	return stamp{}, errUnknown
}

// afterDate takes all that follows a date: nothing, a zone, or a time of day.
func (s *scanner) afterDate() bool {
	if s.done() {
		return true
	}
	if parted := s.takeOne("Tt_:,"); (s.spaces() || parted) && s.atDigit() {
		return s.timeOfDay()
	}
	// In 2018-05-01-12, the 12 is likelier an hour than an offset.
	return !s.takeOne("-") && s.zone() && s.done()
}

// weekDate takes the likes of 2018-W18-2.
func (s *scanner) weekDate() bool {
	var year, week, day int
	if !s.number(&year, 4, 4) || !s.take("-W") || !s.number(&week, 2, 2) || !s.take("-") || !s.number(&day, 1, 1) {
		return false
	}
	sinceMonday := (int(date(year, 1, 4).Weekday()) + 6) % 7 // 4 January is in week 1
	t := date(year, 1, 4-sinceMonday+7*(week-1)+day-1)
	s.setDate(t)
	y, w := t.ISOWeek()
	return y == year && w == week
}

// order settles a date that f has read as day-first, if it can be only one thing.
func (p *parser) order(s stamp, f format) (stamp, error) {
	swapped := s
	swapped.day, swapped.month = s.month, s.day
	switch asRead, asSwapped := s.exists(), swapped.exists(); {
	case s == swapped || !asRead && !asSwapped:
		return s, nil
	case !asSwapped && !p.monthFirst:
		p.dayFirst = true
		return s, nil
	case !asRead && !p.dayFirst:
		p.monthFirst = true
		return swapped, nil
	}
	day := string(f) + clockFormats[s.grain]
	month := strings.NewReplacer("%d", "%m", "%m", "%d").Replace(day)
	return s, problem.BadInput("leaves it open whether dates are day-first or month-first").
		Hint("give --time-format '%s' or --time-format '%s'", day, month)
}
