package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// summaries watches for the rows in which a spreadsheet sums up a table. A label alone
// proves nothing, since a filling station may be called Total.
type summaries struct {
	sum      geo.Place // of the points so far
	points   int
	skipped  int  // the line of the first row that was proved to be one of totals, or 0
	labelled bool // the latest record with a place has the label of a summary
}

var summaryLabels = bytes.Split([]byte("total,totals,grand total,subtotal,sum,mean,average,median"), []byte(","))

func isSummaryLabel(field []byte) bool {
	// Most fields end in a digit, and are done with here.
	if len(field) == 0 || len(field) > 16 || field[len(field)-1]-'0' <= 9 {
		return false
	}
	field = bytes.TrimSuffix(number.TrimSpace(field), []byte(":"))
	return slices.ContainsFunc(summaryLabels, func(label []byte) bool { return len(label) == len(field) && bytes.EqualFold(field, label) })
}

// observe takes in a record that has a place. It takes the place away if the record
// has the label of a summary, and its coordinates are the sums of those before.
func (s *summaries) observe(fields [][]byte, f *source.Feature, line int) {
	p := f.Vertices[0]
	s.labelled = isSummaryLabel(fields[0]) || len(fields) > 1 && isSummaryLabel(fields[1])
	if !s.labelled || s.points < 2 || !isRounded(p.X, s.sum.X) || !isRounded(p.Y, s.sum.Y) {
		s.sum, s.points = geo.Place{X: s.sum.X + p.X, Y: s.sum.Y + p.Y}, s.points+1
		return
	}
	f.Geometry.Reset()
	if s.labelled = false; s.skipped == 0 {
		s.skipped = line
	}
}

// isRounded reports whether shown is sum to about six digits.
func isRounded(shown, sum float64) bool { return math.Abs(shown-sum) <= 1e-5*math.Abs(sum)+1e-9 }

func (s *summaries) warnings() (warnings []string) {
	if s.skipped > 0 {
		warnings = append(warnings, "line "+strconv.Itoa(s.skipped)+" holds the totals of the records before it, and is no place")
	}
	if s.labelled {
		warnings = append(warnings, "the last record may be a row of totals or averages\nhint: remove it if it is not a point")
	}
	return warnings
}
