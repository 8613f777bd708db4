package columns

import (
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Read is [Layout.ReadTyped] for fields that are all text.
func (l *Layout) Read(fields [][]byte, f *source.Feature) error {
	return l.ReadTyped(fields, nil, f)
}

// ReadTyped fills f, which has been reset, from a record. If that has types, f gets those of its
// values, and a place is not read from a date, a list or the like. A [Layout.Heading] has no place.
//
// It takes no [Row], which would be copied through memory for every record.
func (l *Layout) ReadTyped(fields [][]byte, types []source.Type, f *source.Feature) error {
	if l.id != none {
		f.ID = fields[l.id]
	}
	for _, i := range l.selected {
		f.Values = append(f.Values, cell(fields, i))
	}
	if len(types) > 0 {
		r := Row{fields, types}
		for _, i := range l.selected {
			f.Types = append(f.Types, r.typeOf(i))
		}
		if err := l.header.checkTypes(r, l.parts); err != nil {
			return err
		}
	}
	if l.plain {
		x, okX := number.Parse(fields[l.x])
		y, okY := number.Parse(fields[l.y])
		if okX && okY {
			f.Kind, f.Vertices = geometry.Point, append(f.Vertices, geo.Place{X: x, Y: y})
			return l.check(fields, f)
		}
	}
	if err := l.place.read(Row{fields, types}, &f.Geometry); err != nil {
		f.Geometry.Reset()
		if heading, moved := l.Heading(fields); heading || moved != nil {
			return moved
		}
		return err
	}
	if len(f.Vertices) == 0 {
		return l.checkPlaceless(fields)
	}
	return l.check(fields, f)
}

// check takes in a record that has a place.
func (l *Layout) check(fields [][]byte, f *source.Feature) error {
	l.begun = true
	for _, check := range l.checks {
		if err := check(fields, f.Vertices[0]); err != nil {
			return err
		}
	}
	return nil
}

// Label fills in the selected values of a record that is not read, and may lack fields.
func (l *Layout) Label(fields [][]byte, f *source.Feature) {
	for _, i := range l.selected {
		f.Values = append(f.Values, number.TrimSpace(cell(fields, i)))
	}
}

// LacksPlace reports whether a record is one to skip.
func (l *Layout) LacksPlace(fields [][]byte) bool {
	var g geometry.Geometry
	return l.place.read(Row{Fields: fields}, &g) == nil && len(g.Vertices) == 0
}
