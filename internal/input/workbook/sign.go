package workbook

import (
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
)

// words returns what a section shows beside its number, less the marks of an angle.
func (s section) words() []string {
	isBreak := func(r rune) bool { return strings.ContainsRune(" \u00a0°º˚'\"′″():.,_", r) }
	return strings.FieldsFunc(s.before+" "+s.after, isBreak)
}

// findHemisphere takes a small letter for a unit, such as seconds, unless it follows decimal degrees.
// It returns O as it is, since that is east in some languages and west in others.
func (s section) findHemisphere() string {
	for _, word := range slices.Backward(s.words()) {
		isSmallLetter := len(word) == 1 && word != strings.ToUpper(word)
		isUnit := isSmallLetter && (!s.degrees || s.codes != "")
		letter, isHemisphere := columns.Hemisphere(word)
		switch {
		case isUnit:
		case isHemisphere:
			return string(letter)
		case strings.EqualFold(word, "O"):
			return "O"
		}
	}
	return ""
}

// showsNegative reports whether a section marks its number as below zero.
func (s section) showsNegative() bool {
	isMinus := func(text string) bool {
		return slices.Contains([]string{"-", "−", "–", "—"}, strings.Trim(text, " °$€£"))
	}
	isBracketed := strings.Contains(s.before, "(") && strings.Contains(s.after, ")")
	return s.showsSouthOrWest() || isMinus(s.before) || isMinus(s.after) || isBracketed
}

func (s section) showsSouthOrWest() bool { return s.hemisphere == "S" || s.hemisphere == "W" }

// isClear reports whether the user sees v with the sign that it is stored with, or else as south or west.
func (s style) isClear(v float64) bool {
	shown, opposite := s.sectionFor(v), s.sectionFor(-v)
	switch {
	case v == 0:
		return true
	case shown.unknownText: // which may be a hemisphere in another language
		return false
	case v > 0 && shown.hemisphere == "O":
		return opposite.hemisphere == "W"
	case v > 0:
		return shown.showsSouthOrWest() || !shown.showsNegative()
	case shown == opposite: // a section for both signs shows the minus itself
		return true
	case shown.hemisphere == "O":
		return opposite.hemisphere == "E"
	}
	return !opposite.showsNegative() && (shown.showsNegative() || shown.colored && !opposite.colored)
}

// harmlessWord matches what a format may show beside a coordinate, and that is no hemisphere.
var harmlessWord = regexp.MustCompile(`(?i)^([-−–—+$€£度]|deg|degrees?|min|sec|k?m|m[en]|ft|lat|long?)$`)

func (s section) findUnknownText() bool {
	isUnknown := func(word string) bool { return !harmlessWord.MatchString(word) }
	isLooseMinus := strings.ContainsAny(s.before+s.after, "-−–—") && !s.showsNegative()
	return s.hemisphere == "" && (isLooseMinus || slices.ContainsFunc(s.words(), isUnknown))
}
