package when

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// Package time does all the parsing, but must be given the exact layout. This file finds that.

// A step is one part of a time, as the layouts in which it may be written.
type step []string

var (
	weekdays = step{"", "Mon ", "Mon, ", "Monday ", "Monday, "}
	dates    = step{
		"2006-1-2", "2006/1/2", "2006.1.2", "2006:1:2", "20060102", "2006-002", "2006-Jan-2", "2006-January-2",
		"2 Jan 2006", "2Jan2006", "2-Jan-2006", "2/Jan/2006", "Jan 2, 2006", "Jan 2,2006", "Jan 2 2006",
		"2 January 2006", "2-January-2006", "2/January/2006", "January 2, 2006", "January 2,2006", "January 2 2006",
		"2/1/2006", "2.1.2006", "2-1-2006", "1/2/2006", "1.2.2006", "1-2-2006",
	}
	clocks = step{"15:04:05", "15:04", "150405", "1504", "15"}
	halves = step{"PM"}
	zones  = step{"Z07:00", "Z0700", "Z07", "MST"}

	afterDate  = clocks.maybeAfter("T", " ", ", ", ",", "_", ":")
	maybeHalf  = halves.maybeAfter("", " ")
	maybeZone  = zones.maybeAfter("", " ")
	anyTime    = newGrammar([]step{weekdays, dates, afterDate, maybeHalf, maybeZone}, []step{{"", "T"}, clocks, maybeHalf, maybeZone})
	isoTime    = newGrammar([]step{{"2006-1-2"}, afterDate, maybeHalf, maybeZone})
	zoneAlone  = newGrammar([]step{zones})
	dayOrMonth = regexp.MustCompile(`(^| )([12])([/.-])[12][/.-]2006`)
)

// maybeAfter returns a step that is either left out, or is s after one of some marks.
func (s step) maybeAfter(marks ...string) step {
	all := step{""}
	for _, mark := range marks {
		for _, part := range s {
			all = append(all, mark+part)
		}
	}
	return all
}

// A grammar is the forms that some times may have.
type grammar struct {
	forms  [][]step
	recent atomic.Pointer[[]layout] // to try first, since a search is slow
}

func newGrammar(forms ...[]step) *grammar {
	g := &grammar{forms: forms}
	g.recent.Store(new([]layout))
	return g
}

// longestTime bounds the text that is searched.
const longestTime = 200

// parse reads text that has no spaces around it.
func (g *grammar) parse(text string) (stamp, bool) {
	if len(text) > longestTime {
		return stamp{}, false
	}
	text = strings.ToUpper(strings.ReplaceAll(text, "\u202f", " ")) // some put that space before PM
	if s, ok := g.parseAsBefore(text); ok {
		return s, true
	}
	text = respell(text)
	if s, ok := g.search(text); ok {
		return s, true
	}
	// 24:00 and a leap second, which package time refuses, count as the moment that follows.
	if endOfDay.MatchString(text) {
		s, ok := g.search(endOfDay.ReplaceAllString(text, "${1}00$2"))
		isMidnight := s.grain < Day && s.clock() == 0 && !s.hasAMPM
		s.hour = 24
		return s, ok && isMidnight
	}
	if leapSecond.MatchString(text) {
		s, ok := g.search(leapSecond.ReplaceAllString(text, "$1:59"))
		s.second++
		return s, ok
	}
	return stamp{}, false
}

func (g *grammar) parseAsBefore(text string) (stamp, bool) {
	for _, l := range *g.recent.Load() {
		if s, ok := l.parse(text); ok {
			return s, true
		}
	}
	return stamp{}, false
}

func (g *grammar) search(text string) (stamp, bool) {
	const mostRecent = 8
	if s, ok := g.parseAsBefore(text); ok {
		return s, true
	}
	for _, form := range g.forms {
		found, rest := follow(form, text)
		if found == "" || rest != "" {
			continue
		}
		l := newLayout(found)
		if s, ok := l.parse(text); ok {
			before := *g.recent.Load()
			g.recent.Store(new(slices.Concat([]layout{l}, before[:min(len(before), mostRecent)])))
			return s, true
		}
	}
	return stamp{}, false
}

// follow takes at each step the layout that reads the most. The result is empty if a step does not fit.
func follow(form []step, text string) (found, rest string) {
	for _, choices := range form {
		before, fits := found, false
		for _, choice := range choices {
			if left, ok := leftOver(before+choice, text); ok && (!fits || len(left) < len(rest)) {
				found, rest, fits = before+choice, left, true
			}
		}
		if !fits {
			return "", text
		}
	}
	return found, rest
}

