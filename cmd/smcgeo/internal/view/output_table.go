package view

import (
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

// cellColumns names those that follow the line's own, and cellValues fills them for one of its cells.
func cellColumns(t *join.Table) (names []string) {
	for _, axis := range t.Axes {
		names = append(names, axis.Name)
	}
	names = append(names, "count")
	if t.HasSums {
		names = append(names, "sum")
	}
	if t.IsNoisy {
		names = append(names, "margin")
	}
	return names
}

func cellValues(t *join.Table, index int, cell join.Cell) (values []report.Cell) {
	for i, axis := range t.Axes {
		label := report.Text(t.Label(i, index))
		if axis.IsNumeric {
			label = report.Number(t.Label(i, index))
		}
		values = append(values, label)
	}
	var count, sum report.Cell
	if !cell.IsBlank {
		count, sum = report.Int(cell.Count), report.Number(withDecimals(cell.Sum, t.Decimals))
	}
	values = append(values, count)
	if t.HasSums {
		values = append(values, sum)
	}
	if t.IsNoisy {
		values = append(values, report.Int(t.Margin))
	}
	return values
}

func linesTable(s scene, format report.Format) report.Table {
	table := s.result.Table
	isRepeated := repeatsGeometry(table)
	return report.Table{Columns: append([]string{"row", "id"}, cellColumns(table)...), Rows: func(emit func(report.Row) error) error {
		for _, line := range table.Lines {
			var geometry report.Geometry
			if format == report.GeoJSON {
				geometry = sitesGeometry(s.Grid, line)
			}
			for i, cell := range line.Cells {
				row := report.Row{Cells: []report.Cell{report.Int(line.Row), report.Text(line.ID)}, Kept: line.Kept}
				if i == 0 || isRepeated {
					row.Geometry = geometry
				}
				row.Cells = append(row.Cells, cellValues(table, i, cell)...)
				if err := emit(row); err != nil {
					return err
				}
			}
		}
		return nil
	}}
}

// withDecimals writes a number whose decimals have been shifted away.
func withDecimals(shifted int64, decimals int) string {
	digits, isNegative := strings.CutPrefix(strconv.FormatInt(shifted, 10), "-")
	if decimals > 0 {
		digits = strings.Repeat("0", max(0, decimals+1-len(digits))) + digits
		digits = digits[:len(digits)-decimals] + "." + digits[len(digits)-decimals:]
	}
	if isNegative {
		return "-" + digits
	}
	return digits
}
