package geometry

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/twpayne/go-geom/encoding/wkt"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var (
	wktStart   = regexp.MustCompile(`(?i)^\s*(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY\s*$)`)
	sridPrefix = regexp.MustCompile(`(?i)^SRID=(\d{1,9});`)
)

// IsWKT reports whether a field starts and ends like a geometry.
func IsWKT(field []byte) bool {
	field = bytes.TrimSpace(field)
	return len(field) > 0 && strings.IndexByte(")Yy", field[len(field)-1]) >= 0 && wktStart.Match(field[:min(len(field), 64)])
}

// CutSRID splits off the prefix with which PostGIS names a coordinate system.
func CutSRID(field []byte) (srid int, rest []byte) {
	field = number.TrimSpace(field)
	m := sridPrefix.FindSubmatch(field)
	if m == nil {
		return 0, field
	}
	srid, _ = strconv.Atoi(string(m[1])) // nine digits fit
	return srid, field[len(m[0]):]
}

// ErrNotWKT follows the text and its column in a message.
var ErrNotWKT = problem.BadInput("is not a geometry in well-known text").
	Hint("write it like POINT (2.35 48.85), close each ring, or leave it blank to skip the record")

// AddWKT appends a geometry in well-known text, which has no SRID.
func (g *Geometry) AddWKT(text []byte) error {
	if nesting(text) > fault.MaxDepth {
		return fault.ErrTooDeep
	}
	t, err := wkt.Unmarshal(tidyWKT(text))
	if err != nil || t == nil {
		return ErrNotWKT // the library's message repeats the text unescaped
	}
	return g.addGeom(t)
}

var (
	nanPoint = regexp.MustCompile(`(?i)^POINT\s*(Z|M|ZM)?\s*\((\s*-?nan){2,4}\s*\)$`)
	// nanExtra is a vertex up to its last NaN, if that is a height or a measure.
	nanExtra = regexp.MustCompile(`(?i)([(,]\s*(?:[^\s(),]+\s+){2,3})-?nan\b`)
)

// tidyWKT respells what the library refuses: Unicode signs and spaces, and the NaN
// that GEOS writes for an empty point or an unknown height.
func tidyWKT(text []byte) string {
	tidy := number.Tidy(text)
	switch {
	case !strings.Contains(tidy, "nan") && !strings.Contains(tidy, "NaN") && !strings.Contains(tidy, "NAN"):
		return tidy
	case nanPoint.MatchString(tidy):
		return "POINT EMPTY"
	}
	return nanExtra.ReplaceAllString(nanExtra.ReplaceAllString(tidy, "${1}0"), "${1}0")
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
