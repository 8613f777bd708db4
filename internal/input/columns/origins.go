package columns

import (
	"math"
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// squarePattern is the letters of a 100 km square of the British or Irish grid, or of MGRS.
var squarePattern = regexp.MustCompile(`^\s*(?:\d\d?[C-X] ?)?[A-HJ-Z]{1,2}\s*$`)

// checkOrigins refuses columns that may say which part of the earth a pair on a map
// is counted from, and that are not read.
func (s *survey) checkOrigins(p *pair, d *declaration) error {
	if p.Degrees || s.CRS == geo.Planar {
		return nil
	}
	inSquare := numberThat(func(v float64) bool { return 0 <= v && v < 1e5 })
	local := s.mostly(p.x.column, inSquare) && s.mostly(p.y.column, inSquare)
	zoneless := d == nil && s.hasEastings(p)
	for i, name := range s.header {
		switch {
		case local && hasWord(source.WordsOf(name), squareWords) && s.mostly(i, squarePattern.Match):
			return problem.BadInput("column %s may name a square of the grid, and is not read, so all places would fall in one square", s.name(i)).
				Hint("write whole eastings and northings, with each square's corner added; if they are whole, give --crs planar")
		case zoneless && s.holdsZones(p, i):
			return problem.BadInput("column %s may hold UTM zones, and is not read", s.name(i)).
				Hint("if it does, name it utm_zone; if not, give --crs planar")
		}
	}
	return nil
}

// holdsZones reports whether every value of a column in the sample is a zone with a letter
// that fits the record's northing, which the number of a flat or a plot seldom is.
func (s *survey) holdsZones(p *pair, column int) bool {
	for _, fields := range s.sample {
		if number.IsMissing(fields[column]) {
			continue
		}
		z, ok := parseZone(fields[column], 0)
		if !ok || z.band == "" {
			return false
		}
		if y, placed, _ := p.y.read(s.header, p.Notation, Row{Fields: fields}); placed && !fitsBand(z.band, y) {
			return false
		}
	}
	return !s.blank(column)
}

// fitsBand reports whether a northing may lie in a hemisphere, or in one of UTM's bands.
func fitsBand(letter string, northing float64) bool {
	const bands, metresPerDegree, falseNorthing = "CDEFGHJKLMNPQRSTUVWX", 111e3, 1e7
	if isOneOf(letter, "N S NORTH SOUTH") {
		return true
	}
	middle := float64(strings.Index(bands, letter)*8 - 76)
	if middle < 0 {
		northing -= falseNorthing
	}
	return math.Abs(northing/metresPerDegree-middle) < 8
}
