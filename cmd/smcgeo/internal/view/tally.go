package view

import (
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

var tallyView = View{
	Job:   jobs.Tally,
	Short: "Count the other side's points by site and group, and add up their values",
	Long: `One side has sites, such as pumps, clinics, districts or animals' tracks. The other
has the points that are counted. The sites' side gets a table with a line for each
site. The counted side learns only sizes, and prints nothing.

--match says which line a point counts for:
  within    every line that has a site within --distance, and within any --time
  nearest   the line of its nearest site, within any --max-distance
  inside    the line of the first zone that holds it

The sites' side may add --merge-by, for one line from many records. The counted
side may add --by, to split the counts into groups, and --sum. With --noise, each
count gets random noise, so that the table says little about any one record.`,
	Example: `  # Deaths within 100 m and 200 m of each pump
  smcgeo tally --role alice --match within --distance 100,200 pumps.csv
  smcgeo tally --role bob --match within --distance 100,200 --sum deaths addresses.csv

  # Cases by district and age group, with counts below 5 left empty
  smcgeo tally --role alice --match inside --min-count 5 --keep population districts.gpkg
  smcgeo tally --role bob --match inside --min-count 5 --by age --groups 0-17,18-64,65+ --pad 20000 cases.csv`,
	table:   tallyTable,
	picture: tallyPicture,
}

// A tallyColumn is one of the table's, and how a cell fills it.
type tallyColumn struct {
	name string
	of   func(jobs.Cell) report.Cell
}

// tallyColumns returns those that follow the line's own.
func tallyColumns(t *jobs.Table) (columns []tallyColumn) {
	addIf := func(applies bool, name string, of func(jobs.Cell) report.Cell) {
		if applies {
			columns = append(columns, tallyColumn{name, of})
		}
	}
	unlessBlank := func(of func(jobs.Cell) report.Cell) func(jobs.Cell) report.Cell {
		return func(c jobs.Cell) report.Cell {
			if c.IsBlank {
				return report.Cell{}
			}
			return of(c)
		}
	}
	addIf(len(t.Bands) > 0, "band", func(c jobs.Cell) report.Cell { return report.Number(strconv.FormatFloat(t.Bands[c.Band], 'f', -1, 64)) })
	addIf(t.IsSplit, "group", func(c jobs.Cell) report.Cell { return report.Text(t.Groups[c.Group]) })
	addIf(true, "count", unlessBlank(func(c jobs.Cell) report.Cell { return report.Int(c.Count) }))
	addIf(t.HasSums, "sum", unlessBlank(func(c jobs.Cell) report.Cell { return report.Number(withDecimals(c.Sum, t.Decimals)) }))
	addIf(t.IsNoisy, "margin", func(jobs.Cell) report.Cell { return report.Int(t.Margin) })
	return columns
}

func tallyTable(s jobs.Settings, result *jobs.Result, format report.Format) report.Table {
	names, columns := []string{"row", "id"}, tallyColumns(result.Table)
	for _, column := range columns {
		names = append(names, column.name)
	}
	isRepeated := repeatsGeometry(result.Table)
	return report.Table{Columns: names, Rows: func(emit func(report.Row) error) error {
		for _, line := range result.Table.Lines {
			var geometry report.Geometry
			if format == report.GeoJSON {
				geometry = sitesGeometry(s.Grid, line)
			}
			for i, cell := range line.Cells {
				row := report.Row{Cells: []report.Cell{report.Int(line.Row), report.Text(line.ID)}, Kept: valuesOf(line.Kept)}
				if i == 0 || isRepeated {
					row.Geometry = geometry
				}
				for _, column := range columns {
					row.Cells = append(row.Cells, column.of(cell))
				}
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
