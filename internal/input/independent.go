package input

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// checkNames refuses, under [Options.Independent], to rely on which names the first records
// happen to have. The selected columns are those that the run needs.
func (f *File) checkNames(selected []Column) error {
	o, about := f.options, f.reader.About()
	if !o.Independent || !about.NamesInRecords {
		return nil
	}
	if f.filter.dropsOutliers() {
		return fault.RecordsDecide("whether outliers are left out").
			Hint("add --where '%[1]s!=false' to leave them out, or --where '%[1]s!=any' to keep them", visible)
	}
	isByNumber := func(c Column) bool {
		return source.FindNameOrNumber(about.Columns, c.Name) != source.FindName(about.Columns, c.Name)
	}
	placeAndID := []Column{{Name: o.XColumn}, {Name: o.YColumn}, {Name: o.IDColumn}}
	if slices.ContainsFunc(slices.Concat(placeAndID, selected), isByNumber) {
		return fault.RecordsDecide("which column has a number").Hint("give each column by its name")
	}
	return nil
}

// isSkippable reports whether the reading may go on past a record that has an error.
func (f *File) isSkippable(err error) bool {
	dependsOnOthers := f.options.Independent && fault.IsAtOdds(err)
	return fault.IsInvalid(err) && !dependsOnOthers
}
