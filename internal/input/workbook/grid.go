package workbook

import (
	"cmp"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
)

// A grid is a sheet with the same number of cells in each row.
type grid struct {
	rows   rowReader
	ahead  []row // read to learn the width
	err    error // that ended the rows
	latest columns.Row

	width   int
	numeric int // the first row with two numbers, if it is early, so that the sheet may have places under any header
	outside int // the first row with a cell past the width, or 0
}

func (b *book) openGrid(s sheet) (*grid, error) {
	p, err := b.openPart(s.part)
	if err != nil {
		return nil, err
	}
	g := &grid{rows: rowReader{book: b, part: p, mergedFrom: map[int]int{}, unclearSigns: map[int]bool{}}}
	for size := 0; size < source.HeadSize; {
		r, err := g.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		numbers := 0
		for _, c := range r.cells {
			g.width, size = max(g.width, c.column), size+len(c.text)+1
			if number.IsCoordinate([]byte(c.text)) {
				numbers++
			}
		}
		if numbers > 1 && g.numeric == 0 {
			g.numeric = r.number
		}
		g.ahead = append(g.ahead, r)
	}
	g.latest = columns.Row{Fields: make([][]byte, g.width), Types: make([]source.Type, g.width)}
	return g, nil
}

// read returns the next row of the file, and repeats the error that ends them.
func (g *grid) read() (r row, _ error) {
	if g.err == nil {
		r, g.err = g.rows.next()
	}
	return r, g.err
}

// next is a table.Grid.
func (g *grid) next() (_ int, _ columns.Row, err error) {
	var r row
	if len(g.ahead) > 0 {
		r, g.ahead = g.ahead[0], g.ahead[1:]
	} else if r, err = g.read(); err != nil {
		return 0, columns.Row{}, err
	}
	clear(g.latest.Fields)
	clear(g.latest.Types)
	size := g.width
	for _, c := range r.cells {
		if c.column > g.width {
			g.outside = cmp.Or(g.outside, r.number)
			break
		}
		g.latest.Fields[c.column-1], g.latest.Types[c.column-1] = []byte(c.text), c.kind
		size += len(c.text)
	}
	// One shared text may fill any number of cells.
	return r.number, g.latest, g.rows.allowance.Spend(int64(size))
}

// warnings tell of the cells so far that may not be read as the user sees them.
func (g *grid) warnings() (warnings []fault.Warning) {
	if n := g.rows.hiddenRows; n > 0 {
		warnings = append(warnings, fault.Warn("rows that are hidden or filtered out were read too: %d", n).
			WithHint("to leave them out, delete them or use --where"))
	}
	if row := g.outside; row > 0 {
		warnings = append(warnings, fault.Warn("cells to the right of the table were not read, the first in row %d", row).
			WithHint("if they hold places, move them to a sheet of their own"))
	}
	return warnings
}
