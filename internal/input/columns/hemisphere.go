package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
)

// unclear stands for a letter that is east in one language and west in another.
const unclear = '?'

// Hemisphere returns N, S, E or W for a word that has only that meaning, in any letter case.
func Hemisphere(word string) (letter byte, ok bool) {
	word = strings.ToLower(word)
	letter, ok = hemispheres[word]
	return letter, ok && letter != unclear && !isOneOf(word, notHemisphereWords)
}

// letterOf returns the hemisphere of one axis, or of the other, that a field names, or 0.
func letterOf(field []byte, isY bool) byte {
	field = bytes.Trim(field, " \t.°'\u00a0")
	if len(field) > 12 {
		return 0
	}
	word := strings.ToLower(string(field))
	if isY && word == "z" {
		return 'S' // zuid
	}
	return hemispheres[word]
}

// signOf returns 1 or -1 for a hemisphere of the axis, and otherwise 0.
func signOf(letter byte, isY bool) float64 {
	positive, negative := byte('E'), byte('W')
	if isY {
		positive, negative = 'N', 'S'
	}
	switch letter {
	case positive:
		return 1
	case negative:
		return -1
	}
	return 0
}

// namedSign is signOf for a word of a column's name.
func namedSign(word string, isY bool) float64 {
	if isOneOf(word, notHemisphereWords) {
		return 0
	}
	return signOf(hemispheres[word], isY)
}

// isSide reports whether a field names a hemisphere of an axis.
func isSide(field []byte, isY bool) bool {
	letter := letterOf(field, isY)
	return signOf(letter, isY) != 0 || letter == unclear && !isY
}

func isNegativeSide(field []byte, isY bool) bool {
	letter := letterOf(field, isY)
	return signOf(letter, isY) < 0 || letter == unclear
}

// holdsHemispheres reports whether a column of the sample is mostly of an axis's hemispheres.
func (s *survey) holdsHemispheres(column int, isY bool) bool {
	return s.half(column, func(f []byte) bool { return isSide(f, isY) })
}

// namedHemisphere returns the column whose name says that it holds the hemisphere
// of a, or none. Of several it is the first after a, or else the last before. Unknown is
// one with such a name whose values are not understood, or none.
func (s *survey) namedHemisphere(a *axis) (found, unknown int) {
	found, unknown = none, none
	sidesNames := eastWestNames
	if a.isY {
		sidesNames = northSouthNames
	}
	for i, n := range s.names {
		ofAnother := n.hasAxis && (n.axis.isY != a.isY || !slices.Equal(n.stem(), s.names[a.column].stem()))
		if ofAnother || a.takes(i) || found > a.column {
			continue
		}
		words := s.words(i)
		bothSides := isOneOf(strings.Join(without(words, hemisphereWords, sideWords), ""), sidesNames) // as NS is
		saysSo := bothSides || hasWord(words, hemisphereWords)
		saysSide := n.hasAxis && (saysSo || hasWord(words, sideWords)) // as lat_dir does
		switch {
		case (saysSide || bothSides) && s.blank(i): // the values may begin after the sample
			found = i
		case saysSide && s.some(i, func(f []byte) bool { return letterOf(f, a.isY) != 0 }): // odd values are faults of their records
			found = i
		case (n.hasAxis || saysSo) && s.holdsHemispheres(i, a.isY): // a vaguer name needs its values to agree
			found = i
		case (saysSide || saysSo) && !s.blank(i) && !s.holdsHemispheres(i, !a.isY): // SW or -1 may be signs that would be lost
			unknown = i
		}
	}
	return found, unknown
}

// nearbyHemisphere returns the hemisphere column of a if it has one, or else the nearest that
// holds hemispheres, or none.
func (s *survey) nearbyHemisphere(a *axis) int {
	if a.hemisphere != none {
		return a.hemisphere
	}
	last := max(a.column, a.minutes, a.seconds)
	for _, i := range [...]int{last + 1, a.column - 1, last + 2, a.column - 2} {
		if 0 <= i && i < len(s.header) && s.holdsHemispheres(i, a.isY) {
			return i
		}
	}
	return none
}

