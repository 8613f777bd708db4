package report

import (
	"fmt"
	"regexp"
	"slices"
)

// A Position is a place on the map. Both coordinates must be JSON numbers.
type Position struct{ X, Y string }

// A Geometry is what GeoJSON draws for a Row. The zero Geometry is no geometry.
type Geometry struct {
	kind    string         // the GeoJSON type of one part
	parts   [][][]Position // each is one line, or the rings of a polygon
	members []Geometry     // of a collection, which has nothing else
}

// Point returns the Geometry of one position.
func Point(at Position) Geometry { return Points(at) }

// Points returns the Geometry of one position or several.
func Points(at ...Position) Geometry {
	return Geometry{kind: "Point", parts: apart(slices.Collect(slices.Chunk(at, 1)))}
}

// Lines returns the Geometry of one line or several, each of two positions or more.
func Lines(lines ...[]Position) Geometry { return Geometry{kind: "LineString", parts: apart(lines)} }

// Polygons returns the Geometry of one polygon or several. Each ring is
// counter-clockwise and not closed.
func Polygons(rings ...[]Position) Geometry { return Geometry{kind: "Polygon", parts: apart(rings)} }

// PolygonsWithHoles is Polygons where each polygon's ring is followed by those of its
// holes, which are clockwise.
func PolygonsWithHoles(polygons ...[][]Position) Geometry {
	return Geometry{kind: "Polygon", parts: polygons}
}

// Collection returns the Geometry of some that differ in kind. It leaves out those that are empty.
func Collection(members ...Geometry) Geometry {
	members = slices.DeleteFunc(slices.Clone(members), func(g Geometry) bool { return len(g.parts) == 0 })
	if len(members) == 1 {
		return members[0]
	}
	return Geometry{members: members}
}

func apart(lines [][]Position) [][][]Position { return slices.Collect(slices.Chunk(lines, 1)) }

var epsgName = regexp.MustCompile(`^EPSG:(\d+)$`)

// collectionOpening begins a feature collection. RFC 7946 has no way to name a
// coordinate system, but GDAL and QGIS read the crs member of GeoJSON 2008.
func (t Table) collectionOpening() string {
	var crs string
	if code := epsgName.FindStringSubmatch(t.System); code != nil {
		crs = `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::` + code[1] + `"}},`
	}
	return `{"type":"FeatureCollection",` + crs + `"features":[`
}

// appendFeature appends row as a GeoJSON feature (RFC 7946).
func (t Table) appendFeature(b []byte, row Row) []byte {
	b = append(b, `{"type":"Feature","properties":`...)
	b = t.appendObject(b, row)
	b = append(b, `,"geometry":`...)
	b = row.Geometry.appendGeometry(b)
	return append(b, '}')
}

func (s Geometry) appendGeometry(b []byte) []byte {
	switch {
	case len(s.members) > 0:
		b = append(b, `{"type":"GeometryCollection","geometries":`...)
		b = appendList(b, s.members, func(b []byte, member Geometry) []byte { return member.appendGeometry(b) })
	case len(s.parts) == 0:
		return append(b, "null"...)
	case len(s.parts) == 1:
		b = s.appendPart(fmt.Appendf(b, `{"type":"%s","coordinates":`, s.kind), s.parts[0])
	default:
		b = appendList(fmt.Appendf(b, `{"type":"Multi%s","coordinates":`, s.kind), s.parts, s.appendPart)
	}
	return append(b, '}')
}

func (s Geometry) appendPart(b []byte, part [][]Position) []byte {
	switch s.kind {
	case "Point":
		return appendPosition(b, part[0][0])
	case "LineString":
		return appendList(b, part[0], appendPosition)
	default:
		return appendList(b, part, func(b []byte, ring []Position) []byte {
			return appendList(b, append(slices.Clip(ring), ring[0]), appendPosition)
		})
	}
}

func appendPosition(b []byte, p Position) []byte { return fmt.Appendf(b, "[%s,%s]", p.X, p.Y) }

func appendList[T any](b []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendItem(b, item)
	}
	return append(b, ']')
}
