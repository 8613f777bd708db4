package when

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// The errors of parsing follow the quoted text, as in `"x" is not a time`.
var (
	errUnknown = fault.Invalid("is not a time in a known form").
			Hint("write it as 2018-05-01T14:30:00Z, or give its form, as in --time-format '%%d/%%m/%%Y %%H:%%M:%%S'")
	errRange      = fault.Invalid("is a range of dates or times, not one moment").Hint(fixRecord)
	errImpossible = fault.Invalid("is not in the calendar or on the clock").Hint(fixRecord)
	errOutOfRange = fault.Invalid("is not between the years 1500 and 2500, and may stand for a missing time").Hint(fixRecord)
	errTimeZero   = fault.Invalid("is the moment from which computers count, and so stands for a missing time").
			Hint("if it is a real time, add --keep-placeholders")
	errOtherType = fault.Invalid("is not a time, but a value of another type, such as a duration or a list").
			Hint("name a column of dates and times with --time-column, or save this one as such")
	errShortYear = problem.BadInput("has a year of two digits, and does not say which number that is").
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
	// notOffset matches what only seems to be a time of day with an offset: 2018-05 and 10:00-11:00.
	notOffset    = regexp.MustCompile(`^(\d{4}-\d\d?|\d\d?:\d\d ?-\d\d?:\d\d)$`)
	rangeOfTimes = regexp.MustCompile(strings.Join([]string{
		`^\d{4}(-\d\d?)?-*$`,                            // a bare year or month
		`^(\.\.)?/|^\d{4}/(\d{4})?$|^\d{4}-[^/]+/`,      // 2018-05-01/03, and with an open end
		`^\d\d?:\d\d[^/]*/`,                             // 10:00/11:00
		`(?i)\d:\d\d ?([ap]m)? ?(-|–|—|to) ?\d\d?:\d\d`, // 10:00 to 11:00
	}, "|"))
	shortYear = regexp.MustCompile(`^\d\d?[-/. ](\d\d?|\pL{3,})[-/. ]\d\d(\D|$)`)
)

// A cell is one value of a record, with no spaces around it.
type cell struct {
	text []byte
	kind source.Type
}

func newCell(text []byte, kind source.Type) cell {
	if kind == source.Number && bytes.ContainsAny(text, "eE") {
		v, _ := number.Parse(text)
		text = strconv.AppendFloat(nil, v, 'f', -1, 64)
	}
	return cell{bytes.TrimSpace(text), kind}
}

// isTime reports whether the file knows c to be a date or a time. A number may be a date
// without punctuation, and so is read as text is.
func (c cell) isTime() bool { return c.kind != source.Text && c.kind != source.Number }

// A parser reads the times of one column, and keeps what they show of its habits.
type parser struct {
	dayFirst, monthFirst bool // some date could only be so
	numbers              numbers
	conversion           conversion
	offsets              offsets
}

// parse reads a cell by its type, or else by f. Without f, the text must speak for itself.
func (p *parser) parse(c cell, f format) (s stamp, err error) {
	switch {
	case c.kind == source.Other:
		return s, errOtherType
	case c.kind == source.Clock:
		return parseClock(c.text)
	case c.isTime():
		s, ok := scanDate(c.text, "%Y-%m-%d")
		if !ok || !s.exists() {
			return s, errOutOfRange
		}
		p.conversion.addConverted(&s)
		return s, nil
	case f == "":
		s, err = p.recognise(c.text)
		p.offsets.add(&s, c.text)
	default:
		s, err = f.parse(c.text)
		if !strings.HasPrefix(string(f), "%Y") && strings.Contains(string(f), "%m") {
			p.conversion.addText(&s)
		}
	}
	if err == nil && !s.exists() {
		err = errImpossible
	}
	return s, err
}

// parseClock reads a [source.Clock]. One of over a year is likelier a date that shows only its time.
func parseClock(text []byte) (stamp, error) {
	s := newScanner(text)
	if !s.number(&s.hour, 1, 4) || !s.follow(":%M:%S") || !s.done() {
		return stamp{}, errImpossible
	}
	return s.stamp, nil
}

func (f format) parse(text []byte) (stamp, error) {
	n, isNumber := scanNumber(text)
	s := newScanner(text)
	switch {
	case f == "%s" && isNumber:
		return n.stamp(0), nil
	case f == "%Q" && isNumber:
		return n.stamp(3), nil
	case s.follow(f) && s.done():
		return s.stamp, nil
	}
	return stamp{}, fault.Invalid("does not fit --time-format %s", fault.Quote(string(f))).
		Hint("correct the format, or that record")
}

// recognise tries each form that needs no flag.
func (p *parser) recognise(text []byte) (stamp, error) {
	if n, ok := scanNumber(text); ok {
		return p.numbers.read(n)
	}
	for _, f := range plainDates {
		if s, ok := scanDate(text, f); ok {
			p.conversion.addConverted(&s)
			return s, nil
		}
	}
	for _, f := range dayFirstDates {
		if s, ok := scanDate(text, f); ok {
			s, err := p.order(s, f)
			p.conversion.addText(&s)
			return s, err
		}
	}
	if s, ok := scanDate(text, "%Y-%j"); ok && ordinalDate.Match(text) {
		return s, nil
	}
	week, clock := newScanner(text), newScanner(bytes.TrimPrefix(text, []byte("T")))
	switch {
	case week.weekDate() && week.afterDate():
		return week.stamp, nil
	case clock.timeOfDay() && !notOffset.Match(text):
		return clock.stamp, nil
	case rangeOfTimes.Match(text):
		return stamp{}, errRange
	case shortYear.Match(text):
		return stamp{}, errShortYear
	}
	return stamp{}, errUnknown
}

// scanDate reads a date in the form f, and whatever follows it.
func scanDate(text []byte, f format) (_ stamp, ok bool) {
	s := newScanner(text)
	ok = s.follow(f) && s.afterDate()
	return s.stamp, ok
}

// afterDate takes all that follows a date: nothing, a zone, or a time of day.
func (s *scanner) afterDate() bool {
	if s.done() {
		return true
	}
	hasMark := s.takeOne("Tt_:,")
	hasSpace := s.spaces()
	if (hasMark || hasSpace) && s.atDigit() {
		return s.timeOfDay()
	}
	// In 2018-05-01-12, the 12 is likelier an hour than an offset.
	return !s.takeOne("-") && s.zone() && s.done()
}

// weekDate takes the likes of 2018-W18-2.
func (s *scanner) weekDate() bool {
	var year, week, day int
	hasWeek := s.number(&year, 4, 4) && s.take("-W") && s.number(&week, 2, 2)
	if !hasWeek || !s.take("-") || !s.number(&day, 1, 1) {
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