// findHemispheres looks for the columns that hold the signs of p.
func (s *survey) findHemispheres(p *pair) {
	var unknownX, unknownY int
	p.x.hemisphere, unknownX = s.namedHemisphere(&p.x)
	p.y.hemisphere, unknownY = s.namedHemisphere(&p.y)
	nearX, nearY := s.nearbyHemisphere(&p.x), s.nearbyHemisphere(&p.y)
	s.settleHemisphere(p, &p.x, nearX, nearY)
	s.settleHemisphere(p, &p.y, nearY, nearX)
	s.suspectUnknownSides(p, &p.x, unknownX)
	s.suspectUnknownSides(p, &p.y, unknownY)
	if p.x.hemisphere != none {
		p.x.letterO = s.meaningOfO(p.x.hemisphere)
	}
}

// settleHemisphere decides on a column of hemispheres near a, whose name may not tell what it
// is. Either that or the one near the other axis may be none.
func (s *survey) settleHemisphere(p *pair, a *axis, near, nearOther int) {
	if near == none {
		return
	}
	isNegativeHere := func(f []byte) bool { return isNegativeSide(f, a.isY) }
	sides, values := s.count(near, func(f []byte) bool { return isSide(f, a.isY) })
	isOutside := (p.x.column < near) == (p.y.column < near)
	switch {
	case near == a.hemisphere,
		nearOther != none && nearOther != near, // one for each axis is no chance, as a lone column of S may be
		s.header[near] == "":                   // it is under the merged cell of its coordinate
		// If the other axis has its hemispheres, an empty column has lost them.
		lost := values == 0 && nearOther != none && !s.blank(nearOther)
		a.hemisphere, a.needsSide = near, lost || s.some(near, isNegativeHere)
	case 4*sides <= 3*values: // a heading or a size has other letters too
	case isOutside && s.half(near, func(f []byte) bool { return len(bytes.TrimSpace(f)) > len("N.") }): // districts are often called West
	case s.some(a.column, isPositive) && !s.some(a.column, isNegative): // any south or west would be mirrored
		sign := fault.Warn("column %s may hold the hemispheres of %s, and is not read", s.name(near), s.name(a.column)).
			WithHint("if it does, rename it %s", map[bool]string{true: "NS", false: "EW"}[a.isY])
		isMirrored := func(fields [][]byte) bool { return isNegativeHere(fields[near]) && isPositive(fields[a.column]) }
		if slices.ContainsFunc(s.sample, isMirrored) {
			s.suspect(p, sign)
		} else if !s.namesBoth() {
			a.watched, a.errWatched = near, s.stopAt(p, sign)
		}
	}
}

// suspectUnknownSides holds a column against p, unless a has its signs from elsewhere.
func (s *survey) suspectUnknownSides(p *pair, a *axis, column int) {
	if column == none || hasPart(p, column) || a.hemisphere != none || s.some(a.column, hasSign) {
		return
	}
	s.suspect(p, fault.Warn("column %s is named for hemispheres, but its values are not known as such, and are not read", s.name(column)).
		WithHint("give each coordinate a column of its own with N or S, and E or W, or make south and west negative"))
}

// hasSign reports whether a coordinate gives its own hemisphere, by a minus or a letter.
func hasSign(field []byte) bool {
	v, angle, err := asDegrees.Parse(field)
	return err == nil && (v < 0 || angle.Letter != 0)
}

// meaningOfO tells Ost from Oeste by the other letter that a column has, in its
// name or its values. It returns unclear if there is none.
func (s *survey) meaningOfO(column int) byte {
	has := func(letter byte, names string) bool {
		inValues := s.some(column, func(f []byte) bool { return letterOf(f, false) == letter })
		return isOneOf(strings.Join(s.names[column].after, ""), names) || inValues && !s.Independent
	}
	switch east, west := has('E', eastAndONames), has('W', westAndONames); {
	case east && !west:
		return 'W'
	case west && !east:
		return 'E'
	}
	return unclear
}
