package workbook

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
)

// words returns what a section shows beside its number, less the marks of an angle.
func (m marks) words() []string {
	isBreak := func(r rune) bool { return strings.ContainsRune(" \u00a0°º˚'\"′″():.,_", r) }
	return strings.FieldsFunc(m.before+" "+m.after, isBreak)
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

// showsOnly reports whether one of some signs is all that stands on one side of the number.
func (m marks) showsOnly(signs ...string) bool {
	isSign := func(text string) bool { return slices.Contains(signs, strings.Trim(text, " °$€£")) }
	return isSign(m.before) || isSign(m.after)
}

func (m marks) showsMinus() bool { return m.showsOnly("-", "−", "–", "—") }

func (s section) showsSouthOrWest() bool { return s.hemisphere == "S" || s.hemisphere == "W" }
func (s section) showsNegative() bool    { return s.showsMinus() || s.showsSouthOrWest() }

// signed returns v with the sign that the user sees, and the hemisphere if that takes the place
// of the sign. It is not ok if the format leaves the sign in doubt.
func (s style) signed(v float64) (_ float64, hemisphere string, ok bool) {
	shown := s.sectionFor(v)
	switch {
	case v == 0:
		return v, "", true
	case v < 0:
		return s.signedNegative(v)
	case shown.showsSouthOrWest():
		return v, shown.hemisphere, true
	case shown.hemisphere == "O":
		return v, "", s.sectionFor(-v).hemisphere == "W"
	case shown.showsMinus():
		return -v, "", true
	}
	isBracketed := shown.before == "(" && shown.after == ")"
	return v, "", !isBracketed
}

// signedNegative is signed for a number that is stored below zero.
func (s style) signedNegative(v float64) (_ float64, hemisphere string, ok bool) {
	shown := s.sectionFor(v)
	positive := s.sectionFor(math.SmallestNonzeroFloat64)
	isNorthOrEast := shown.hemisphere == "N" || shown.hemisphere == "E"
	isUnit := shown.hemisphere == positive.hemisphere // such as newtons
	switch {
	case shown == positive: // a section for both signs shows the minus itself
		return v, "", true
	case isNorthOrEast && !isUnit:
		return -v, shown.hemisphere, true
	case shown.showsOnly("+"):
		return -v, "", true
	case positive.showsNegative() && !shown.showsNegative(): // the format may turn every sign round
		return v, "", false
	}
	return v, "", shown.marks != positive.marks
}

// harmlessWord matches what a format may show beside a coordinate, and that cannot be its sign.
var harmlessWord = regexp.MustCompile(`(?i)^([+$€£度]|deg|degrees?|k?m|m[en]|ft|lat|long?)$`)

// hasUnknownText reports whether the style shows text that was not understood, and so may be a
// hemisphere in another language.
func (s style) hasUnknownText() bool {
	return slices.ContainsFunc(s, func(one section) bool { return one.unknownText })
}

func (s section) findUnknownText() bool {
	if s.hemisphere != "" || s.showsMinus() {
		return false
	}
	return slices.ContainsFunc(s.words(), func(word string) bool { return !harmlessWord.MatchString(word) })
}
