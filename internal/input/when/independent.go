package when

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// CheckIndependent refuses columns of times that one record more or less could change. About is
// the one that r was made with.
func (r *Reader) CheckIndependent(about source.About) error {
	if len(r.origins) == 0 {
		return nil
	}
	from := r.origins[0]
	if about.NamesInRecords && r.options.Column == "" {
		return fault.RecordsDecide("which column has the times").Hint("name it with --time-column")
	}
	if from.amPM == nil {
		return nil
	}
	isNamed := slices.Contains(strings.Split(r.options.Column, ","), from.amPM.key)
	isKnownByValues := from.amPM.holdsAMPM && !amPMColumn.MatchString(from.amPM.words)
	if about.NamesInRecords && !isNamed || isKnownByValues {
		return fault.RecordsDecide("whether " + from.amPM.column() + " has AM and PM").
			Hint("call it am_pm, and give it last in --time-column, after a comma")
	}
	return nil
}
