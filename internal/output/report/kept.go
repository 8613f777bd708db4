package report

import (
	"slices"
	"strings"
)

// withKept returns the table with its kept columns made ordinary ones.
func (t Table) withKept() Table {
	if len(t.Kept) == 0 {
		return t
	}
	whole := Table{Columns: slices.Clone(t.Columns), System: t.System}
	for _, name := range t.Kept {
		whole.Columns = append(whole.Columns, unusedName(name, whole.Columns))
	}
	whole.Rows = func(emit func(Row) error) error {
		cells := make([]Cell, len(whole.Columns))
		return t.Rows(func(row Row) error {
			clear(cells)
			copy(cells, row.Cells)
			for i, value := range row.Kept {
				cells[len(t.Columns)+i] = Text(value)
			}
			return emit(Row{Cells: cells, Geometry: row.Geometry})
		})
	}
	return whole
}

// unusedName puts "own_" before name until it is none of those taken. Letter case does not
// tell names apart, since it does not in a database or a GIS.
func unusedName(name string, taken []string) string {
	isSame := func(other string) bool { return strings.EqualFold(name, other) }
	for slices.ContainsFunc(taken, isSame) {
		name = "own_" + name
	}
	return name
}
