package table

import (
	"errors"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Grid gives the rows of a table that is already split into cells, such as a sheet. Each
// call returns the next row and its number from 1, or io.EOF. All rows have the same number
// of fields. A row need only stay valid until the next call, and empty ones may be left out.
type Grid func() (number int, cells columns.Row, err error)

// OpenGrid returns the reader of a grid. Its titles, header and columns are found as those
// of delimited text are, and the types of its cells are kept.
func OpenGrid(grid Grid, o source.Options) (source.Reader, error) {
	g := &gridRecords{grid: grid}
	if err := g.readHead(); err != nil {
		return nil, err
	}
	h := newHead(nil)
	h.rows[','] = slices.DeleteFunc(slices.Clone(g.head), row.isBlank)
	s := h.findShape(o)
	if s.err != nil {
		return nil, s.err
	}
	g.head = slices.DeleteFunc(g.head, func(r row) bool { return r.end <= s.preamble })
	return newTable(s, g), nil
}

// gridRecords gives the rows that were read to find the shape, and then the rest.
type gridRecords struct {
	grid   Grid
	head   []row
	ended  bool // the head is the whole grid
	number int  // of the latest row
}

func (g *gridRecords) readHead() error {
	for size := 0; size < source.HeadSize && len(g.head) < headRows; {
		number, cells, err := g.grid()
		if errors.Is(err, io.EOF) {
			g.ended = true
			return nil
		}
		if err != nil {
			return err
		}
		g.head = append(g.head, row{fields: cloneFields(cells.Fields), types: slices.Clone(cells.Types), start: number, end: number})
		for _, field := range cells.Fields {
			size += len(field) + 1
		}
	}
	return nil
}

func (g *gridRecords) next() (cells columns.Row, err error) {
	switch {
	case len(g.head) > 0:
		first := g.head[0]
		g.head, g.number = g.head[1:], first.start
		return columns.Row{Fields: first.fields, Types: first.types}, nil
	case g.ended:
		return cells, io.EOF
	}
	number, cells, err := g.grid()
	g.number = max(g.number, number)
	return cells, err
}

func (g *gridRecords) span() (first, last int) { return g.number, g.number }
func (g *gridRecords) hasDittos() bool         { return false }
