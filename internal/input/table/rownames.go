package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A surplus is rows that each have one field more than their header. That may be the first
// field, which is how R writes the names of rows. It could as well be the last.
type surplus struct {
	header    []string
	rows      []row
	separator byte
	// These read the rows without their first field, and without their last. Each is nil if it finds no place.
	withoutFirst, withoutLast *columns.Layout
}

type rowNames int

const (
	noRowNames rowNames = iota
	hasRowNames
	mayHaveRowNames
)

var rowNameRules = rule.List[surplus, rowNames]{
	// No two rows of R have one name.
	{Name: "first fields repeat", Then: noRowNames, If: surplus.firstRepeats},
	// The comma of c(4.9, 52.3) accounts for the field too many.
	{Name: "cut inside brackets", Then: noRowNames, If: func(s surplus) bool { return s.every(row.hasOpenBracket) }},
	// Nothing would be gained.
	{Name: "no places after them", Then: noRowNames, If: func(s surplus) bool { return s.withoutFirst == nil }},
	// No other reading works. But among commas, bare text may be a name that holds one.
	{Name: "places only after them", Then: hasRowNames, If: func(s surplus) bool {
		return s.withoutLast == nil && (s.every(row.startsQuoted) || s.every(row.isNumbered) || s.separator == '\t')
	}},
	// No coordinate runs 1, 2, 3.
	{Name: "a coordinate would count", Then: hasRowNames, If: func(s surplus) bool { return s.counts() && s.firstIsCoordinate() }},
	// A program that quotes one coordinate quotes the other too.
	{Name: "one coordinate in quotes", Then: hasRowNames, If: func(s surplus) bool {
		return s.firstIsCoordinate() && s.hasQuotedNumbers() && !s.rows[0].isQuoted(1)
	}},
	// Whole degrees beside decimal ones are row names with gaps, or the column after the row names.
	{Name: "degrees would be whole", Then: hasRowNames, If: func(s surplus) bool {
		wholeDegrees := s.losesDecimals() && s.withoutLast.About().System.CRS == geo.LonLat
		return s.endsBlank() && wholeDegrees && (s.firstIsCoordinate() || s.counts())
	}},
	// R writes those, but so may a program that ends each line with a separator.
	{Name: "numbers before a blank end", Then: mayHaveRowNames, If: func(s surplus) bool {
		likeR := (s.counts() || s.hasQuotedNumbers()) && !s.startsWithID()
		wholeCoordinate := s.firstIsCoordinate() && s.every(row.isNumbered)
		return s.endsBlank() && (likeR || wholeCoordinate || s.losesDecimals())
	}},
	// Many programs end each line with a separator.
	{Name: "a blank end", Then: noRowNames, If: surplus.endsBlank},
	// Only R quotes its numbers of rows. They may be ids, unless an id in quotes follows.
	{Name: "numbers in quotes", Then: hasRowNames, If: func(s surplus) bool {
		return s.hasQuotedNumbers() && (!s.startsWithID() || s.rows[0].isQuoted(1))
	}},
}

// findRowNames reports whether the rows under a header start with a field that it does not
// name. It warns if a blank end lets them be read in either way.
func findRowNames(top row, rows []row, separator byte, o source.Options) (found bool, w fault.Warning) {
	header := headerOf(top)
	s := surplus{header: header, separator: separator}
	for _, r := range rows[:min(len(rows), columns.SampleSize)] {
		if r.endsInSpace && !top.endsInSpace && len(r.fields) == len(header) {
			r.fields = append(slices.Clip(r.fields), nil)
		}
		if len(r.fields) != len(header)+1 {
			return false, w
		}
		s.rows = append(s.rows, r)
	}
	if len(rows) == 0 {
		return false, w
	}
	s.withoutFirst, s.withoutLast = s.layoutFrom(1, o), s.layoutFrom(0, o)
	verdict := rowNameRules.Decide(s)
	const surplusField = "each record has one field more than the header, and ends in a blank: "
	switch {
	case verdict == mayHaveRowNames:
		w = fault.Warn(surplusField + "the blank is passed over, but the first field may be R's row names").
			WithHint("if it is, add a name for it at the start of the header; if not, end the header with a separator too")
	case verdict == hasRowNames && s.endsBlank() && s.withoutLast != nil:
		w = fault.Warn(surplusField + "the first field is taken for R's row names").
			WithHint("if it is a coordinate, end the header with a separator too")
	}
	return verdict == hasRowNames, w
}

func (s surplus) layoutFrom(start int, o source.Options) *columns.Layout {
	var sample [][][]byte
	for _, r := range s.rows {
		sample = append(sample, r.fields[start:start+len(s.header)])
	}
	if l, _ := columns.NewLayout(s.header, sample, s.separator, o); l != nil && l.Proven {
		return l
	}
	return nil
}

func (s surplus) every(good func(row) bool) bool {
	return !slices.ContainsFunc(s.rows, func(r row) bool { return !good(r) })
}

func (s surplus) firstRepeats() bool {
	seen := map[string]bool{}
	for _, r := range s.rows {
		seen[string(r.fields[0])] = true
	}
	return len(seen) < len(s.rows)
}

// counts reports whether the first fields run 1, 2 and so on.
func (s surplus) counts() bool {
	for i, r := range s.rows {
		if n, _ := strconv.Atoi(string(r.fields[0])); n != i+1 {
			return false
		}
	}
	return len(s.rows) > 1
}

func (s surplus) hasQuotedNumbers() bool { return s.every(row.startsQuoted) && s.every(row.isNumbered) }
func (s surplus) startsWithID() bool     { return source.LikeliestID(s.header[:1]) >= 0 }

// endsBlank reports whether every row ends in a separator. An empty text in quotes is a field.
func (s surplus) endsBlank() bool {
	last := len(s.header)
	return s.every(func(r row) bool { return isBlank(r.fields[last:]) && !r.isQuoted(last) })
}

// leftCoordinate returns the column of the first coordinate as the rows stand, or -1.
func (s surplus) leftCoordinate() int {
	if s.withoutLast == nil {
		return -1
	}
	x, y, _ := s.withoutLast.Axes()
	return min(x, y)
}

func (s surplus) firstIsCoordinate() bool { return s.leftCoordinate() == 0 }

// losesDecimals reports whether the rows as they stand have a whole number for a coordinate,
// before two numbers with decimals.
func (s surplus) losesDecimals() bool {
	i := s.leftCoordinate()
	decimals := func(column int) bool {
		return slices.ContainsFunc(s.rows, func(r row) bool { return bytes.ContainsAny(r.fields[column], ".,") })
	}
	whole := i >= 0 && !decimals(i)
	return whole && decimals(i+1) && decimals(i+2)
}

func (r row) startsQuoted() bool { return r.isQuoted(0) }

func (r row) isNumbered() bool {
	_, err := strconv.Atoi(string(r.fields[0]))
	return err == nil
}

func (r row) hasOpenBracket() bool {
	return slices.ContainsFunc(r.fields, func(f []byte) bool { return bytes.LastIndexAny(f, "([{") > bytes.LastIndexAny(f, ")]}") })
}
