package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// withoutHeader takes the first row as a record, unless it is a comment. It
// returns a zero shape if that row is plainly not one.
func withoutHeader(rows []row, separator byte, o source.Options) shape {
	for len(rows) > 0 && isComment(rows[0], rows[len(rows)-1]) {
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return shape{}
	}
	first := rows[0]
	s := shape{separator: separator, preamble: first.start - 1}
	sample := sampleOf(rows, len(first.fields), len(first.fields))
	var numbers, labels []string
	s.byPosition = o.XColumn == "" && o.YColumn == ""
	for i, field := range first.fields {
		s.header = append(s.header, strconv.Itoa(i+1))
		hasNumber := func(fields [][]byte) bool { return number.IsCoordinate(fields[i]) }
		switch {
		case columns.IsShape(field): // it is the whole place, whatever numbers are beside it
			s.byPosition = false
		case hasNumber(first.fields), number.IsMissing(field) && slices.ContainsFunc(sample, hasNumber):
			numbers = append(numbers, s.header[i])
		case number.IsMissing(field):
		case separator == spaces && slices.Contains(field, ','): // the commas are the separator, and the spaces only padding
			return shape{}
		default:
			labels = append(labels, s.header[i])
		}
	}
	ragged := 2*len(sample) <= min(len(rows), columns.SampleSize)
	switch {
	case ragged, s.byPosition && len(numbers) < 2:
		return shape{}
	case s.byPosition && len(numbers) > 2:
		return shape{err: problem.BadInput("the file has no header, and %d columns of numbers on line %d", len(numbers), first.start).
			Hint("choose two with --x-column and --y-column, by number from 1")}
	case s.byPosition:
		if o.PairOrder == source.LatLon {
			slices.Reverse(numbers)
		}
		o.XColumn, o.YColumn = numbers[0], numbers[1]
	}
	if o.IDColumn == "" && len(labels) > 0 {
		o.IDColumn = labels[0]
	}
	s.Layout, s.err = columns.NewLayout(s.header, sample, separator, o)
	if s.err != nil || !s.Proven || !s.Proves(first.fields) && !s.LacksPlace(first.fields) {
		return shape{} // the caller explains, from the likeliest header
	}
	if o.Independent {
		s.err = fault.RecordsDecide("the columns of a file with no header").Hint("start it with a header line, such as x,y or lon,lat")
		return s
	}
	if s.byPosition && o.PairOrder == "" {
		s.doubtOrder(sample, first.start, o)
	}
	if s.byPosition {
		s.err = cmp.Or(s.checkHemispheres(sample, o), s.err)
	}
	return s
}

// checkHemispheres refuses a column that may hold the signs of the numbers, and is not read.
// A first column of words is rather one of names, since districts are often called West.
func (s *shape) checkHemispheres(sample [][][]byte, o source.Options) error {
	for i := range s.header {
		sides := 0
		for _, fields := range sample {
			word := string(number.TrimSpace(fields[i]))
			_, isSide := columns.Hemisphere(word)
			if isSide && (i > 0 || len(word) == 1) || strings.EqualFold(word, "O") {
				sides++
			} else if !number.IsMissing(fields[i]) {
				sides -= 3 // a heading or a size has other letters too
			}
		}
		if sides > 0 && !s.Reads(i) {
			return problem.BadInput("the file has no header, and column %d may hold hemispheres", i+1).
				Hint("add a header that calls it NS or EW; or to read the numbers as they stand, give --x-column %s --y-column %s", o.XColumn, o.YColumn)
		}
	}
	return nil
}

// doubtOrder stops at degrees that may have the latitude first, and warns of any other bare pair.
func (s *shape) doubtOrder(sample [][][]byte, line int, o source.Options) {
	const hint = "add a header, or give --pair-order lonlat or --pair-order latlon"
	x, _, _ := s.Axes()
	startsWithLongitude := slices.ContainsFunc(sample, func(fields [][]byte) bool {
		v, _ := number.Parse(fields[x])
		return 90 < math.Abs(v) && math.Abs(v) <= 360
	})
	if o.CRS == geo.LonLat && !startsWithLongitude {
		s.err = problem.BadInput("the file has no header to say whether the longitude or the latitude comes first").Hint(hint)
	}
	s.warning = fault.Warn("there is no header, so line %d is a point, with x or longitude in column %s and y or latitude in column %s", line, o.XColumn, o.YColumn).
		WithHint(hint)
}

// isComment reports whether r starts with a # that the records, such as last, lack.
func isComment(r, last row) bool {
	marked := func(r row) bool { return bytes.HasPrefix(r.fields[0], []byte("#")) }
	return marked(r) && !marked(last) && (len(r.fields) != len(last.fields) || !slices.ContainsFunc(r.fields, number.IsCoordinate))
}
