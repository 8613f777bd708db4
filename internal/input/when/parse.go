package when

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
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
	text string
	kind source.Type
}

// newCell leaves the likes of NA blank.
func newCell(text []byte, kind source.Type) cell {
	text = bytes.TrimSpace(text)
	if number.IsMissing(text) {
		return cell{}
	}
	if kind == source.Number && bytes.ContainsAny(text, "eE") {
		v, _ := number.Parse(text)
		text = strconv.AppendFloat(nil, v, 'f', -1, 64)
	}
	return cell{string(text), kind}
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
	// unknown has the error of each pattern that has no known form, since a search that fails is slow.
	unknown map[string]error
}

// parse reads a cell by its type, or else by f. Without f, the text must speak for itself.
func (p *parser) parse(c cell, f *timeFormat) (stamp, error) {
	switch {
	case c.kind == source.Other:
		return stamp{}, errOtherType
	case c.kind == source.Clock:
		return parseClock(c.text)
	case c.isTime():
		s, ok := isoTime.parse(c.text)
		if !ok {
			return s, errOutOfRange
		}
		p.conversion.addConverted(&s)
		return s, nil
	case f.format == "":
		return p.recognise(c.text)
	}
	s, ok := f.parse(c.text)
	if !ok {
		return s, fault.Invalid("does not fit --time-format %s, or is not in the calendar", fault.Quote(string(f.format))).
			Hint("correct the format, or that record")
	}
	if f.mayBeSwapped {
		p.conversion.addText(&s)
	}
	return s, nil
}

// parseClock reads a [source.Clock]. One of over a year is likelier a date that shows only its time.
func parseClock(text string) (stamp, error) {
	hours, rest, _ := strings.Cut(text, ":")
	t, err := time.Parse("04:05", rest)
	if err != nil || !isDigits(hours) || len(hours) > 4 {
		return stamp{}, errImpossible
	}
	return stamp{hour: atoi(hours), minute: t.Minute(), second: t.Second(), grain: time.Second}, nil
}

// recognise reads the forms that need no flag.
func (p *parser) recognise(text string) (stamp, error) {
	if n, ok := scanNumber(text); ok {
		return p.numbers.read(n)
	}
	if len(p.unknown) > 0 {
		if err := p.unknown[patternOf(text)]; err != nil {
			return stamp{}, err
		}
	}
	s, ok := anyTime.parse(text)
	if !ok {
		return s, p.whyUnread(text)
	}
	if mayBeNoOffset := !s.dated && s.zoned && s.grain > time.Second; mayBeNoOffset && notOffset.MatchString(text) {
		return s, errRange
	}
	// In 2018-05-01-12, the 12 is likelier an hour than an offset.
	if s.grain == Day && (s.offset < 0 || s.hasAMPM) {
		return s, errUnknown
	}
	p.offsets.add(&s, text)
	if s.mark != 0 {
		p.conversion.addText(&s)
		return s, p.checkOrder(&s)
	}
	if s.dated {
		p.conversion.addConverted(&s)
	}
	return s, nil
}

// patternOf writes every digit as 1, which fits each part of a time.
func patternOf(text string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return '1'
		}
		return r
	}, text)
}

func (p *parser) whyUnread(text string) (err error) {
	const mostPatterns = 256
	pattern := patternOf(text)
	_, hasKnownForm := anyTime.parse(pattern)
	switch {
	case rangeOfTimes.MatchString(text):
		err = errRange
	case shortYear.MatchString(text):
		err = errShortYear
	case hasKnownForm:
		err = errImpossible
	default:
		err = errUnknown
	}
	if p.unknown == nil {
		p.unknown = map[string]error{}
	}
	if !hasKnownForm && len(text) <= longestTime && len(p.unknown) < mostPatterns {
		p.unknown[pattern] = err
	}
	return err
}

// checkOrder refuses a date whose day could be its month, or that is not in the order of those before.
func (p *parser) checkOrder(s *stamp) error {
	if s.day == s.month {
		return nil
	}
	p.monthFirst, p.dayFirst = p.monthFirst || s.monthFirst, p.dayFirst || !s.monthFirst
	if s.day > 12 && p.dayFirst != p.monthFirst {
		return nil
	}
	day := strings.ReplaceAll("%d/%m/%Y", "/", string(s.mark)) + clockFormats[s.grain]
	month := strings.NewReplacer("%d", "%m", "%m", "%d").Replace(day)
	return problem.BadInput("leaves it open whether dates are day-first or month-first").
		Hint("give --time-format '%s' or --time-format '%s'", day, month)
}
