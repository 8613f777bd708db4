package columns

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Read fills f, which has been reset, from the fields of a record.
func (l *Layout) Read(fields [][]byte, f *source.Feature) error {
	if l.id != none {
		f.ID = fields[l.id]
	}
	for _, i := range l.selected {
		var value []byte
		if i < len(fields) {
			value = fields[i]
		}
		f.Values = append(f.Values, value)
	}
	if l.wkt != none {
		return l.readWKT(fields[l.wkt], f)
	}
	if l.plain {
		x, okX := number.Parse(fields[l.axes.x])
		y, okY := number.Parse(fields[l.axes.y])
		if okX && okY {
			f.Kind, f.Vertices = geometry.Point, append(f.Vertices, geo.Place{X: x, Y: y})
			return nil
		}
	}
	x, hasX, errX := l.coordinate(fields, l.axes.x, "EW")
	y, hasY, errY := l.coordinate(fields, l.axes.y, "NS")
	switch {
	case errX != nil || errY != nil:
		return cmp.Or(errX, errY)
	case hasX && hasY:
		f.Kind, f.Vertices = geometry.Point, append(f.Vertices, geo.Place{X: x, Y: y})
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
func (l *Layout) coordinate(fields [][]byte, column int, letters string) (v float64, present bool, err error) {
	field := fields[column]
	if number.IsMissing(field) {
		return 0, false, nil
	}
	if l.lettered && column+1 < len(fields) {
		field = slices.Concat(field, fields[column+1])
	}
	v, a, err := l.Parse(field)
	if err == nil && a.Letter != 0 && a.Letter != letters[0] && a.Letter != letters[1] {
		err = errWrongAxis
	}
	if err != nil {
		return 0, false, fmt.Errorf("%s in column %s %w", fault.Quote(string(field)), l.header.name(column), err)
	}
	return v, true, nil
}

// LacksPlace reports whether a record is one to skip.
func (l *Layout) LacksPlace(fields [][]byte) bool {
	var f source.Feature
	return l.Read(fields, &f) == nil && len(f.Vertices) == 0
}
