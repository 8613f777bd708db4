package join

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A KeptColumn is one whose values come back with a party's own rows.
type KeptColumn struct {
	Name string
	// IsSummed says that a merged line gets the sum of its records' values, which are plain
	// decimals or empty. Otherwise it gets the value that they all share.
	IsSummed bool
}

// A keptMerger gives a merged line one value for each kept column.
type keptMerger struct {
	columns []KeptColumn
	// emptied has the columns in which some line's records have no one value.
	emptied map[int]bool
}

// merge takes the values of one more record into those of its line. A cell that is empty
// stays so.
func (k *keptMerger) merge(line []string, values [][]byte) {
	for i, column := range k.columns {
		value := string(values[i])
		isUnknown := line[i] == "" || value == ""
		switch {
		case column.IsSummed && !isUnknown:
			line[i] = decimal.RequireFromString(line[i]).Add(decimal.RequireFromString(value)).String()
		case line[i] != value:
			line[i], k.emptied[i] = "", true
		}
	}
}

func (k *keptMerger) warnings() (warnings []string) {
	for _, i := range slices.Sorted(maps.Keys(k.emptied)) {
		why, hint := "differ", "if they are amounts, --keep-sum adds them up"
		if k.columns[i].IsSummed {
			why, hint = "do not all have a value", "fill in the missing ones"
		}
		warnings = append(warnings, problem.Text(fmt.Sprintf("the column %q is left empty for merged lines whose records %s", k.columns[i].Name, why), hint))
	}
	return warnings
}
