package input

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geofile"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A layout says which fields of a record hold its place and its label, and how
// the numbers are written. Tables and JSON records share it.
type layout struct {
	header header
	axes   pair // x and y are none if wkt is not
	wkt    int  // a column, or none
	id     int  // a column, or none
	notation
	// lettered means that the column after each coordinate holds its hemisphere.
	lettered bool
	// plain means that whatever parseNumber accepts is a coordinate as it stands.
	plain  bool
	proven bool // some record of the sample has a place
	srid   int  // that the geometries name, or 0

	warning string
}

// newLayout chooses the columns by their names and by a sample of records, each
// with a field for every column. Its error is a noColumns if h names no place.
func newLayout(h header, sample [][][]byte, separator byte, o Options) (*layout, error) {
	l := &layout{header: h}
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
	l.proven = slices.ContainsFunc(sample, l.proves)
	if l.wkt == none && o.XColumn == "" && o.YColumn == "" {
		return l, l.checkAgainstWKT(sample)
	}
	return l, nil
}

func (l *layout) learnNotation(sample [][][]byte, separator byte, o Options) {
	x, y := l.axes.x, l.axes.y
	for _, fields := range sample {
		for _, field := range [...][]byte{fields[x], fields[y]} {
			l.mark = cmp.Or(l.mark, markOf(field))
			if _, a, err := (notation{degrees: true}).parse(field); err == nil && a.degrees {
				l.axes.crs = geo.LonLat
			}
		}
	}
	l.degrees = cmp.Or(o.CRS, l.axes.crs) == geo.LonLat
	if l.mark == 0 && separator == ';' {
		l.commaLikely = true
	}
	l.lettered = l.degrees && holdsLetters(sample, x+1, "EW") && holdsLetters(sample, y+1, "NS")
	l.plain = !l.lettered && (l.degrees || l.mark != ',')
}

// checkAgainstWKT refuses a pair of columns that the record's geometry contradicts.
func (l *layout) checkAgainstWKT(sample [][][]byte) error {
	other := layout{header: l.header, wkt: l.header.geometry(sample, true), id: none}
	if other.wkt == none {
		return nil
	}
	other.srid = firstSRID(sample, other.wkt)
	for _, fields := range sample {
		var a, b feature
		if l.read(fields, &a) != nil || other.read(fields, &b) != nil || len(a.vertices) == 0 || len(b.vertices) == 0 {
			continue
		}
		if p, q := a.vertices[0], b.vertices[0]; len(b.vertices) > 1 || math.Hypot(p.X-q.X, p.Y-q.Y) > 0.01 {
			return fmt.Errorf("the places could be in columns %s and %s, or in %s, and they differ\n"+
				"hint: choose the pair with --x-column and --y-column, or the geometry with --x-column alone",
				l.header.name(l.axes.x), l.header.name(l.axes.y), l.header.name(other.wkt))
		}
	}
	return nil
}

// proves reports whether a record holds a place, though perhaps one that is
// refused for how it is written.
func (l *layout) proves(fields [][]byte) bool {
	if l.wkt != none {
		return isWKT(fields[l.wkt])
	}
	return isDatum(fields[l.axes.x]) && isDatum(fields[l.axes.y])
}

func (l *layout) system() geofile.System {
	if l.wkt != none {
		return geofile.SystemOfSRID(l.srid)
	}
	return geofile.System{CRS: l.axes.crs}
}

func (l *layout) remark() string { return l.warning }

func (l *layout) facts() []Fact {
	id := Fact{"id column", "none"}
	if l.id != none {
		id.Value = l.header.name(l.id)
	}
	if l.wkt != none {
		return []Fact{{"WKT column", l.header.name(l.wkt)}, id}
	}
	return []Fact{{"x column", l.header.name(l.axes.x)}, {"y column", l.header.name(l.axes.y)}, id}
}

// read sets f from the fields of a record.
func (l *layout) read(fields [][]byte, f *feature) error {
	if l.id != none {
		f.id = fields[l.id]
	}
	if l.wkt != none {
		return l.readWKT(fields[l.wkt], f)
	}
	f.kind, f.vertices = geofile.Point, f.vertices[:0]
	if l.plain {
		x, okX := parseNumber(fields[l.axes.x])
		y, okY := parseNumber(fields[l.axes.y])
		if okX && okY {
			f.vertices = append(f.vertices, geo.Place{X: x, Y: y})
			return nil
		}
	}
	x, hasX, errX := l.coordinate(fields, l.axes.x, "EW")
	y, hasY, errY := l.coordinate(fields, l.axes.y, "NS")
	switch {
	case errX != nil || errY != nil:
		return cmp.Or(errX, errY)
	case hasX && hasY:
		f.vertices = append(f.vertices, geo.Place{X: x, Y: y})
	case hasX || hasY:
		lacking := l.axes.x
		if hasX {
			lacking = l.axes.y
		}
		return fmt.Errorf("the record has only one coordinate: column %s has no value\n"+
			"hint: fill it in, or leave both coordinates blank to skip the record", l.header.name(lacking))
	}
	return nil
}

var errWrongAxis = errors.New("has the hemisphere of the other axis\n" +
	"hint: give the longitudes as --x-column and the latitudes as --y-column")

// coordinate reads one column, whose hemisphere must be one of the two letters.
func (l *layout) coordinate(fields [][]byte, column int, letters string) (v float64, present bool, err error) {
	field := fields[column]
	if isMissing(field) {
		return 0, false, nil
	}
	if l.lettered && column+1 < len(fields) {
		field = slices.Concat(field, fields[column+1])
	}
	v, a, err := l.parse(field)
	if err == nil && a.letter != 0 && a.letter != letters[0] && a.letter != letters[1] {
		err = errWrongAxis
	}
	if err != nil {
		return 0, false, fmt.Errorf("%s in column %s %w", quote(string(field)), l.header.name(column), err)
	}
	return v, true, nil
}
