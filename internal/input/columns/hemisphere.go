package columns

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// holdsHemispheres reports whether a column of the sample is mostly of an axis's hemispheres.
func (s *survey) holdsHemispheres(column int, isY bool) bool {
	return s.half(column, func(field []byte) bool {
		letter := letterOf(field, isY)
		return signOf(letter, isY) != 0 || letter == unclear && !isY
	})
}

// namedHemisphere returns the column whose name says that it holds the hemisphere
// of a, or none. Of several it is the first after a, or else the last before. Unknown is
// one with such a name whose values are no hemispheres of either axis, or none.
func (s *survey) namedHemisphere(a *axis) (found, unknown int) {
	own := s.names[a.column]
	found, unknown = none, none
	for i, n := range s.names {
		if a.takes(i) || found > a.column {
			continue
		}
		words := s.words(i)
		rest := without(words, hemisphereWords+" "+sideWords)
		sides := isOneOf(strings.Join(rest, ""), bothSides[a.isY])
		says := sides || len(rest) < len(words)
		switch {
		case n.hasAxis && (n.axis.isY != a.isY || !slices.Equal(stem(n), stem(own))):
		case n.hasAxis && (says && s.blank(i) || s.some(i, func(f []byte) bool { return letterOf(f, a.isY) != 0 }) && (says || s.holdsHemispheres(i, a.isY))),
			sides && s.blank(i),
			(sides || hasWord(words, hemisphereWords)) && s.holdsHemispheres(i, a.isY):
			found = i
		case (n.hasAxis && says || sides || hasWord(words, hemisphereWords)) && !s.blank(i) && !s.holdsHemispheres(i, !a.isY):
			unknown = i
		}
	}
	return found, unknown
}

// findHemispheres looks for the columns that hold the signs of p. One without a
// telling name counts only if it is beside the coordinates and the other axis has
// one too, since a lone "S" may as well be a heading or a size.
func (s *survey) findHemispheres(p *pair) {
	axes := [...]*axis{&p.x, &p.y}
	var beside, unknown [2]int
	for k, a := range axes {
		a.hemisphere, unknown[k] = s.namedHemisphere(a)
		beside[k] = a.hemisphere
		last := max(a.column, a.minutes, a.seconds)
		for _, i := range [...]int{last + 1, a.column - 1, last + 2, a.column - 2} {
			if beside[k] == none && 0 <= i && i < len(s.header) && s.holdsHemispheres(i, a.isY) {
				beside[k] = i
			}
		}
	}
	for k, a := range axes {
		switch i := beside[k]; {
		case i == none || a.hemisphere != none:
		case beside[1-k] != none && beside[1-k] != i, s.header[i] == "":
			a.hemisphere = i
		case s.hasNegativeSide(i, a.isY) && !s.some(a.column, isNegative):
			p.warnings = append(p.warnings, fault.Warn("column %s may hold the hemispheres of %s, and is not read", s.name(i), s.name(a.column)).
				WithHint("if it does, rename it %s", strings.ToUpper(bothSides[a.isY][:2])))
		}
		if a.hemisphere != none {
			// If the other axis has its hemispheres, an empty column has lost them.
			a.needsSide = s.hasNegativeSide(a.hemisphere, a.isY) || s.blank(a.hemisphere) && beside[1-k] != none && !s.blank(beside[1-k])
		}
	}
	for k, a := range axes {
		if i := unknown[k]; i != none && a.hemisphere == none && !p.hasPart(i) && !s.some(a.column, hasSign) {
			p.warnings = append(p.warnings, fault.Warn("column %s is named for hemispheres, but its values are not known as such, and are not read", s.name(i)).
				WithHint("give each coordinate a column of its own with N or S, and E or W, or make south and west negative"))
			break
		}
	}
	if i := p.x.hemisphere; i != none {
		p.x.letterO = s.meaningOfO(i)
	}
}

var isNegative = numberThat(func(v float64) bool { return v < 0 })

// hasSign reports whether a coordinate gives its own hemisphere, by a minus or a letter.
func hasSign(field []byte) bool {
	v, angle, err := number.Notation{Degrees: true}.Parse(field)
	return err == nil && (v < 0 || angle.Letter != 0)
}

func (s *survey) hasNegativeSide(column int, isY bool) bool {
	return s.some(column, func(f []byte) bool { return signOf(letterOf(f, isY), isY) < 0 || letterOf(f, isY) == unclear })
}

// meaningOfO tells Ost from Oeste by the other letter that a column has, in its
// name or its values. It returns unclear if there is none.
func (s *survey) meaningOfO(column int) byte {
	has := func(letter byte, names string) bool {
		return isOneOf(strings.Join(s.names[column].after, ""), names) || s.some(column, func(f []byte) bool { return letterOf(f, false) == letter })
	}
	switch east, west := has('E', "eo oe lo"), has('W', "ow wo"); {
	case east && !west:
		return 'W'
	case west && !east:
		return 'E'
	}
	return unclear
}

// signInName returns -1 if a column's name or unit says that it counts degrees west
// or south, as "Longitude (°W)" does, and its values have no sign of their own.
func (s *survey) signInName(a, other *axis) (float64, error) {
	says := func(words []string, sign float64) bool {
		return slices.ContainsFunc(words, func(w string) bool { return namedSign(w, a.isY) == sign })
	}
	words := slices.Concat(s.names[a.column].after, wordsOf(string(cell(s.units, a.column))))
	// A word that both names have means something else, and beside lon_east, lon_west is the edge of a box.
	if !says(words, -1) || says(words, 1) || says(s.names[other.column].after, -1) ||
		strings.HasSuffix(strings.ToLower(s.header[a.column]), "lats") || // a plural
		slices.ContainsFunc(s.names, func(n name) bool { return n.hasAxis && says(n.after, 1) }) {
		return 0, nil
	}
	switch negatives, values := s.count(a.column, numberThat(func(v float64) bool { return v <= 0 })); {
	case !s.some(a.column, isNegative):
		return -1, nil
	case negatives < values && s.some(a.column, numberThat(func(v float64) bool { return v > 0 })):
		return 0, problem.BadInput("column %s is named for one hemisphere, and has numbers of both signs", s.name(a.column)).
			Hint("make west and south negative, and take the hemisphere out of the name")
	}
	return 0, nil
}

// side returns the sign that a record's hemisphere column gives, or 0 if it is blank.
func (a *axis) side(h header, fields [][]byte) (float64, error) {
	field := number.TrimSpace(cell(fields, a.hemisphere))
	if number.IsMissing(field) {
		return 0, nil
	}
	letter := letterOf(field, a.isY)
	if letter == unclear && field[0]|0x20 == 'o' && !a.isY {
		letter = a.letterO
	}
	switch sign := signOf(letter, a.isY); {
	case sign != 0:
		return sign, nil
	case letter == unclear && !a.isY:
		return 0, problem.BadInput("column %s has a hemisphere that is east in some languages and west in others", h.name(a.hemisphere)).
			Hint("write the hemispheres as N, S, E and W")
	case letter != 0 && letter != unclear:
		return 0, h.invalid(field, a.hemisphere, errWrongAxis)
	}
	return 0, h.invalid(field, a.hemisphere, errNotHemisphere)
}
