package jsonvalue

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
)

// geometryTypes gives each type's kind, and how many arrays surround a position.
var geometryTypes = map[string]struct {
	kind  geometry.Kind
	depth int
}{
	"Point": {geometry.Point, 0}, "MultiPoint": {geometry.Point, 1},
	"LineString": {geometry.Line, 1}, "MultiLineString": {geometry.Line, 2},
	"Polygon": {geometry.Polygon, 2}, "MultiPolygon": {geometry.Polygon, 3},
}

// ShapeMember returns the name of the member in which a feature or a geometry
// of some type has its shape, or nothing for any other type.
func ShapeMember(typeName string) string {
	switch _, simple := geometryTypes[typeName]; {
	case simple:
		return "coordinates"
	case typeName == "GeometryCollection":
		return "geometries"
	case typeName == "Feature":
		return "geometry"
	}
	return ""
}

// IsFeature reports whether v is a feature of GeoJSON.
func (v Value) IsFeature() bool { return v.Member("type").Text() == "Feature" }

// IsGeometry reports whether v is a geometry of GeoJSON.
func (v Value) IsGeometry() bool {
	shape := ShapeMember(v.Member("type").Text())
	return shape != "" && shape != "geometry" && v.Member(shape) != nil
}

// IsCollection reports whether v is a collection of features.
func (v Value) IsCollection() bool {
	return v.Member("type").Text() == "FeatureCollection" && v.Member("features").IsArray()
}

// IsEsriGeometry reports whether v is a geometry of ArcGIS.
func (v Value) IsEsriGeometry() bool {
	shapes := []string{"x", "points", "paths", "rings", "curvePaths", "curveRings"}
	return slices.ContainsFunc(shapes, func(name string) bool { return v.Member(name) != nil })
}

// A Builder appends shapes to a geometry.
type Builder struct {
	*geometry.Geometry
	// Declare is shown each member that declares the system of a part.
	Declare func(crs Value) error
}

func invalid(format string, args ...any) error {
	return fault.Invalid(format, args...).Hint(fault.FixFeature)
}

// AddGeoJSON appends a geometry or that of a feature, or nothing for null.
func (b Builder) AddGeoJSON(v Value) error {
	if v.IsNull() {
		return nil
	}
	members := make(map[string]Value)
	for key, member := range v.Members() {
		switch key {
		case "type", "id", "crs", "properties", "geometry", "geometries", "coordinates":
			if members[key] != nil {
				return invalid("an object has two members %s", fault.Quote(key))
			}
			members[key] = member
		}
	}
	if err := b.declare(members["crs"]); err != nil {
		return err
	}
	name := members["type"].Text()
	t, simple := geometryTypes[name]
	switch shape := members[ShapeMember(name)]; {
	case name == "Feature", name == "" && members["geometry"] != nil:
		return b.AddGeoJSON(members["geometry"])
	case simple && string(shape) == "null":
		return nil
	case simple && shape != nil:
		return b.addPositions(t.kind, t.depth, shape)
	case shape.IsArray():
		return b.addAll(shape)
	}
	return invalid("found %s in place of a feature or a geometry of GeoJSON", fault.Quote(string(v)))
}

func (b Builder) addAll(parts Value) error {
	for part := range parts.Elements() {
		if err := b.AddGeoJSON(part); err != nil {
			return err
		}
	}
	return nil
}

func (b Builder) declare(crs Value) error {
	if crs.IsNull() {
		return nil
	}
	return b.Declare(crs)
}

// AddEsri appends a geometry of ArcGIS.
func (b Builder) AddEsri(v Value) error {
	if err := b.declare(v.Member("spatialReference")); err != nil {
		return err
	}
	for key, member := range v.Members() {
		switch key {
		case "x", "y":
			return b.addVertex(geometry.Point, v.Member("x"), v.Member("y"), v)
		case "points":
			return b.addPositions(geometry.Point, 1, member)
		case "paths":
			return b.addPositions(geometry.Line, 2, member)
		case "rings":
			for ring := range member.Elements() {
				start := len(b.Vertices)
				if err := b.addPositions(geometry.Polygon, 1, ring); err != nil {
					return err
				}
				b.MarkLooseRing(start)
			}
			return nil
		case "curvePaths", "curveRings", "xmin", "type":
			return fault.Invalid("the geometry is not one of points, paths or rings").Hint("export the layer as GeoJSON")
		}
	}
	return nil
}

// addPositions appends the positions that lie depth arrays down in v.
func (b Builder) addPositions(kind geometry.Kind, depth int, v Value) error {
	if !v.IsArray() {
		return invalid("found %s in place of an array of coordinates", fault.Quote(v.Text()))
	}
	if depth == 0 {
		x, rest, _ := cut(v[1 : len(v)-1])
		y, _, _ := cut(rest)
		return b.addVertex(kind, x, y, v)
	}
	first, hole := len(b.Vertices), false
	for part := range v.Elements() {
		start := len(b.Vertices)
		if err := b.addPositions(kind, depth-1, part); err != nil {
			return err
		}
		if kind == geometry.Polygon && depth == 2 {
			b.Mark(kind, start, hole)
			hole = true
		}
	}
	if kind == geometry.Line && depth == 1 {
		b.Mark(kind, first, false)
	}
	return nil
}

func (b Builder) addVertex(kind geometry.Kind, x, y, position Value) error {
	if !x.IsArray() && x.IsNull() != y.IsNull() {
		return invalid("the position %s lacks a coordinate", fault.Quote(string(position)))
	}
	return fault.AsInvalid(b.AddText(kind, x.Text(), y.Text()))
}
