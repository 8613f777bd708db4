package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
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
	// R names its rows by whole numbers or by text.
	{Name: "first fields with decimals", Then: noRowNames, If: func(s surplus) bool { return s.endsBlank() && s.hasDecimals(0) }},
	// With row names, the second fields would be the ids or the times.
	{Name: "labels would have decimals", Then: noRowNames, If: func(s surplus) bool {
		return s.endsBlank() && s.startsWithLabel() && s.hasDecimals(1)
	}},
	// R writes that if its last column is empty, and so does a program that ends each line with a separator.
	{Name: "places either way", Then: mayHaveRowNames, If: func(s surplus) bool { return s.endsBlank() && s.withoutLast != nil }},
	// Only R quotes its numbers of rows. They may be ids, unless an id in quotes follows.
	{Name: "numbers in quotes", Then: hasRowNames, If: func(s surplus) bool {
		return s.hasQuotedNumbers() && (!s.startsWithID() || s.rows[0].isQuoted(1))
	}},
}

var errRowNames = problem.BadInput("each record has one field more than the header, and ends in a blank, so the first field may be R's row names").
	Hint("if it is, add a name for it at the start of the header; if not, end the header with a separator too")

// findRowNames says whether the rows under a header start with a field that it does not name.
func findRowNames(top row, rows []row, separator byte, o source.Options) rowNames {
	header := headerOf(top)
	s := surplus{header: header, separator: separator}
	for _, r := range rows[:min(len(rows), columns.SampleSize)] {
		if r.endsInSpace && !top.endsInSpace && len(r.fields) == len(header) {
			r.fields = append(slices.Clip(r.fields), nil)
		}
		if len(r.fields) != len(header)+1 {
			return noRowNames
		}
		s.rows = append(s.rows, r)
	}
	if len(rows) == 0 {
		return noRowNames
	}
	s.withoutFirst, s.withoutLast = s.layoutFrom(1, o), s.layoutFrom(0, o)
	return rowNameRules.Decide(s)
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

func (s surplus) hasQuotedNumbers() bool { return s.every(row.startsQuoted) && s.every(row.isNumbered) }
func (s surplus) startsWithID() bool     { return source.LikeliestID(s.header[:1]) >= 0 }

// endsBlank reports whether every row ends in a separator. An empty text in quotes is a field.
func (s surplus) endsBlank() bool {
	last := len(s.header)
	return s.every(func(r row) bool { return isBlank(r.fields[last:]) && !r.isQuoted(last) })
}

// timeName matches that of a column of dates or times.
var timeName = regexp.MustCompile(`(?i)time|date`)

func (s surplus) startsWithLabel() bool { return s.startsWithID() || timeName.MatchString(s.header[0]) }

// hasDecimals reports whether some field of a column is a coordinate that is not whole.
func (s surplus) hasDecimals(column int) bool {
	return slices.ContainsFunc(s.rows, func(r row) bool {
		return bytes.ContainsAny(r.fields[column], ".,") && number.IsCoordinate(r.fields[column])
	})
}

func (r row) startsQuoted() bool { return r.isQuoted(0) }

func (r row) isNumbered() bool {
	_, err := strconv.Atoi(string(r.fields[0]))
	return err == nil
}

func (r row) hasOpenBracket() bool {
	return slices.ContainsFunc(r.fields, func(f []byte) bool { return bytes.LastIndexAny(f, "([{") > bytes.LastIndexAny(f, ")]}") })
}
