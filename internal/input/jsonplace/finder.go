// Package jsonplace tells whether one record, which names its own members, holds a place.
package jsonplace

import (
	"bytes"
	"errors"
	"maps"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Finder applies the rules of package columns to single records. It remembers its
// verdict on each shape of record: the names, and the kinds of their values.
type Finder struct {
	// Options may name the columns.
	Options source.Options

	verdicts map[string]Verdict
}

// A Verdict is what a record's members say of its place.
type Verdict struct {
	// Holds means that the record has a place, or several, or one whose order is in doubt.
	Holds bool
	// Layout reads the place from the fields in the order of their names. It is nil if there is a doubt.
	Layout *columns.Layout
}

// Find returns the verdict on a record, and its fields in the order of their names.
func (f *Finder) Find(members map[string][]byte) (Verdict, [][]byte) {
	names := slices.Sorted(maps.Keys(members))
	fields := make([][]byte, len(names))
	var shape []byte
	for i, name := range names {
		fields[i] = members[name]
		shape = append(append(shape, name...), 0, classOf(fields[i]))
	}
	v, known := f.verdicts[string(shape)]
	if known || len(names) == 0 {
		return v, fields
	}
	layout, err := columns.NewLayout(names, [][][]byte{fields}, 0, f.Options)
	if _, lacking := errors.AsType[columns.NotFoundError](err); err == nil {
		v = Verdict{Holds: layout.Proven, Layout: layout}
	} else {
		v.Holds = !lacking
	}
	const mostShapes, longestShape = 1024, 16 << 10
	if f.verdicts == nil || len(f.verdicts) == mostShapes {
		f.verdicts = map[string]Verdict{}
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