// leftOver returns what follows the start of text, if that is in a layout.
func leftOver(layout, text string) (rest string, ok bool) {
	_, err := time.ParseInLocation(layout, text, time.UTC)
	if failure, ok := errors.AsType[*time.ParseError](err); ok {
		return failure.ValueElem, strings.HasPrefix(failure.Message, ": extra text")
	}
	return "", true
}

// A layout is one of package time, with what its parser does not tell: which parts were written.
type layout struct {
	text    string
	blank   stamp // without its numbers
	hasZone bool
}

func newLayout(text string) layout {
	l := layout{text: text, hasZone: strings.Contains(text, "Z07") || strings.Contains(text, "MST")}
	if l.blank.hasAMPM = strings.Contains(text, "PM"); l.blank.hasAMPM {
		l.text = strings.Replace(text, "15", "3", 1)
	}
	sample := time.Date(2001, 1, 1, 1, 1, 1, 0, time.UTC)
	shows := func(later time.Time) bool { return later.Format(text) != sample.Format(text) }
	l.blank.dated, l.blank.grain = shows(sample.AddDate(1, 0, 0)), Day
	for _, unit := range []time.Duration{time.Hour, time.Minute, time.Second} {
		if shows(sample.Add(unit)) {
			l.blank.grain = unit
		}
	}
	if match := dayOrMonth.FindStringSubmatch(text); match != nil {
		l.blank.monthFirst, l.blank.mark = match[2] == "1", match[3][0]
	}
	return l
}

func (l *layout) parse(text string) (stamp, bool) {
	const farthestZone = 15*3600 - 1
	t, err := time.ParseInLocation(l.text, text, time.UTC)
	if err != nil {
		return stamp{}, false
	}
	s := l.blank
	s.set(t)
	name, offset := t.Zone()
	switch {
	case !l.hasZone:
	case name == "" || name == "UTC" || name == "GMT":
		s.zoned, s.offset = true, offset
	default: // package time takes an abbreviation for UTC, and the likes of GMT+2 for abbreviations
		s.abbreviation = name
	}
	return s, max(offset, -offset) <= farthestZone && !strings.ContainsAny(s.abbreviation, "+-")
}

var (
	endOfDay   = regexp.MustCompile(`(^|[T ])24(:?00|$)`)
	leapSecond = regexp.MustCompile(`(\d:\d\d):60`)
	weekDate   = regexp.MustCompile(`^\d{4}-W\d\d-[1-7]`)
	// afterOffset matches the zone's name in brackets, which adds nothing.
	afterOffset = regexp.MustCompile(`(Z|UTC|GMT|[-+]\d\d:?\d\d) ?[\[(][^\])]*[\])]$`)
	shortHours  = regexp.MustCompile(`([-+])(\d(:\d\d)?)$`)
	spellings   = strings.NewReplacer("A.M.", "AM", "A. M.", "AM", "P.M.", "PM", "P. M.", "PM",
		"UTC+", "+", "UTC-", "-", "GMT+", "+", "GMT-", "-",
		"SEPTEMBER", "SEP", "SEPT", "SEP", "TUESDAY", "TUE", "TUES", "TUE", "THURSDAY", "THU", "THURS", "THU")
)

// respell writes text in capitals as package time expects it.
func respell(text string) string {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "−", "-")), " ")
	text = spellings.Replace(text)
	if strings.ContainsAny(text, "W[(") { // spare most times a slow search
		text = afterOffset.ReplaceAllString(weekDate.ReplaceAllStringFunc(text, calendarDate), "$1")
	}
	end := max(0, len(text)-len("+5:30"))
	return text[:end] + shortHours.ReplaceAllString(text[end:], "${1}0$2")
}

// calendarDate returns the date for the likes of 2018-W18-2, if there is one.
func calendarDate(text string) string {
	year, week, day := atoi(text[:4]), atoi(text[6:8]), atoi(text[9:])
	sinceMonday := (int(date(year, 1, 4).Weekday()) + 6) % 7 // 4 January is in week 1
	t := date(year, 1, 4-sinceMonday+7*(week-1)+day-1)
	if y, _ := t.ISOWeek(); y != year {
		return text
	}
	return t.Format(time.DateOnly)
}
