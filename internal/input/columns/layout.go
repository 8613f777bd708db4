// Package columns finds the place and the id among named columns of text, and
// reads them. Every format of rows and columns gives it the names and a sample,
// then the fields of each record.
//
// It guesses in these steps. All its words are in words.go.
//
//  1. Find the places: pairs by their names, and geometries or both numbers in one column by their values.
//  2. Complete each pair with its minutes, hemispheres and form: [survey.findParts].
//  3. Choose one by its [rank].
//  4. Find its coordinate system: a [declaration].
//  5. Account for the other places: [survey.weigh].
package columns

import (
	"cmp"
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// SampleSize is how many records a layout is judged by.
const SampleSize = 100

// A Layout says which fields of a record hold its place and its label, and how
// the numbers are written. All formats of rows share it.
type Layout struct {
	// plain means that whatever number.Parse accepts in columns x and y is a place as it stands.
	plain    bool
	begun    bool // a place has been read since the latest header
	x, y     int  // none unless the place is a pair
	id       int  // a column, or none
	selected []int

	header       header
	examples     []string
	units        []string
	mark         byte // the decimal mark that the table is likely to use, or 0
	place        place
	main         []int       // the main columns of place
	parts        []int       // all its columns
	system       declaration // or nil
	unreadSystem bool        // there is one, which the user has waived
	declared     srs.System  // by that, or by a column of datums
	declaredIn   int         // that column
	datum        string      // the name of the system in degrees that the places are on
	datums       []datumWatch

	rivals []rival
	spare  geometry.Geometry // to read them into

	// Proven means that some record of the sample has a place.
	Proven bool
}

// NewLayout chooses the columns by their names and by a sample of records, each
// with a field for every column. Its error wraps a NotFoundError if no name is that of a place.
// With a doubt about the place it still returns a Layout, which is only good for asking about.
// The separator is that of delimited text, or 0.
func NewLayout(names []string, sample [][][]byte, separator byte, o source.Options) (*Layout, error) {
	s := newSurvey(names, sample, separator, o)
	chosen, others, doubt := s.choose()
	if chosen == nil {
		return nil, doubt
	}
	l := &Layout{header: names, place: chosen, main: chosen.main(), parts: chosen.columns(), x: none, y: none, Proven: slices.ContainsFunc(sample, chosen.proves)}
	l.examples, l.units = s.examples(), s.unitTexts()
	if s.separator == ';' {
		l.mark = ','
	}
	var err error
	if l.id, err = s.id(chosen); err != nil {
		return nil, err
	}
	switch p := chosen.(type) {
	case *pair:
		l.x, l.y = p.x.column, p.y.column
		l.mark = cmp.Or(p.Mark, l.mark)
		unclearSystem := l.declare(s, p)
		doubt = cmp.Or(doubt, p.err, unclearSystem, s.checkOrigins(p, l.system))
		l.plain = p.plain() && l.system == nil
	case *joined:
		doubt = cmp.Or(doubt, p.doubt())
	}
	l.watchDatums(s)
	for _, other := range others {
		r, err := s.weigh(chosen, other)
		l.rivals = append(l.rivals, r)
		l.plain = l.plain && !r.copies
		doubt = cmp.Or(doubt, err)
	}
	if doubt != nil && l.Proven {
		cause := problem.From(doubt)
		doubt = problem.BadInput("%w", DoubtError{errors.New(cause.Message)}).Hint("%s", cause.Hint)
	}
	return l, doubt
}

// A DoubtError causes the error for a table that has places, but does not show how to read them.
type DoubtError struct{ error }

// Proves reports whether a record holds a place, though perhaps one that is
// refused for how it is written.
func (l *Layout) Proves(fields [][]byte) bool { return l.place.proves(fields) }

// Last returns the last column that the place or the id needs.
func (l *Layout) Last() int { return max(slices.Max(l.main), l.id) }

// Axes returns the columns of the coordinates, unless the places are in one column.
func (l *Layout) Axes() (x, y int, ok bool) { return l.x, l.y, l.x != none }

// Reads reports whether a column holds a part of the place.
func (l *Layout) Reads(column int) bool { return slices.Contains(l.parts, column) }

// Joined reports whether the places are two numbers in one column.
func (l *Layout) Joined() bool {
	_, ok := l.place.(*joined)
	return ok
}

// WellKnown reports whether the places are in a pair such as lon and lat, and not
// in one such as home_lon and home_lat, which may be another place than the record's own.
func (l *Layout) WellKnown() bool { return l.place.rank() == knownPair }

// Used returns the columns that [Layout.Read] may look at.
func (l *Layout) Used() []int {
	used := slices.Concat(l.parts, []int{l.id}, l.selected)
	if l.system != nil {
		used = append(used, l.system.columns()...)
	}
	for _, w := range l.datums {
		used = append(used, w.column)
	}
	if p, isPair := l.place.(*pair); isPair {
		used = append(used, p.x.watched, p.y.watched)
	}
	for _, r := range l.rivals {
		used = append(used, r.columns()...)
	}
	return slices.DeleteFunc(used, func(i int) bool { return i == none })
}

// Select is that of a [source.Reader].
func (l *Layout) Select(wanted []source.Column) error {
	for _, c := range wanted {
		i, err := l.header.find(c.Flag, c.Name)
		if err != nil {
			return err
		}
		l.selected = append(l.selected, i)
	}
	return nil
}

// About is that of a [source.Reader], whose own facts come first.
func (l *Layout) About(facts ...source.Fact) source.About {
	a := l.place.about()
	a.Facts, a.Columns = slices.Concat(facts, a.Facts), l.header
	a.Examples, a.Units = l.examples, l.units
	a.Notation.Mark = l.mark
	id := source.Fact{Name: "id column", Value: "none"}
	if l.id != none {
		id.Value, a.IDColumn = l.header.name(l.id), l.header.label(l.id)
	}
	a.Facts = append(a.Facts, id)
	l.aboutSystem(&a)
	l.aboutRivals(&a)
	return a
}
