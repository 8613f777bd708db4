package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/rule"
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

// bothSides returns the names made of the two hemispheres of an axis, and the usual one.
func bothSides(isY bool) (names, usual string) {
	if isY {
		return northSouthNames, "NS"
	}
	return eastWestNames, "EW"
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

func (s *survey) hasNegativeSide(column int, isY bool) bool {
	return s.some(column, func(f []byte) bool { return isNegativeSide(f, isY) })
}

// A sideColumn is a column whose name may say that it holds the hemispheres of an axis.
type sideColumn struct {
	*survey
	column int
	isY    bool

	ofAxis    bool // its name has the axis's, as lat_s has
	saysSide  bool // and a word for a side too, as lat_dir has
	bothSides bool // it is named like NS
	saysSo    bool // it is named like NS or hemisphere
}

type sideVerdict int

const (
	noSides sideVerdict = iota
	readSides
	suspectSides
)

var namedSideRules = rule.List[sideColumn, sideVerdict]{
	// The values may begin after the sample.
	{Name: "named and empty", Then: readSides, If: func(c sideColumn) bool { return (c.saysSide || c.bothSides) && c.blank(c.column) }},
	// Under so plain a name, the odd values are faults of their records.
	{Name: "named for the axis's side", Then: readSides, If: func(c sideColumn) bool {
		return c.saysSide && c.some(c.column, func(f []byte) bool { return letterOf(f, c.isY) != 0 })
	}},
	// A vaguer name needs its values to agree.
	{Name: "named and full of sides", Then: readSides, If: func(c sideColumn) bool {
		return (c.ofAxis || c.saysSo) && c.holdsHemispheres(c.column, c.isY)
	}},
	// Values such as SW or -1 may be signs that would be lost.
	{Name: "named and not understood", Then: suspectSides, If: func(c sideColumn) bool {
		return (c.saysSide || c.saysSo) && !c.blank(c.column) && !c.holdsHemispheres(c.column, !c.isY)
	}},
}

// namedHemisphere returns the column whose name says that it holds the hemisphere
// of a, or none. Of several it is the first after a, or else the last before. Unknown is
// one with such a name whose values are not understood, or none.
func (s *survey) namedHemisphere(a *axis) (found, unknown int) {
	found, unknown = none, none
	sidesNames, _ := bothSides(a.isY)
	for i, n := range s.names {
		ofAnother := n.hasAxis && (n.axis.isY != a.isY || !slices.Equal(n.stem(), s.names[a.column].stem()))
		if ofAnother || a.takes(i) || found > a.column {
			continue
		}
		words := s.words(i)
		c := sideColumn{survey: s, column: i, isY: a.isY, ofAxis: n.hasAxis}
		c.bothSides = isOneOf(strings.Join(without(words, hemisphereWords, sideWords), ""), sidesNames)
		c.saysSo = c.bothSides || hasWord(words, hemisphereWords)
		c.saysSide = c.ofAxis && (c.saysSo || hasWord(words, sideWords))
		switch namedSideRules.Decide(c) {
		case readSides:
			found = i
		case suspectSides:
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

// A neighbour is a column of hemispheres near an axis, whose name does not tell what it is.
type neighbour struct {
	*survey
	axis          *axis
	column, other int // the second is that of the other axis, or none
	otherAxis     int // the column of that axis
}

var neighbourRules = rule.List[neighbour, sideVerdict]{
	// That is no chance, as a lone column of S, a heading or a size, may be.
	{Name: "one for each axis", Then: readSides, If: func(n neighbour) bool { return n.other != none && n.other != n.column }},
	// It is under the merged cell of its coordinate.
	{Name: "no name", Then: readSides, If: func(n neighbour) bool { return n.header[n.column] == "" }},
	// A heading or a size has other letters too.
	{Name: "many other values", Then: noSides, If: func(n neighbour) bool {
		sides, values := n.count(n.column, func(f []byte) bool { return isSide(f, n.axis.isY) })
		return 4*sides <= 3*values
	}},
	// Districts and clinics are often called North or West.
	{Name: "words outside the pair", Then: noSides, If: func(n neighbour) bool {
		isBetween := (n.axis.column < n.column) == (n.column < n.otherAxis)
		return !isBetween && n.half(n.column, func(f []byte) bool { return len(bytes.TrimSpace(f)) > len("N.") })
	}},
	// If they are hemispheres, any south or west is mirrored.
	{Name: "beside unsigned numbers", Then: suspectSides, If: func(n neighbour) bool {
		return n.some(n.axis.column, isPositive) && !n.some(n.axis.column, isNegative)
	}},
}

// findHemispheres looks for the columns that hold the signs of p.
func (s *survey) findHemispheres(p *pair) {
	var unknownX, unknownY int
	p.x.hemisphere, unknownX = s.namedHemisphere(&p.x)
	p.y.hemisphere, unknownY = s.namedHemisphere(&p.y)
	nearX, nearY := s.nearbyHemisphere(&p.x), s.nearbyHemisphere(&p.y)
	s.settleHemisphere(p, neighbour{s, &p.x, nearX, nearY, p.y.column})
	s.settleHemisphere(p, neighbour{s, &p.y, nearY, nearX, p.x.column})
	s.suspectUnknownSides(p, &p.x, unknownX)
	s.suspectUnknownSides(p, &p.y, unknownY)
	if p.x.hemisphere != none {
		p.x.letterO = s.meaningOfO(p.x.hemisphere)
	}
}

func (s *survey) settleHemisphere(p *pair, n neighbour) {
	a := n.axis
	if a.hemisphere == none && n.column != none {
		switch neighbourRules.Decide(n) {
		case readSides:
			a.hemisphere = n.column
		case suspectSides:
			_, usualName := bothSides(a.isY)
			p.suspects = append(p.suspects, suspect{
				Warning: fault.Warn("column %s may hold the hemispheres of %s, and is not read", s.name(n.column), s.name(a.column)).
					WithHint("if it does, rename it %s", usualName),
				shownBy: func(fields [][]byte) bool {
					return isNegativeSide(cell(fields, n.column), a.isY) && isPositive(fields[a.column])
				},
				column: n.column,
			})
		}
	}
	if a.hemisphere != none {
		// If the other axis has its hemispheres, an empty column has lost them.
		lost := s.blank(a.hemisphere) && n.other != none && !s.blank(n.other)
		a.needsSide = lost || s.hasNegativeSide(a.hemisphere, a.isY)
	}
}

// suspectUnknownSides holds a column against p, unless a has its signs from elsewhere.
func (s *survey) suspectUnknownSides(p *pair, a *axis, column int) {
	if column == none || p.hasPart(column) || a.hemisphere != none || s.some(a.column, hasSign) {
		return
	}
	p.suspect(fault.Warn("column %s is named for hemispheres, but its values are not known as such, and are not read", s.name(column)).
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
		return isOneOf(strings.Join(s.names[column].after, ""), names) || s.some(column, func(f []byte) bool { return letterOf(f, false) == letter })
	}
	switch east, west := has('E', eastAndONames), has('W', westAndONames); {
	case east && !west:
		return 'W'
	case west && !east:
		return 'E'
	}
	return unclear
}
