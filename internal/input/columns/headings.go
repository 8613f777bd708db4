package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// unitWords are those that a row of units has for a coordinate. The last few are
// types, which some exports list in the same way.
const unitWords = degreeWords + " " + radianWords + " " + semicircleWords +
	" decimal dec north south east west n s e w m meter meters metre metres km ft feet foot us " +
	"ddd ddmm dddmm mm mmm mmmm dddd ddddd dms nmea wgs utm 84 arc decdeg number numeric float double real"

func isUnit(field []byte) bool {
	if len(field) > 40 || number.IsMissing(field) || number.IsCoordinate(field) {
		return false
	}
	words := source.WordsOf(string(field))
	return len(without(words, unitWords)) == 0 && (len(words) > 0 || bytes.ContainsAny(field, "°º"))
}

// cutUnits takes a row of units, known by those under a pair of names, off the sample.
func (s *survey) cutUnits() {
	if len(s.sample) == 0 {
		return
	}
	found := map[bool]bool{}
	for i, n := range s.names {
		if n.meanings != nil && number.IsCoordinate(s.sample[0][i]) {
			return
		} else if n.meanings != nil && isUnit(s.sample[0][i]) {
			found[n.meanings[0].isY] = true
		}
	}
	if len(found) == 2 {
		s.units, s.sample = s.sample[0], s.sample[1:]
	}
}

var errOtherHeader = problem.BadInput("the header comes again, with its columns in another order").
	Hint("save each table as a file of its own, and give them all")

// Heading reports whether a record is no data: the header again, or a row of units
// before the first place under one. Its error is for a header that moves the columns.
func (l *Layout) Heading(fields [][]byte) (bool, error) {
	names := func(column int) func([]byte) bool {
		return func(field []byte) bool {
			field = bytes.Trim(field, "\ufeff\" \t")
			return len(field) == len(l.header[column]) && len(field) > 0 && strings.EqualFold(string(field), l.header[column]) && !number.IsCoordinate(field)
		}
	}
	units, header := len(l.main) == 2 && !l.begun, true
	for _, i := range l.main {
		units = units && isUnit(cell(fields, i))
		header = header && slices.ContainsFunc(fields, names(i))
	}
	if !header {
		return units, nil
	}
	for _, i := range l.place.columns() {
		if i != none && l.header[i] != "" && !names(i)(cell(fields, i)) {
			return false, errOtherHeader
		}
	}
	if l.id != none && l.header[l.id] != "" && !names(l.id)(cell(fields, l.id)) && slices.ContainsFunc(fields, names(l.id)) {
		return false, errOtherHeader
	}
	l.begun = false
	return true, nil
}
