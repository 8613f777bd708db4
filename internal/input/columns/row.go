package columns

import (
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Row is the fields of one record.
type Row struct {
	Fields [][]byte
	// Types is empty, or has the type of each field if the format knows them.
	Types []source.Type
}

// cell returns a record's field, which is empty if the record ends before it.
func cell(fields [][]byte, column int) []byte {
	if column == none || column >= len(fields) {
		return nil
	}
	return fields[column]
}

func (r Row) typeOf(column int) source.Type {
	if column == none || column >= len(r.Types) {
		return source.Text
	}
	return r.Types[column]
}

// parse reads a field as a coordinate. Only text can have thousands, as the table's notation may.
func (r Row) parse(column int, n number.Notation) (float64, number.Angle, error) {
	if r.typeOf(column) == source.Number {
		n = asDegrees
	}
	return n.Parse(r.Fields[column])
}

// notCoordinates name the types that no part of a place can have. A clock is not among them,
// since a spreadsheet stores the angle 52:05:00 as hours.
var notCoordinates = map[source.Type]string{
	source.Instant:   "a date and time",
	source.LocalTime: "a date and time",
	source.Date:      "a date",
	source.Other:     "a list, a duration or another type that is not a number",
}

// checkTypes refuses a record that has one of those types in one of some columns.
func (h header) checkTypes(r Row, columns []int) error {
	for _, i := range columns {
		kind := r.typeOf(i)
		if kind == source.Text || kind == source.Number { // which is nearly every field
			continue
		}
		if name, isRefused := notCoordinates[kind]; isRefused && len(r.Fields[i]) > 0 {
			return h.invalid(r.Fields[i], i, problem.BadInput("is stored as %s, and is not a coordinate", name).
				Hint("store each coordinate as one number; in a spreadsheet, set the cell's format to Number and type the value again"))
		}
	}
	return nil
}
