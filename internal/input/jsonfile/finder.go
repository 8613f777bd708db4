package jsonfile

import (
	"bytes"
	"errors"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A finder applies the rules of package columns to single records. It remembers its
// verdict on each shape of record: the names, and the kinds of their values.
type finder struct {
	options  source.Options // which may name the columns
	verdicts map[string]verdict
}

// A verdict is what a record's members say of its place.
type verdict struct {
	// holds means that the record has a place, or several, or one whose order is in doubt.
	holds bool
	// layout reads the place from the fields in the order of their names. It is nil if there is a doubt.
	layout *columns.Layout
}

func (v verdict) readsDegrees() bool {
	return v.layout != nil && v.layout.About().System.CRS == geo.LonLat
}

// find returns the verdict on a record, and its fields in the order of their names.
func (f *finder) find(r row) (verdict, [][]byte) {
	names := r.names()
	fields := r.texts(names)
	var shape []byte
	for i, name := range names {
		shape = append(append(shape, name...), 0, classOf(fields[i]))
	}
	v, known := f.verdicts[string(shape)]
	if known || len(names) == 0 {
		return v, fields
	}
	f.options.IDColumn = "" // a record need not have it
	layout, err := columns.NewLayout(names, [][][]byte{fields}, 0, f.options)
	if _, lacking := errors.AsType[columns.NotFoundError](err); err == nil {
		v = verdict{holds: layout.Proven, layout: layout}
	} else {
		v.holds = !lacking
	}
	const mostShapes, longestShape = 1024, 16 << 10
	if f.verdicts == nil || len(f.verdicts) == mostShapes {
		f.verdicts = map[string]verdict{}
	}
	if len(shape) <= longestShape {
		f.verdicts[string(shape)] = v
	}
	return v, fields
}

var decimals = regexp.MustCompile(`\d[.,]\d\d`)

// classOf tells apart the values that could lead to different verdicts.
func classOf(value []byte) byte {
	switch {
	case number.IsMissing(value):
		return 'm'
	case number.IsCoordinate(value):
		return 'c'
	case bytes.ContainsAny(value, "0123456789"):
		return '0' + byte(len(decimals.FindAllIndex(value[:min(len(value), 64)], 2)))
	}
	return 't'
}
