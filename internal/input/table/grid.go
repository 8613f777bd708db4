package table

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Grid gives the rows of a table that is already split into cells, such as a sheet. Each
// call returns the next row and its number from 1, or io.EOF from then on. All rows have the same number
// of fields. A row need only stay valid until the next call, and empty ones may be left out.
type Grid func() (number int, cells columns.Row, err error)

// A Reader is that of a table, which also knows the columns of its coordinates.
type Reader interface {
	source.Reader
	// Reads is that of a [columns.Layout].
	Reads(column int) bool
	// FirstFields returns up to two of the latest record, in which a spreadsheet labels its totals.
	FirstFields() [][]byte
}

// OpenGrid returns the reader of a grid. Its titles, header and columns are found as those
// of delimited text are, and the types of its cells are kept.
func OpenGrid(grid Grid, o source.Options) (Reader, error) {
	var first []row
	var latest row
	for size := 0; size < source.HeadSize && len(first) < headRows; {
		if err := grid.next(&latest); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		first = append(first, latest.clone())
		size += len(bytes.Join(latest.fields, []byte(",")))
	}
	h := newHead(nil)
	h.rows[','] = slices.DeleteFunc(slices.Clone(first), row.isBlank)
	s := h.findShape(o)
	if s.err != nil {
		return nil, s.err
	}
	waiting := slices.DeleteFunc(first, func(r row) bool { return r.end <= s.preamble })
	return newTable(s, func() (*row, error) {
		if len(waiting) == 0 {
			return &latest, grid.next(&latest)
		}
		latest, waiting = waiting[0], waiting[1:]
		return &latest, nil
	}), nil
}

func (g Grid) next(r *row) error {
	number, cells, err := g()
	number = max(number, r.start) // an error may have none
	*r = row{fields: cells.Fields, types: cells.Types, start: number, end: number}
	return err
}
