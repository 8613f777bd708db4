package columns

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// findParts completes a pair of degrees with the other columns that belong to it,
// and with the form of its numbers.
func (s *survey) findParts(p *pair) {
	s.findSixtieths(&p.x)
	s.findSixtieths(&p.y)
	s.dropLoneMinutes(&p.x, &p.y)
	s.dropLoneMinutes(&p.y, &p.x)
	s.findHemispheres(p)
	s.findSign(p, &p.x, &p.y)
	s.findSign(p, &p.y, &p.x)
	if s.strayMinutes(&p.x, &p.y) && s.strayMinutes(&p.y, &p.x) {
		s.suspect(p, fault.Warn("%s hold whole degrees, and the numbers after each are not read", s.columnsOf(p)).
			WithHint("if those are minutes and seconds, name them like lat_min and lat_sec"))
	}
	s.findForm(p)
}

// refuse keeps the first doubt about how to read p.
func (p *pair) refuse(doubt error) { p.err = cmp.Or(p.err, doubt) }

// suspect notes a sign that the numbers of p do not mean what they seem to. It stops
// the reading, or is only a warning if the user has named both columns.
func (s *survey) suspect(p *pair, sign fault.Warning) {
	if !s.namesBoth() {
		p.refuse(s.stopAt(p, sign))
	} else if !slices.Contains(p.warnings, sign) {
		p.warnings = append(p.warnings, sign)
	}
}

func (s *survey) namesBoth() bool { return s.XColumn != "" && s.YColumn != "" }

func (h header) stopAt(p *pair, sign fault.Warning) error {
	return problem.BadInput("%s", sign.Message).Hint("%s; or to read the numbers as they stand, give %s", sign.Hint, h.flagsFor(p))
}

// findSign sets the sign of an axis whose name or unit has west or south alone, as "Longitude (°W)" has.
func (s *survey) findSign(p *pair, a, other *axis) {
	says := func(words []string, sign float64) bool {
		return slices.ContainsFunc(words, func(w string) bool { return namedSign(w, a.isY) == sign })
	}
	words := slices.Concat(s.names[a.column].after, wordsOf(string(cell(s.units, a.column))))
	switch {
	case a.hemisphere != none, !says(words, -1), says(words, 1):
	case says(s.names[other.column].after, -1): // the s of lat_s and lon_s means something else, such as "start"
	case strings.HasSuffix(strings.ToLower(s.header[a.column]), "lats"): // a plural
	case slices.ContainsFunc(s.names, func(n name) bool { return n.hasAxis && says(n.after, 1) }): // lon_west and lon_east make a box
	case !s.some(a.column, isNegative):
		a.sign = -1
	case s.some(a.column, isPositive): // a minus may then repeat the name, or reverse it
		p.refuse(problem.BadInput("column %s is named for one hemisphere, and has numbers of both signs", s.name(a.column)).
			Hint("make west and south negative, and take the hemisphere out of the name"))
	}
}

func (s *survey) findSixtieths(a *axis) {
	words := minuteWords
	if s.hasMaximum(s.names[a.column]) {
		words = strings.Replace(words, " min ", " ", 1)
	}
	a.minutes = s.findPart(a, a.column, words)
	if a.minutes != none {
		a.seconds = s.findPart(a, a.minutes, secondWords)
	}
}

// hasMaximum reports whether the header has a lat_max for a lat, which makes lat_min a minimum.
func (s *survey) hasMaximum(n name) bool {
	return slices.ContainsFunc(s.names, func(other name) bool { return n.sameAxis(other) && hasWord(other.rest(), "max") })
}

// findPart returns the column of the minutes or seconds that go with a coordinate, or
// none. It is named after the coordinate, or else comes next to the previous part, where
// it may have no name, as under a merged cell.
func (s *survey) findPart(a *axis, previous int, words string) int {
	own := s.names[a.column]
	for i, n := range s.names {
		named := n.sameAxis(own) && slices.Equal(n.stem(), own.stem())
		next := !n.hasAxis && i == previous+1 && len(without(n.stem(), "1 2")) == 0 // a second min may be called min.1
		if a.takes(i) || !named && !next {
			continue
		}
		nameless := s.header[i] == "" && len(s.words(i)) == 0 && s.mostly(i, isSixtieths)
		if !nameless && !hasWord(s.words(i), words) {
			continue
		}
		if votes := s.votesForPart(i, previous); votes > 0 || votes == 0 && named {
			return i
		}
	}
	return none
}

// votesForPart counts the records in which a column has a number and the previous part a
// whole one, less those with other values. After decimal degrees, lat_min is a minimum.
func (s *survey) votesForPart(column, previous int) (votes int) {
	for _, fields := range s.sample {
		switch part := trimMarks(fields[column]); {
		case number.IsMissing(part) || number.IsMissing(fields[previous]):
		case isWholeNumber(trimMarks(fields[previous])) && number.IsCoordinate(part):
			votes++
		default:
			votes--
		}
	}
	return votes
}

// dropLoneMinutes gives up nameless minutes that only one axis has, since they may as well be a count.
func (s *survey) dropLoneMinutes(a, other *axis) {
	if a.minutes != none && s.header[a.minutes] == "" && other.minutes == none {
		a.minutes, a.seconds = none, none
	}
}

// strayMinutes reports whether whole degrees are followed by an unread column that could be their minutes.
func (s *survey) strayMinutes(a, other *axis) bool {
	next := a.column + 1
	unread := a.minutes == none && next < len(s.header) && !other.takes(next)
	return unread && s.mostly(a.column, isWholeNumber) && s.mostly(next, isSixtieths)
}

func trimMarks(field []byte) []byte { return bytes.TrimRight(field, " '\"′″’”") }

func isSixtieths(field []byte) bool {
	return numberThat(func(v float64) bool { return 0 <= v && v < 60 })(trimMarks(field))
}
