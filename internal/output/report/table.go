// Package report writes results as CSV, JSON or GeoJSON, and saves them to
// files that appear whole or not at all.
//
// Text that came from a file or from the peer stays text in every format: it
// cannot steer a terminal or run as a spreadsheet formula.
package report

import (
	"fmt"
	"io"
	"strconv"
)

// A Cell is one value of a Row. The zero Cell is a value that is not known:
// empty in CSV, null in JSON.
type Cell struct {
	value string
	bare  bool // JSON writes it without quotes
}

// Text returns a cell that holds s, which need not be trusted.
func Text(s string) Cell { return Cell{value: s} }

// Number returns a cell that holds decimal, which must be a JSON number.
func Number(decimal string) Cell { return Cell{value: decimal, bare: true} }

// Bool returns a cell that holds true or false.
func Bool(b bool) Cell { return Cell{value: strconv.FormatBool(b), bare: true} }

// Int returns a cell that holds n.
func Int[N int | int64](n N) Cell { return Number(strconv.FormatInt(int64(n), 10)) }

// A Row is one record of a Table.
type Row struct {
	Cells    []Cell
	Geometry Geometry
	// Kept has the text of the table's Kept columns. Those that it lacks are empty.
	Kept []string
}

// A Table is a result with named columns.
type Table struct {
	Columns []string
	// Kept names the columns of the user's file that follow the others. A name that is
	// taken gets "own_" before it.
	Kept []string
	// System is the coordinate system of planar geometries, such as "EPSG:27700".
	// GeoJSON names it if it is an EPSG code.
	System string
	// Rows passes each row to emit, which does not keep it, and stops at the
	// first error. A table need never be in memory whole.
	Rows func(emit func(Row) error) error
}

// List returns the Rows of a table that holds the given rows.
func List(rows ...Row) func(emit func(Row) error) error {
	return func(emit func(Row) error) error {
		for _, row := range rows {
			if err := emit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// Write writes t to w in the given format.
func (t Table) Write(w io.Writer, format Format) error {
	t = t.withKept()
	switch format {
	case CSV:
		return t.writeCSV(w)
	case JSON:
		return t.writeArray(w, "[", "]", t.appendObject)
	case GeoJSON:
		return t.writeArray(w, t.collectionOpening(), "]}", t.appendFeature)
	default:
		return fmt.Errorf("unknown format %q", format)
	}
}
