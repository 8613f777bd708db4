package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func isUnit(field []byte) bool {
	if len(field) > 40 || number.IsMissing(field) || number.IsCoordinate(field) {
		return false
	}
	words := source.WordsOf(string(field))
	others := without(words, degreeWords, decimalWords, radianWords, semicircleWords, otherUnitWords)
	return len(others) == 0 && (len(words) > 0 || bytes.ContainsAny(field, "°º"))
}

// areUnits reports whether a row has a unit under the name of an x and of a y, and a number under none.
func (s *survey) areUnits(fields [][]byte) bool {
	var ofX, ofY bool
	for i, n := range s.names {
		switch {
		case n.meanings == nil:
		case number.IsCoordinate(fields[i]):
			return false
		case !isUnit(fields[i]):
		case n.meanings[0].isY:
			ofY = true
		default:
			ofX = true
		}
	}
	return ofX && ofY
}

var errOtherHeader = problem.BadInput("the header comes again, with its columns in another order").
	Hint("save each table as a file of its own, and give them all")

// Heading reports whether a record is no data: the header again, or a row of units
// before the first place under one. Its error is for a header that moves the columns.
func (l *Layout) Heading(fields [][]byte) (bool, error) {
	units, header := len(l.main) == 2 && !l.begun, true
	for _, i := range l.main {
		units = units && isUnit(cell(fields, i))
		header = header && l.header.isAmong(i, fields)
	}
	if !header {
		return units, nil
	}
	moved := func(i int) bool { return i != none && l.header[i] != "" && !l.header.isCalled(i, cell(fields, i)) }
	if slices.ContainsFunc(l.parts, moved) || moved(l.id) && l.header.isAmong(l.id, fields) {
		return false, errOtherHeader
	}
	l.begun = false
	return true, nil
}

// isCalled reports whether a field repeats the name of a column.
func (h header) isCalled(column int, field []byte) bool {
	field = bytes.Trim(field, "\ufeff\" \t")
	return len(field) > 0 && len(field) == len(h[column]) && strings.EqualFold(string(field), h[column]) && !number.IsCoordinate(field)
}

func (h header) isAmong(column int, fields [][]byte) bool {
	return slices.ContainsFunc(fields, func(field []byte) bool { return h.isCalled(column, field) })
}
