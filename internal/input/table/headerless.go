package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// withoutHeader takes the first row as a record, unless it is a comment. It
// returns a zero shape if that row is plainly not one.
func withoutHeader(rows []row, separator byte, o source.Options) (shape, error) {
	for len(rows) > 0 && isComment(rows[0], rows[len(rows)-1]) {
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return shape{}, nil
	}
	first := rows[0]
	h := make([]string, len(first.fields))
	sample := sampleOf(rows, len(h), len(h))
	var numbers, texts []string
	for i, field := range first.fields {
		h[i] = strconv.Itoa(i + 1)
		switch {
		case geometry.IsGeometry(field):
		case number.IsCoordinate(field), number.IsMissing(field) && slices.ContainsFunc(sample, func(f [][]byte) bool { return number.IsCoordinate(f[i]) }):
			numbers = append(numbers, h[i])
		case number.IsMissing(field):
		case separator == spaces && bytes.IndexByte(field, ',') >= 0:
			return shape{}, nil
		default:
			texts = append(texts, h[i])
		}
	}
	guessed := o.XColumn == "" && o.YColumn == "" && !slices.ContainsFunc(first.fields, geometry.IsGeometry)
	switch {
	case 2*len(sample) <= min(len(rows), columns.SampleSize), guessed && len(numbers) < 2:
		return shape{}, nil
	case guessed && len(numbers) > 2:
		return shape{}, problem.BadInput("the file has no header, and %d columns of numbers on line %d", len(numbers), first.start).
			Hint("choose two with --x-column and --y-column, by number from 1")
	case guessed && o.PairOrder == source.LatLon:
		o.XColumn, o.YColumn = numbers[1], numbers[0]
	case guessed:
		o.XColumn, o.YColumn = numbers[0], numbers[1]
	}
	if o.IDColumn == "" && len(texts) > 0 {
		o.IDColumn = texts[0]
	}
	l, err := columns.NewLayout(h, sample, separator, o)
	if err != nil || !l.Proven || !l.Proves(first.fields) && !l.LacksPlace(first.fields) {
		return shape{}, nil //nolint:nilerr // the caller explains, from the likeliest header
	}
	s := shape{Layout: l, header: h, separator: separator, preamble: first.start - 1, byPosition: guessed}
	if guessed {
		s.warning = fault.Warn("there is no header, so line %d is a point, with x or longitude in column %s and y or latitude in column %s", first.start, o.XColumn, o.YColumn).
			WithHint("add a header, or give --x-column and --y-column; if the latitude comes first, --pair-order latlon will do")
	}
	return s, nil
}

// isComment reports whether r starts with a # that the records, such as last, lack.
func isComment(r, last row) bool {
	marked := func(r row) bool { return bytes.HasPrefix(r.fields[0], []byte("#")) }
	return marked(r) && !marked(last) && (len(r.fields) != len(last.fields) || !slices.ContainsFunc(r.fields, number.IsCoordinate))
}
