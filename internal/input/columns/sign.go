package columns

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A signedName is an axis whose name or unit has west or south alone, as "Longitude (°W)" has.
type signedName struct {
	*survey
	*axis
	other *axis
}

// says reports whether one of words is the hemisphere of a that has the sign.
func (a *axis) says(words []string, sign float64) bool {
	return slices.ContainsFunc(words, func(w string) bool { return namedSign(w, a.isY) == sign })
}

type signVerdict int

const (
	asWritten signVerdict = iota
	negate
	refuseSigns
)

var signRules = rule.List[signedName, signVerdict]{
	// The s of lat_s and lon_s means something else, such as "start".
	{Name: "in both names", Then: asWritten, If: func(n signedName) bool { return n.says(n.names[n.other.column].after, -1) }},
	// "lats" is not latitude south.
	{Name: "a plural", Then: asWritten, If: func(n signedName) bool { return strings.HasSuffix(strings.ToLower(n.header[n.column]), "lats") }},
	// Beside lon_east, lon_west is a side of a box.
	{Name: "edge of a box", Then: asWritten, If: func(n signedName) bool {
		return slices.ContainsFunc(n.names, func(other name) bool { return other.hasAxis && n.says(other.after, 1) })
	}},
	// The name alone gives the sign.
	{Name: "no minus", Then: negate, If: func(n signedName) bool { return !n.some(n.column, isNegative) }},
	// A minus may then repeat the name, or reverse it.
	{Name: "both signs", Then: refuseSigns, If: func(n signedName) bool { return n.some(n.column, isPositive) }},
}

// findSign sets the sign of an axis that has no column of hemispheres, if its name gives one.
func (s *survey) findSign(a, other *axis) error {
	words := slices.Concat(s.names[a.column].after, wordsOf(string(cell(s.units, a.column))))
	if a.hemisphere != none || !a.says(words, -1) || a.says(words, 1) {
		return nil
	}
	switch signRules.Decide(signedName{s, a, other}) {
	case negate:
		a.sign = -1
	case refuseSigns:
		return problem.BadInput("column %s is named for one hemisphere, and has numbers of both signs", s.name(a.column)).
			Hint("make west and south negative, and take the hemisphere out of the name")
	}
	return nil
}
