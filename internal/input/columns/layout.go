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
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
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

	header  header
	about   source.About // all that is known before the records
	place   place
	main    []int // the main columns of place
	parts   []int // all its columns
	checks  []check
	watched []int // the other columns that bear on the place

	rivals []rival
	spare  geometry.Geometry // to read them into

	// Proven means that some record of the sample has a place.
	Proven bool
}

// A check refuses a record that has the place p, for what its other columns say.
type check = func(fields [][]byte, p geo.Place) error

func (l *Layout) watch(c check, columns ...int) {
	l.checks, l.watched = append(l.checks, c), append(l.watched, columns...)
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
	id, err := s.id(chosen)
	if err != nil {
		return nil, err
	}
	l := &Layout{header: names, id: id, place: chosen, main: chosen.main(), parts: chosen.columns(), x: none, y: none}
	l.about, l.Proven = s.describe(chosen, id), s.proven(chosen)
	var declared *declaration
	switch p := chosen.(type) {
	case *pair:
		l.x, l.y, l.watched = p.x.column, p.y.column, []int{p.x.watched, p.y.watched}
		l.about.Notation.Mark = cmp.Or(p.Mark, l.about.Notation.Mark)
		declared, err = l.declare(s, p)
		doubt = cmp.Or(doubt, p.err, err, s.checkOrigins(p, declared))
		l.plain = p.plain()
	case *joined:
		doubt = cmp.Or(doubt, p.doubt())
	}
	l.watchDatums(s, declared)
	doubt = cmp.Or(doubt, l.watchRivals(s, others), s.checkIndependent(chosen))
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
	used := slices.Concat(l.parts, []int{l.id}, l.selected, l.watched)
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
	a := l.about
	a.Facts = slices.Concat(facts, a.Facts)
	a.Warnings = slices.Clone(a.Warnings)
	return a
}
