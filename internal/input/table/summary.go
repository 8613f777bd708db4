package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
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

// labelStarts marks how the labels start, so that most records cost one look-up for each field.
var labelStarts = func() (starts [1 << 15]bool) {
	for _, label := range summaryLabels {
		starts[startOf(label)] = true
	}
	return starts
}()

// startOf packs three letters, in either case.
func startOf(text []byte) int { return int(text[2]&31) | int(text[1]&31)<<5 | int(text[0]&31)<<10 }

func mayBeLabel(field []byte) bool { return len(field) >= 3 && labelStarts[startOf(field)] }

func isSummaryLabel(field []byte) bool {
	field = bytes.TrimRight(field, ": ")
	return slices.ContainsFunc(summaryLabels, func(label []byte) bool { return len(label) == len(field) && bytes.EqualFold(field, label) })
}

// add takes in the place of a record that is no summary. It is small enough to be inlined.
func (s *summaries) add(p geo.Place) {
	s.sum, s.points, s.labelled = geo.Place{X: s.sum.X + p.X, Y: s.sum.Y + p.Y}, s.points+1, false
}

// judge takes in any record that has a place. It takes the place away if one of the first two
// fields is the label of a summary, and the coordinates are the sums of those before.
func (s *summaries) judge(fields [][]byte, f *source.Feature, line int) {
	p, labelled := f.Vertices[0], slices.ContainsFunc(fields[:min(len(fields), 2)], isSummaryLabel)
	if !labelled || s.points < 2 || !isRounded(p.X, s.sum.X) || !isRounded(p.Y, s.sum.Y) {
		s.add(p)
		s.labelled = labelled
		return
	}
	f.Geometry.Reset()
	s.labelled = false
	s.skipped = cmp.Or(s.skipped, line)
}

// isRounded reports whether shown is sum to about six digits.
func isRounded(shown, sum float64) bool { return math.Abs(shown-sum) <= 1e-5*math.Abs(sum)+1e-9 }

func (s *summaries) warnings() (warnings []fault.Warning) {
	if s.skipped > 0 {
		warnings = append(warnings, fault.Warn("line %d holds the totals of the records before it, and is no place", s.skipped))
	}
	if s.labelled {
		warnings = append(warnings, fault.Warn("the last record may be a row of totals or averages").
			WithHint("remove it if it is not a point"))
	}
	return warnings
}
