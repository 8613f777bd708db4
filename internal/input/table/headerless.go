package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A firstField is a field of a record that has no header above it.
type firstField struct {
	text      []byte
	column    int
	sample    [][][]byte
	separator byte
}

type fieldKind int

const (
	labelField fieldKind = iota
	numberField
	blankField
	shapeField
	splitWrongly
)

var fieldRules = rule.List[firstField, fieldKind]{
	// It is the whole place, whatever numbers are beside it.
	{Name: "a geometry", Then: shapeField, If: func(f firstField) bool { return columns.IsShape(f.text) }},
	// It may be a coordinate.
	{Name: "a number", Then: numberField, If: func(f firstField) bool { return number.IsCoordinate(f.text) }},
	// The first record may have no place.
	{Name: "a blank over numbers", Then: numberField, If: func(f firstField) bool {
		return number.IsMissing(f.text) && slices.ContainsFunc(f.sample, func(fields [][]byte) bool { return number.IsCoordinate(fields[f.column]) })
	}},
	// It is no label.
	{Name: "a blank", Then: blankField, If: func(f firstField) bool { return number.IsMissing(f.text) }},
	// The commas are then the separator, and the spaces only padding.
	{Name: "a comma among spaces", Then: splitWrongly, If: func(f firstField) bool { return f.separator == spaces && slices.Contains(f.text, ',') }},
}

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
	byKind := map[fieldKind][]string{}
	for i, field := range first.fields {
		s.header = append(s.header, strconv.Itoa(i+1))
		kind := fieldRules.Decide(firstField{field, i, sample, separator})
		byKind[kind] = append(byKind[kind], s.header[i])
	}
	numbers, labels := byKind[numberField], byKind[labelField]
	ragged := 2*len(sample) <= min(len(rows), columns.SampleSize)
	s.byPosition = o.XColumn == "" && o.YColumn == "" && byKind[shapeField] == nil
	switch {
	case ragged, byKind[splitWrongly] != nil, s.byPosition && len(numbers) < 2:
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
	if s.byPosition && o.PairOrder == "" {
		s.doubtOrder(sample, first.start, o)
	}
	return s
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
