package input

import (
	"math"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const keepHint = "if it is a real place, add --keep-placeholders"

var (
	errZero  = fault.Invalid("the place is exactly 0,0, which stands for a failed fix").Hint(keepHint)
	errNines = fault.Invalid("both coordinates are only nines, which stands for a failed fix").Hint(keepHint)
)

// checkPlaceholder refuses a point at v,v if that stands for no place. On a plane, 0,0 may well be
// real, and so it is invalid only if such records are skipped.
func (f *File) checkPlaceholder(v float64) error {
	switch {
	case f.options.KeepPlaceholders:
		return nil
	case v == 0 && (f.crs == geo.LonLat || f.options.SkipInvalid):
		return errZero
	case isNines(v):
		return errNines
	}
	return nil
}

// isNines reports whether v is a usual code for no value: -999, or four or more nines of either sign.
func isNines(v float64) bool {
	return v == -999 || math.Abs(v) > 999 && strings.Trim(strconv.FormatFloat(v, 'f', -1, 64), "-9.") == ""
}
