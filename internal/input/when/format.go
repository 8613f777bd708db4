package when

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A format is a pattern in the notation of strftime, with its shorthands written out.
type format string

var shorthands = strings.NewReplacer("%%", "%%",
	"%F", "%Y-%m-%d", "%D", "%m/%d/%y", "%T", "%H:%M:%S", "%R", "%H:%M", "%r", "%I:%M:%S %p",
	"%e", "%d", "%k", "%H", "%l", "%I", "%B", "%b", "%h", "%b", "%A", "%a", "%P", "%p", "%Z", "%z", "%:z", "%z",
	"GMT%z", "%z", "UTC%z", "%z", "%OS", "%S", "%L", "%f", "%N", "%f", "%t", " ", "%n", " ",
	"%-d", "%d", "%-m", "%m", "%-H", "%H", "%-I", "%I", "%-M", "%M", "%-S", "%S", "%-j", "%j")

// verbSteps has for each verb its layouts. The last of a number's has leading zeros.
var verbSteps = map[rune]step{
	'Y': {"2006"}, 'y': {"06"}, 'm': {"1", "01"}, 'd': {"2", "02"}, 'j': {"__2", "002"},
	'H': {"15"}, 'I': {"15"}, 'M': {"4", "04"}, 'S': {"5", "05"},
	'b': {"Jan", "January"}, 'a': {"Mon", "Monday"}, 'p': halves, 'z': zones,
	'f': {""}, '%': {"%"},
}

// newFormat refuses a pattern that cannot give one moment.
func newFormat(pattern string, hasAMPMColumn bool) (*timeFormat, error) {
	if pattern == "" {
		return &timeFormat{}, nil
	}
	f := format(shorthands.Replace(strings.TrimSpace(pattern)))
	if err := f.check(hasAMPMColumn); err != nil {
		return nil, problem.BadInput("--time-format %s %w", fault.Quote(pattern), err).
			Hint("write it as for strftime, such as '%%d/%%m/%%Y %%H:%%M:%%S', where %%m is the month and %%M the minute")
	}
	return f.compile(hasAMPMColumn), nil
}

var (
	anyVerb    = regexp.MustCompile(`(?s)%.?`)
	anyToken   = regexp.MustCompile(`(?s)%.|.`)
	twoNumbers = regexp.MustCompile(`^(%[YymdjHIMS]){2}`)
	// Package time takes a fraction after any second, unasked.
	fraction = regexp.MustCompile(`%S[.,](%f|0+)`)
	// It would take digits in a layout for parts of the time, and has no layout for other fractions.
	earlyDigits = regexp.MustCompile(`(?s)(\d|%f).*%`)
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
		if verbSteps[verb] == nil && verb != 's' && verb != 'Q' {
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
	case earlyDigits.MatchString(fraction.ReplaceAllString(string(f), "%S")):
		return errors.New("has digits, or a %f that does not follow %S and a point, before its last verb")
	case writtenAMPM.MatchString(f.plainText()):
		return errors.New("has AM or PM in place of %p")
	case f.has("I") && !f.has("p") && !hasAMPMColumn:
		return errors.New("has hours from 1 to 12 (%I), and no AM or PM (%p)")
	case f.has("Mp") && !f.has("HI"), f.has("S") && !f.has("M"):
		return errors.New("lacks the hour or the minute")
	}
	return nil
}

// A timeFormat is a format that is ready to read with. The zero value stands for none.
type timeFormat struct {
	format
	grammar        *grammar
	ending         string // the plain text after its last verb
	endsInFraction bool   // that no point sets off, as in %S%f
	label          zoneLabel
	mayBeSwapped   bool // it has the month as a number, and does not start with the year
}

// compile lets AM and PM be left out if they have a column of their own.
func (f format) compile(hasAMPMColumn bool) *timeFormat {
	if f.verbs() == "" {
		return &timeFormat{}
	}
	text := fraction.ReplaceAllString(string(f), "%S")
	verbs := anyVerb.FindAllStringIndex(text, -1)
	end := verbs[len(verbs)-1][1]
	var form []step
	followsNumber := false
	for _, at := range anyToken.FindAllStringIndex(text[:end], -1) {
		token, precedesNumber := text[at[0]:at[1]], twoNumbers.MatchString(text[at[0]:])
		next := step{strings.ToUpper(token)}
		switch {
		case token == " ":
			next = step{"", " "}
		case token == "%p" && hasAMPMColumn:
			next = maybeHalf
		case token[0] == '%':
			next = verbSteps[rune(token[1])]
		}
		if followsNumber || precedesNumber { // then it needs its zeros: 11500 is not 11:50:0
			next = next[len(next)-1:]
		}
		form, followsNumber = append(form, next), precedesNumber
	}
	return &timeFormat{
		format: f, grammar: newGrammar(form), ending: strings.TrimSpace(text[end:]), label: f.zone(),
		endsInFraction: strings.HasSuffix(text, "%f"),
		mayBeSwapped:   f.has("m") && !strings.HasPrefix(text, "%Y"),
	}
}

func (f *timeFormat) parse(text string) (stamp, bool) {
	if f.isUnix() {
		n, isNumber := scanNumber(text)
		if f.format == "%Q" {
			return n.stamp(3), isNumber
		}
		return n.stamp(0), isNumber
	}
	text, hasEnding := strings.CutSuffix(text, f.ending)
	if f.endsInFraction {
		if _, rest := follow(f.grammar.forms[0], text); isDigits(rest) {
			return f.grammar.parse(strings.TrimSuffix(text, rest))
		}
	}
	s, ok := f.grammar.parse(strings.TrimSpace(text))
	return s, ok && hasEnding
}

// clockFormats follow a date in a hint, by the grain of the time.
var clockFormats = map[time.Duration]string{time.Hour: " %H", time.Minute: " %H:%M", time.Second: " %H:%M:%S"}
