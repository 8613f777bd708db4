package main

import (
	"math"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// siteColumns names the cells of [siteRow].
func siteColumns(grid geo.Grid) []string {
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

// siteRow returns s as a point, with empty cells for what is not known of it.
func siteRow(grid geo.Grid, s smcgeo.Site) report.Row {
	var row report.Cell
	if s.Row != 0 {
		row = report.Int(s.Row)
	}
	at := position(grid, s.Point)
	return report.Row{
		Cells: []report.Cell{row, report.Text(s.ID), report.Number(at.X), report.Number(at.Y)},
		Shape: report.Point(at),
	}
}

func position(grid geo.Grid, p geo.Point) report.Position {
	x, y := grid.Format(p)
	return report.Position{X: x, Y: y}
}

// labelled returns row with label as its first cell.
func labelled(label string, row report.Row) report.Row {
	row.Cells = append([]report.Cell{report.Text(label)}, row.Cells...)
	return row
}

// distanceCell writes a distance to a thousandth of a grid step, or on the sphere
// of a metre.
func distanceCell(s smcgeo.Settings, distance float64) report.Cell {
	decimals := 3
	if !onSphere(s) {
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
