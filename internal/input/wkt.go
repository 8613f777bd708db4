package input

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/twpayne/go-geom/encoding/wkt"

	"github.com/smcgeo/smcgeo/internal/geofile"
)

var errTooDeep = fmt.Errorf("the nesting is more than %d deep\nhint: export the points again as one flat table", geofile.MaxDepth)

var (
	wktStart   = regexp.MustCompile(`(?i)^\s*(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY\s*$)`)
	sridPrefix = regexp.MustCompile(`(?i)^SRID=(\d{1,9});`)
)

// geometryNames are the usual names of the column that holds a record's own geometry.
var geometryNames = []string{"wkt", "geometry", "geom", "thegeom", "wktgeom", "wktgeometry", "geometrywkt", "geomwkt"}

// isWKT reports whether a field starts and ends like a geometry.
func isWKT(field []byte) bool {
	field = bytes.TrimSpace(field)
	return len(field) > 0 && strings.IndexByte(")Yy", field[len(field)-1]) >= 0 && wktStart.Match(field[:min(len(field), 64)])
}

func isGeometryName(name string) bool {
	return slices.Contains(geometryNames, strings.Join(wordsOf(name), ""))
}

// holdsWKT reports whether a column of the sample has a geometry, and whether it
// has a value at all.
func holdsWKT(sample [][][]byte, column int) (holds, known bool) {
	return slices.ContainsFunc(sample, func(fields [][]byte) bool { return isWKT(fields[column]) }),
		slices.ContainsFunc(sample, func(fields [][]byte) bool { return !isMissing(fields[column]) })
}

// geometry returns the column of WKT that has a usual name, or else, unless
// byName, the only one. It returns none if there is no such column.
func (h header) geometry(sample [][][]byte, byName bool) int {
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

// cutSRID splits off the prefix with which PostGIS names a coordinate system.
func cutSRID(field []byte) (srid int, rest []byte) {
	field = trimSpace(field)
	m := sridPrefix.FindSubmatch(field)
	if m == nil {
		return 0, field
	}
	srid, _ = strconv.Atoi(string(m[1])) // nine digits fit
	return srid, field[len(m[0]):]
}

func firstSRID(sample [][][]byte, column int) int {
	for _, fields := range sample {
		if srid, rest := cutSRID(fields[column]); !isMissing(rest) {
			return srid
		}
	}
	return 0
}

// readWKT sets f's vertices from a geometry in well-known text.
func (l *layout) readWKT(field []byte, f *feature) error {
	f.vertices = f.vertices[:0]
	srid, text := cutSRID(field)
	switch {
	case isMissing(text):
		return nil
	case srid != l.srid:
		return errors.New("the geometry does not have the SRID of the first one\nhint: export every record in one coordinate system")
	case nesting(text) > geofile.MaxDepth:
		return errTooDeep
	}
	t, err := wkt.Unmarshal(tidyWKT(text))
	if err != nil || t == nil {
		// The library's message repeats the text unescaped.
		return fmt.Errorf("%s in column %s is not a geometry in well-known text\n"+
			"hint: write it like POINT (2.35 48.85), close each ring, or leave it blank to skip the record",
			quote(string(field)), l.header.name(l.wkt))
	}
	g, err := geofile.Flatten(t)
	f.kind, f.vertices = g.Kind, append(f.vertices, g.Vertices...)
	return err
}

// tidyWKT respells what the library refuses: Unicode signs and spaces, and the
// point that GEOS writes for an empty one.
func tidyWKT(text []byte) string {
	if bytes.EqualFold(text, []byte("POINT (NaN NaN)")) {
		return "POINT EMPTY"
	}
	return tidy.Replace(string(text))
}

func nesting(text []byte) (deepest int) {
	depth := 0
	for _, c := range text {
		switch c {
		case '(':
			depth++
			deepest = max(deepest, depth)
		case ')':
			depth--
		}
	}
	return deepest
}
