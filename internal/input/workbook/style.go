package workbook

import (
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/number"
)

// A style is what a cell's number format adds to the meaning of its number. How it rounds is
// no part of that. The format has a section for each range of numbers, as in 0.0"N";0.0"S".
type style []section

type section struct {
	index int // so that two sections are never equal
	// The section is for numbers that compare so with bound, if it has a condition such as [<0].
	comparison string
	bound      float64

	before, after string // what is shown beside the number
	colored       bool
	codes         string // the letters of a date or time, in lower case
	elapsed       bool   // hours go past 24
	digits        bool   // the number itself is shown
	degrees       bool   // so is a degree sign
	hemisphere    string // the letter of one that is shown
	label         string // a zone, or a fixed AM or PM, that is shown beside a time
	width         int    // to which a whole number is padded with zeros

	unknownText bool // it shows some that is neither a sign nor a unit
}

// builtInStyle knows the dates and times that ECMA-376 numbers, with those of East Asia and Thailand.
func builtInStyle(id int) style {
	within := func(low, high int) bool { return low <= id && id <= high }
	switch {
	case id == 22, id == 77:
		return parseStyle("yyyy-mm-dd hh:mm")
	case id == 46, id == 79:
		return parseStyle("[h]:mm:ss")
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), within(78, 80):
		return parseStyle("hh:mm:ss")
	case within(14, 17), within(27, 31), within(34, 36), within(50, 58), within(71, 74), id == 81:
		return parseStyle("yyyy-mm-dd")
	}
	return nil
}

var (
	// formatToken is quoted text, a bracket, an escaped or padding character, a keyword, or any one character.
	formatToken = regexp.MustCompile(`(?is)"[^"]*"?|\[[^\]]*\]|[\\_*].|general|am/pm|a/p|e[-+]|.`)
	textSection = regexp.MustCompile(`;[^;]*@[^;]*$`)
	condition   = regexp.MustCompile(`^\[([<>=]+)(.*)\]$`)
	elapsedUnit = regexp.MustCompile(`^\[(h+|m+|s+)\]$`)
)

func parseStyle(code string) style {
	const longest, mostSections = 4 * 255, 4 // as in Excel, whose 255 characters may have four bytes each
	code = code[:min(len(code), longest)]
	code = textSection.ReplaceAllString(code, "")
	s := style{{}}
	if strings.Trim(code, "0") == "" {
		s[0].width = len(code)
	}
	for _, token := range formatToken.FindAllString(code, -1) {
		if token == ";" && len(s) < mostSections {
			s = append(s, section{index: len(s)})
		} else {
			s[len(s)-1].add(token)
		}
	}
	for i := range s {
		s[i].hemisphere = s[i].findHemisphere()
		s[i].label = s[i].findLabel()
		s[i].unknownText = s[i].findUnknownText()
	}
	return s
}

func (s *section) add(token string) {
	lower := strings.ToLower(token)
	switch {
	case token[0] == '"':
		s.show(strings.Trim(token, `"`))
	case token[0] == '\\':
		s.show(token[1:])
	case condition.MatchString(token):
		parts := condition.FindStringSubmatch(token)
		s.comparison = parts[1]
		s.bound, _ = number.Parse([]byte(parts[2])) // a spreadsheet saves no other bound
	case elapsedUnit.MatchString(lower):
		s.codes, s.elapsed = s.codes+"h", true
	case strings.HasPrefix(token, "[$"): // a currency, then a language
		symbol, _, _ := strings.Cut(strings.Trim(token, "[$]"), "-")
		s.show(symbol)
	case token[0] == '[':
		s.colored = true
	case strings.Contains("ymdhs", lower) && !s.digits:
		s.codes += lower
		s.after += " " // so that the T and the Z of dd"T"hhmm"Z" are two words
	case strings.Contains("0#?@", token), lower == "general":
		s.digits, s.after = true, ""
	case lower == "am/pm", lower == "a/p": // the stored time has it already
	case strings.ContainsAny(token[:1], "_*.,"): // padding and separators
	default:
		s.show(token)
	}
}

func (s *section) show(text string) {
	s.degrees = s.degrees || strings.ContainsAny(text, "°º˚")
	if s.digits || s.codes != "" {
		s.after += text
	} else {
		s.before += text
	}
}

// sectionFor returns the section that shows v. Without conditions, the second is for negative numbers.
func (s style) sectionFor(v float64) section {
	for i, candidate := range s {
		isLast := i == len(s)-1
		hasItsSign := i == 0 && v >= 0 || i == 1 && v < 0
		switch {
		case candidate.comparison != "":
			if candidate.admits(v) {
				return candidate
			}
		case isLast, hasItsSign:
			return candidate
		}
	}
	return section{digits: true}
}

// admits reports whether v meets the section's condition.
func (s section) admits(v float64) bool {
	switch {
	case v < s.bound:
		return strings.Contains(s.comparison, "<")
	case v > s.bound:
		return strings.Contains(s.comparison, ">")
	}
	return strings.Contains(s.comparison, "=")
}
