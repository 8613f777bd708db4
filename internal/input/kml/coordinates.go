package kml

import (
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// addTuples appends the "lon,lat[,height]" tuples of a coordinates element.
// Spaces part the tuples; where that cannot be so, those beside a comma do not.
func addTuples(g *geometry.Geometry, kind geometry.Kind, text string) error {
	if kind == geometry.Point && number.IsMissing([]byte(strings.Trim(text, ", "))) {
		return nil
	}
	for tuple := range strings.FieldsSeq(text) {
		if _, _, ok := cutTuple(tuple); !ok {
			text = looseComma.ReplaceAllLiteralString(text, ",")
			break
		}
	}
	count := 0
	for tuple := range strings.FieldsSeq(text) {
		lon, lat, ok := cutTuple(tuple)
		count++
		if kind == geometry.Point && count > 1 {
			return notTuple(text)
		} else if !ok {
			return notTuple(tuple)
		}
		if err := g.AddText(kind, lon, lat); err != nil {
			return err
		}
	}
	return nil
}

// cutTuple splits two or three values, which a comma may follow.
func cutTuple(tuple string) (lon, lat string, ok bool) {
	lon, rest, ok := strings.Cut(strings.TrimSuffix(tuple, ","), ",")
	lat, height, _ := strings.Cut(rest, ",")
	return lon, lat, ok && !strings.Contains(height, ",")
}

var looseComma = regexp.MustCompile(`[\s\p{Z}]*,[\s\p{Z}]*`)

// addTrackPoint appends the "lon lat [height]" of a gx:coord, which may be empty.
func addTrackPoint(g *geometry.Geometry, text string) error {
	if !strings.Contains(text, ",") {
		text = strings.Join(strings.Fields(text), ",")
	}
	return addTuples(g, geometry.Point, text)
}

func notTuple(text string) error {
	return problem.BadInput("the coordinates %s are not one longitude, latitude and optional height", fault.Quote(text)).
		Hint("write them with decimal points, as in 2.35,48.85")
}

func (d *kml) addCoordinates() error {
	var kind geometry.Kind
	switch parent := d.Name(1); {
	case !d.Leaf:
		return problem.BadInput("the coordinates hold other elements").Hint(fault.FixFeature)
	case parent == "Point":
		kind = geometry.Point
	case slices.Contains(d.Path, "Polygon"):
		kind = geometry.Polygon
	case parent == "LineString", parent == "LinearRing":
		kind = geometry.Line
	default:
		return problem.BadInput("coordinates lie within %s, which is not a geometry", fault.Quote(parent)).Hint(fault.FixFeature)
	}
	g := &d.placemark.Geometry
	start := len(g.Vertices)
	err := addTuples(g, kind, d.Content())
	g.Mark(kind, start, d.placemark.polygonHasRing)
	if kind == geometry.Polygon && start < len(g.Vertices) {
		d.placemark.polygonHasRing = true
	}
	return err
}
