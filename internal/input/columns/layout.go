// Package columns finds the place and the id among named columns of text, and
// reads them. Every format of rows and columns gives it the names and a sample,
// then the fields of each record.
package columns

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// SampleSize is how many records a layout is judged by.
const SampleSize = 100

// A Layout says which fields of a record hold its place and its label, and how
// the numbers are written. Tables and JSON records share it.
type Layout struct {
	header header
	axes   pair // x and y are none if wkt is not
	wkt    int  // a column, or none
	id     int  // a column, or none
	number.Notation
	// lettered means that the column after each coordinate holds its hemisphere.
	lettered bool
	// plain means that whatever number.Parse accepts is a coordinate as it stands.
	plain    bool
	srid     int // that the geometries name, or 0
	selected []int

	// Proven means that some record of the sample has a place.
	Proven bool
}

// NewLayout chooses the columns by their names and by a sample of records, each
// with a field for every column. Its error is a NotFoundError if no name is that of a place.
// The separator is that of delimited text, or 0.
func NewLayout(names []string, sample [][][]byte, separator byte, o source.Options) (*Layout, error) {
	h := header(names)
	l := &Layout{header: h}
	var err error
	if l.axes, l.wkt, err = h.place(sample, o); err != nil {
		return nil, err
	}
	if l.id, err = h.id(o, l.axes); err != nil {
		return nil, err
	}
	if l.wkt == none {
		l.learnNotation(sample, separator, o)
	} else {
		l.srid = firstSRID(sample, l.wkt)
	}
	l.Proven = slices.ContainsFunc(sample, l.Proves)
	if l.wkt == none && o.XColumn == "" && o.YColumn == "" {
		return l, l.checkAgainstWKT(sample)
	}
	return l, nil
}

func (l *Layout) learnNotation(sample [][][]byte, separator byte, o source.Options) {
	x, y := l.axes.x, l.axes.y
	for _, fields := range sample {
		for _, field := range [...][]byte{fields[x], fields[y]} {
			l.Mark = cmp.Or(l.Mark, number.MarkOf(field))
			if _, a, err := (number.Notation{Degrees: true}).Parse(field); err == nil && a.Degrees {
				l.axes.crs = geo.LonLat
			}
		}
	}
	l.Degrees = cmp.Or(o.CRS, l.axes.crs) == geo.LonLat
	if l.Mark == 0 && separator == ';' {
		l.CommaLikely = true
	}
	l.lettered = l.Degrees && holdsLetters(sample, x+1, "EW") && holdsLetters(sample, y+1, "NS")
	l.plain = !l.lettered && (l.Degrees || l.Mark != ',')
}

// checkAgainstWKT refuses a pair of columns that the record's geometry contradicts.
func (l *Layout) checkAgainstWKT(sample [][][]byte) error {
	other := Layout{header: l.header, wkt: l.header.wktColumn(sample, true), id: none}
	if other.wkt == none {
		return nil
	}
	other.srid = firstSRID(sample, other.wkt)
	for _, fields := range sample {
		var a, b source.Feature
		if l.Read(fields, &a) != nil || other.Read(fields, &b) != nil || len(a.Vertices) == 0 || len(b.Vertices) == 0 {
			continue
		}
		if p, q := a.Vertices[0], b.Vertices[0]; len(b.Vertices) > 1 || math.Hypot(p.X-q.X, p.Y-q.Y) > 0.01 {
			return fmt.Errorf("the places could be in columns %s and %s, or in %s, and they differ\n"+
				"hint: choose the pair with --x-column and --y-column, or the geometry with --x-column alone",
				l.header.name(l.axes.x), l.header.name(l.axes.y), l.header.name(other.wkt))
		}
	}
	return nil
}

// Proves reports whether a record holds a place, though perhaps one that is
// refused for how it is written.
func (l *Layout) Proves(fields [][]byte) bool {
	if l.wkt != none {
		return geometry.IsWKT(fields[l.wkt])
	}
	return number.IsCoordinate(fields[l.axes.x]) && number.IsCoordinate(fields[l.axes.y])
}

// Last returns the last column that the place or the id needs.
func (l *Layout) Last() int { return max(l.axes.x, l.axes.y, l.id, l.wkt) }

// Axes returns the columns of the coordinates, unless the places are in WKT.
func (l *Layout) Axes() (x, y int, ok bool) { return l.axes.x, l.axes.y, l.wkt == none }

// Used returns the columns that [Layout.Read] may look at.
func (l *Layout) Used() []int {
	used := append([]int{l.axes.x, l.axes.y, l.wkt, l.id, l.axes.x + 1, l.axes.y + 1}, l.selected...)
	return slices.DeleteFunc(used, func(i int) bool { return i == none || i >= len(l.header) })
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
	a := source.About{Facts: facts, Columns: l.header}
	column := func(role string, i int) {
		fact := source.Fact{Name: role + " column", Value: "none"}
		if i != none {
			fact.Value = l.header.name(i)
		}
		a.Facts = append(a.Facts, fact)
	}
	if l.wkt != none {
		a.System = srs.OfSRID(l.srid)
		column("WKT", l.wkt)
	} else {
		a.System.CRS = l.axes.crs
		column("x", l.axes.x)
		column("y", l.axes.y)
	}
	column("id", l.id)
	if l.id != none {
		a.IDColumn = cmp.Or(l.header[l.id], strconv.Itoa(l.id+1))
	}
	return a
}
