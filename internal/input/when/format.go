package when

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A format is a pattern in the notation of strftime, with its shorthands written out.
// It is not turned into a layout of package time, whose parser does not tell which
// parts were written and takes an abbreviation that it does not know for UTC.
type format string

var shorthands = strings.NewReplacer("%%", "%%",
	"%F", "%Y-%m-%d", "%D", "%m/%d/%y", "%T", "%H:%M:%S", "%R", "%H:%M", "%r", "%I:%M:%S %p",
	"%e", "%d", "%k", "%H", "%l", "%I", "%B", "%b", "%h", "%b", "%A", "%a", "%P", "%p", "%Z", "%z", "%:z", "%z",
	"%OS", "%S", "%L", "%f", "%N", "%f", "%t", " ", "%n", " ",
	"%-d", "%d", "%-m", "%m", "%-H", "%H", "%-I", "%I", "%-M", "%M", "%-S", "%S", "%-j", "%j")

const (
	numericVerbs = "YymdjHIMS"
	allVerbs     = numericVerbs + "bapfzsQ"
)

// newFormat refuses a pattern that cannot give one moment.
func newFormat(pattern string, hasAMPMColumn bool) (format, error) {
	f := format(shorthands.Replace(strings.TrimSpace(pattern)))
	if err := f.check(hasAMPMColumn); err != nil {
		return "", problem.BadInput("--time-format %s %w", fault.Quote(pattern), err).
			Hint("write it as for strftime, such as '%%d/%%m/%%Y %%H:%%M:%%S', where %%m is the month and %%M the minute")
	}
	if hasAMPMColumn {
		f = format(strings.Replace(string(f), "%p", "%?", 1)) // a verb of our own: AM or PM, or neither
	}
	return f, nil
}

var (
	anyVerb     = regexp.MustCompile(`(?s)%.?`)
	writtenAMPM = regexp.MustCompile(`(?i)\b[ap]\.?m\b`)
)

// verbs returns the letters that follow a %, and a space for a % at the end.
func (f format) verbs() (verbs string) {
	for _, verb := range anyVerb.FindAllString(string(f)+" ", -1) {
		verbs += strings.Trim(verb, "%")
	}
	return verbs
}

// plainText returns f with a space for each verb.
func (f format) plainText() string { return anyVerb.ReplaceAllString(string(f), " ") }

// split cuts f before its hour, for a date and a time of day in two columns.
func (f format) split() (date, clock format) {
	for _, at := range anyVerb.FindAllStringIndex(string(f), -1) {
		if verb := f[at[0]:at[1]]; verb == "%H" || verb == "%I" {
			return format(strings.TrimSpace(string(f[:at[0]]))), f[at[0]:]
		}
	}
	return f, ""
}

func (f format) isUnix() bool { return f == "%s" || f == "%Q" }

// has reports whether f has one of some verbs.
func (f format) has(some string) bool { return strings.ContainsAny(f.verbs(), some) }

func (f format) check(hasAMPMColumn bool) error {
	verbs := f.verbs()
	for _, verb := range verbs {
		if !strings.ContainsRune(allVerbs, verb) {
			return fmt.Errorf("has %q, which is not known", "%"+string(verb))
		}
		if strings.Count(verbs, string(verb)) > 1 {
			return fmt.Errorf("has %%%c twice", verb)
		}
	}
	hasDayOfYear := f.has("j") || f.has("mb") && f.has("d")
	switch {
	case f.isUnix():
		return nil
	case f.has("sQ"):
		return errors.New("has more than a Unix time")
	case !f.has("Yy") || !hasDayOfYear:
		return errors.New("lacks the year, the month or the day")
	case writtenAMPM.MatchString(f.plainText()):
		return errors.New("has AM or PM in place of %p")
	case f.has("I") && !f.has("p") && !hasAMPMColumn:
		return errors.New("has hours from 1 to 12 (%I), and no AM or PM (%p)")
	case f.has("Mp") && !f.has("HI"), f.has("S") && !f.has("M"):
		return errors.New("lacks the hour or the minute")
	}
	return nil
}

// numberAt reports whether a numeric verb starts at i.
func (f format) numberAt(i int) bool {
	return i >= 0 && i+1 < len(f) && f[i] == '%' && strings.IndexByte(numericVerbs, f[i+1]) >= 0
}

// follow takes the text that f describes.
func (s *scanner) follow(f format) bool {
	var ok, pm, twelve, ordinal bool
	for i := 0; i < len(f); i++ {
		if f[i] == ' ' {
			s.spaces()
			continue
		}
		if f[i] != '%' {
			if s.done() || s.rest[0] != f[i] {
				return false
			}
			s.rest = s.rest[1:]
			continue
		}
		// Numbers that touch need their leading zeros: 11500 is not 11:50:0.
		least := 1
		if f.numberAt(i-2) || f.numberAt(i+2) {
			least = 2
		}
		i++
		switch f[i] {
		case 'Y':
			ok, s.dated = s.number(&s.year, 4, 4), true
		case 'y':
			ok, s.dated = s.number(&s.year, 2, 2), true
			s.year = 1969 + (s.year+31)%100
		case 'm':
			ok = s.number(&s.month, least, 2)
		case 'd':
			ok = s.number(&s.day, least, 2)
		case 'j':
			ok, ordinal = s.number(&s.day, 2*least-1, 3), true
		case 'H', 'I':
			ok = s.unit(&s.hour, time.Hour, least)
		case 'M':
			ok = s.unit(&s.minute, time.Minute, least)
		case 'S':
			ok = s.unit(&s.second, time.Second, least)
			if i+1 == len(f) || f[i+1] != '.' && f[i+1] != ',' {
				s.fraction()
			}
		case 'f':
			ok = len(s.run(isDigit)) > 0
		case 'b':
			ok = s.monthName()
		case 'a':
			ok = s.weekday()
		case 'p', '?':
			pm, twelve = s.amOrPM()
			ok = twelve || f[i] != 'p'
		case 'z':
			ok = s.zone()
		default:
			ok = f[i] == '%' && s.takeOne("%")
		}
		if !ok {
			return false
		}
	}
	return (!twelve || s.setAMPM(pm)) && (!ordinal || s.fromOrdinal())
}

// fromOrdinal takes the day to be that of the year.
func (s *scanner) fromOrdinal() bool {
	year := s.year
	s.setDate(date(year, 1, s.day))
	return s.year == year
}

// clockFormats follow a date in a hint, by the grain of the time.
var clockFormats = map[time.Duration]string{time.Hour: " %H", time.Minute: " %H:%M", time.Second: " %H:%M:%S"}
