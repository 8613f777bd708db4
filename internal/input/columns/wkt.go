package columns

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// geometryNames are the usual names of the column that holds a record's own geometry.
var geometryNames = []string{"wkt", "geometry", "geom", "thegeom", "wktgeom", "wktgeometry", "geometrywkt", "geomwkt"}

func isGeometryName(name string) bool {
	return slices.Contains(geometryNames, strings.Join(source.WordsOf(name), ""))
}

// holdsWKT reports whether a column of the sample has a geometry, and whether it
// has a value at all.
func holdsWKT(sample [][][]byte, column int) (holds, known bool) {
	return slices.ContainsFunc(sample, func(fields [][]byte) bool { return geometry.IsWKT(fields[column]) }),
		slices.ContainsFunc(sample, func(fields [][]byte) bool { return !number.IsMissing(fields[column]) })
}

// wktColumn returns the column of WKT that has a usual name, or else, unless
// byName, the only one. It returns none if there is no such column.
func (h header) wktColumn(sample [][][]byte, byName bool) int {
	var others []int
	for i, name := range h {
		usual := isGeometryName(name)
		if !usual && (byName || name == "") {
			continue
		}
		switch holds, known := holdsWKT(sample, i); {
		case usual && (holds || !known):
			return i
		case holds && !isGeometryName(string(sample[0][i])): // or else h is a title
			others = append(others, i)
		}
	}
	if len(others) != 1 {
		return none
	}
	return others[0]
}

func firstSRID(sample [][][]byte, column int) int {
	for _, fields := range sample {
		if srid, rest := geometry.CutSRID(fields[column]); !number.IsMissing(rest) {
			return srid
		}
	}
	return 0
}

// readWKT sets f's vertices from a geometry in well-known text.
func (l *Layout) readWKT(field []byte, f *source.Feature) error {
	srid, text := geometry.CutSRID(field)
	switch {
	case number.IsMissing(text):
		return nil
	case srid != l.srid:
		return errors.New("the geometry does not have the SRID of the first one\nhint: export every record in one coordinate system")
	}
	err := f.AddWKT(text)
	if errors.Is(err, geometry.ErrNotWKT) {
		return fmt.Errorf("%s in column %s %w", fault.Quote(string(field)), l.header.name(l.wkt), err)
	}
	return err
}
