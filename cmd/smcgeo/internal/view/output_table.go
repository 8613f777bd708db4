package view

import (
	"github.com/shopspring/decimal"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

// cellColumns names those that follow the line's own, and cellValues fills them for one of its cells.
func cellColumns(t *join.Table) (names []string) {
	for _, axis := range t.Axes {
		names = append(names, axis.Name)
	}
	names = append(names, "count")
	for _, total := range t.Totals {
		names = append(names, total.Name)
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
	var count report.Cell
	if !cell.IsBlank {
		count = report.Int(cell.Count)
	}
	values = append(values, count)
	for i, sum := range cell.Sums {
		values = append(values, totalCell(t.Totals[i], sum, int32(t.Decimals)))
	}
	if t.IsNoisy {
		values = append(values, report.Int(t.Margin))
	}
	return values
}

// totalCell writes a sum with its decimals, and a mean with some more.
func totalCell(total join.Total, sum join.Sum, decimals int32) (cell report.Cell) {
	const moreForAMean = 6
	if sum.IsBlank {
		return cell
	}
	value := decimal.New(sum.Shifted, -decimals)
	if total.IsMean {
		decimals += moreForAMean
		value = value.DivRound(decimal.NewFromInt(int64(sum.Values)), decimals)
	}
	return report.Number(value.StringFixed(decimals))
}

// linesTable has a row for each cell. The counted side gets only the id of a line.
func linesTable(s scene, format report.Format) report.Table {
	table, columns := s.result.Table, []string{"id"}
	if s.listsOwn {
		columns = []string{"row", "id"}
	}
	isRepeated := repeatsGeometry(table)
	return report.Table{Columns: append(columns, cellColumns(table)...), Rows: func(emit func(report.Row) error) error {
		for _, line := range table.Lines {
			var geometry report.Geometry
			if format == report.GeoJSON && s.listsOwn {
				geometry = sitesGeometry(s.Grid, line)
			}
			for i, cell := range line.Cells {
				row := report.Row{Kept: line.Kept}
				if s.listsOwn {
					row.Cells = append(row.Cells, report.Int(line.Row))
				}
				if i == 0 || isRepeated {
					row.Geometry = geometry
				}
				row.Cells = append(append(row.Cells, report.Text(line.ID)), cellValues(table, i, cell)...)
				if err := emit(row); err != nil {
					return err
				}
			}
		}
		return nil
	}}
}
