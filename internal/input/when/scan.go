package when

import (
	"bytes"
	"slices"
	"strings"
	"time"
)

// A scanner takes the parts of a stamp from the front of some text. After a method
// has reported false the scanner is of no more use, so alternatives are tried on copies.
type scanner struct {
	rest []byte
	stamp
}

func newScanner(text []byte) scanner { return scanner{text, stamp{grain: Day}} }

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func (s *scanner) done() bool    { return len(s.rest) == 0 }
func (s *scanner) atDigit() bool { return !s.done() && isDigit(s.rest[0]) }

// take passes over word, in any letter case, if it is next.
func (s *scanner) take(word string) bool {
	if len(s.rest) < len(word) || !strings.EqualFold(string(s.rest[:len(word)]), word) {
		return false
	}
	s.rest = s.rest[len(word):]
	return true
}

// takeOne passes over the next byte if it is one of some.
func (s *scanner) takeOne(some string) bool {
	if s.done() || strings.IndexByte(some, s.rest[0]) < 0 {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

// spaces passes over any, and reports whether there were some.
func (s *scanner) spaces() bool {
	before := len(s.rest)
	if before > 0 && (s.rest[0] <= ' ' || s.rest[0] >= 0x80) {
		s.rest = bytes.TrimSpace(s.rest)
	}
	return len(s.rest) < before
}

// run takes as many bytes of a kind as there are.
func (s *scanner) run(is func(byte) bool) (run []byte) {
	n := 0
	for n < len(s.rest) && is(s.rest[n]) {
		n++
	}
	run, s.rest = s.rest[:n], s.rest[n:]
	return run
}

// number takes from least to most digits.
func (s *scanner) number(into *int, least, most int) bool {
	n := 0
	for *into = 0; n < most && s.atDigit(); n++ {
		*into, s.rest = *into*10+int(s.rest[0]-'0'), s.rest[1:]
	}
	return n >= least
}

// unit takes the hour, the minute or the second.
func (s *scanner) unit(into *int, grain time.Duration, least int) bool {
	s.grain = min(s.grain, grain)
	return s.number(into, least, 2)
}

// fraction drops that of a second, if it is next.
func (s *scanner) fraction() {
	if len(s.rest) > 1 && isDigit(s.rest[1]) && s.takeOne(".,") {
		s.run(isDigit)
	}
}

// named reports whether word is an English name, or three or more of its first letters.
func named(word []byte, name string) bool {
	return 3 <= len(word) && len(word) <= len(name) && strings.EqualFold(string(word), name[:len(word)])
}

func (s *scanner) monthName() bool {
	word := s.run(isLetter)
	for s.month = 1; s.month <= 12; s.month++ {
		if named(word, time.Month(s.month).String()) {
			return true
		}
	}
	return false
}

func (s *scanner) weekday() bool {
	word := s.run(isLetter)
	for day := range time.Weekday(7) {
		if named(word, day.String()) {
			return true
		}
	}
	return false
}

// amOrPM takes either if it is next, and leaves s as it is otherwise.
func (s *scanner) amOrPM() (pm, ok bool) {
	if s.done() {
		return false, false
	}
	pm = slices.ContainsFunc(pmSpellings, s.take)
	return pm, pm || slices.ContainsFunc(amSpellings, s.take)
}

// parseAMPM reads a value that is AM or PM and nothing else.
func parseAMPM(value []byte) (pm, given bool) {
	s := newScanner(value)
	pm, given = s.amOrPM()
	return pm, given && s.done()
}

// Spreadsheets in Spanish put a space after the first point, and perhaps one that does not break.
var (
	amSpellings = []string{"am", "a.m.", "a. m.", "a.\u00a0m."}
	pmSpellings = []string{"pm", "p.m.", "p. m.", "p.\u00a0m."}
)

// zone takes Z, UTC, an offset such as +02:00 or GMT-5, or an abbreviation.
func (s *scanner) zone() bool {
	word := s.run(isLetter)
	universal := bytes.EqualFold(word, []byte("Z")) || bytes.EqualFold(word, []byte("UTC")) || bytes.EqualFold(word, []byte("GMT"))
	if len(word) > 0 && !universal {
		s.abbreviation = string(word)
		return 3 <= len(word) && len(word) <= 5 && bytes.Equal(word, bytes.ToUpper(word))
	}
	s.zoned = true
	west := s.takeOne("-") || s.take("−")
	if !west && !s.takeOne("+") {
		return universal
	}
	start := s.rest
	var hours, minutes int
	ok := s.number(&hours, 1, 2)
	padded := len(start)-len(s.rest) == 2
	if s.takeOne(":") || padded && s.atDigit() {
		ok = ok && s.number(&minutes, 2, 2)
	}
	s.offset = hours*3600 + minutes*60
	if west {
		s.offset = -s.offset
	}
	return ok && hours <= 14 && minutes < 60
}

// timeOfDay takes all that is left: 14:05:09.5, 2:05 PM, 140509 or 14, and any zone.
func (s *scanner) timeOfDay() bool {
	start := s.rest
	ok := s.unit(&s.hour, time.Hour, 1)
	padded := len(start)-len(s.rest) == 2
	colons := s.takeOne(":")
	if colons || s.atDigit() {
		ok = ok && s.unit(&s.minute, time.Minute, 2)
		if colons && s.takeOne(":") || !colons && s.atDigit() {
			ok = ok && s.unit(&s.second, time.Second, 2)
			s.fraction()
		}
	}
	s.spaces()
	pm, given := s.amOrPM()
	if given {
		ok = ok && s.setAMPM(pm)
		s.spaces()
	} else if s.grain == time.Hour && !padded {
		return false
	}
	ok = ok && (s.done() || s.zone())
	s.spaces()
	// After an offset, the zone's name in brackets adds nothing.
	if s.zoned && s.takeOne("[(") {
		return ok && bytes.IndexAny(s.rest, "])") == len(s.rest)-1 && !s.done()
	}
	return ok && s.done()
}
