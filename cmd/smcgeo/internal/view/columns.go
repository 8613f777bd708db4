package view

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// SiteColumns names the cells of [SiteRow].
func SiteColumns(grid geo.Grid) []string {
	if grid.CRS() == geo.LonLat {
		return []string{"row", "id", "lon", "lat"}
	}
	return []string{"row", "id", "x", "y"}
}

// prefixed returns the names, each behind prefix.
func prefixed(prefix string, names ...string) []string {
	columns := make([]string, len(names))
	for i, name := range names {
		columns[i] = prefix + name
	}
	return columns
}

// SiteRow returns s as a point, with empty cells for what is not known of it.
func SiteRow(grid geo.Grid, s jobs.Site) report.Row {
	var row report.Cell
	if s.Row != 0 {
		row = report.Int(s.Row)
	}
	at := position(grid, s.Point)
	return report.Row{
		Cells:    []report.Cell{row, report.Text(s.ID), report.Number(at.X), report.Number(at.Y)},
		Geometry: report.Point(at),
		Kept:     s.Kept,
	}
}

func position(grid geo.Grid, p geo.Point) report.Position {
	x, y := grid.Format(p)
	return report.Position{X: x, Y: y}
}

// Prefaced returns row with text as its first cell.
func Prefaced(text string, row report.Row) report.Row {
	row.Cells = append([]report.Cell{report.Text(text)}, row.Cells...)
	return row
}

// distanceCell writes a distance to a thousandth of a grid step, or on the globe
// of a metre.
func distanceCell(s jobs.Settings, distance float64) report.Cell {
	decimals := 3
	if !onGlobe(s) {
		decimals += max(0, int(math.Ceil(-math.Log10(s.Grid.Precision())-1e-9)))
	}
	text := strconv.FormatFloat(distance, 'f', decimals, 64)
	return report.Number(strings.TrimSuffix(strings.TrimRight(text, "0"), "."))
}

// rowsOf returns the Rows of a table with one row for each item.
func rowsOf[T any](items []T, row func(T) report.Row) func(emit func(report.Row) error) error {
	return func(emit func(report.Row) error) error {
		for _, item := range items {
			if err := emit(row(item)); err != nil {
				return err
			}
		}
		return nil
	}
}

// oneCell returns the table of a single value.
func oneCell(column string, value report.Cell) report.Table {
	return report.Table{Columns: []string{column}, Rows: report.List(report.Row{Cells: []report.Cell{value}})}
}

// TimeCell writes a time as ISO 8601, in UTC.
func TimeCell(t time.Time) report.Cell { return report.Text(t.UTC().Format(time.RFC3339)) }
