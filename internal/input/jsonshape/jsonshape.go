// Package jsonshape decodes one object of GeoJSON, wherever it is: in a GeoJSON file, in a
// member of other JSON, or in a field of a table.
package jsonshape

import (
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// An Object holds the undecoded members of a feature or a geometry.
type Object struct {
	Type, ID, CRS, Properties, Geometry, Geometries, Coordinates []byte
	Attributes                                                   []byte // the properties of ArcGIS
}

// Parse takes apart a valid JSON value. Null is a feature with nothing in it.
func Parse(value []byte) (*Object, error) {
	o := new(Object)
	if jsonwalk.IsNull(value) {
		o.Type = []byte(`"Feature"`)
	} else if !jsonwalk.IsObject(value) {
		return nil, NotObject(jsonwalk.Text(value))
	}
	for key, member := range jsonwalk.Members(value) {
		if err := o.Set(key, member); err != nil {
			return nil, err
		}
	}
	return o, nil
}

// Set keeps a member, if it is one of those that o holds.
func (o *Object) Set(key string, value []byte) error {
	var member *[]byte
	switch key {
	case "type":
		member = &o.Type
	case "id":
		member = &o.ID
	case "crs":
		member = &o.CRS
	case "properties":
		member = &o.Properties
	case "attributes":
		o.Attributes = value
		return nil
	case "geometry":
		member = &o.Geometry
	case "geometries":
		member = &o.Geometries
	case "coordinates":
		member = &o.Coordinates
	default:
		return nil
	}
	if *member != nil {
		return problem.BadInput("an object has two members %s", fault.Quote(key)).Hint(fault.FixFeature)
	}
	*member = value
	return nil
}

// geometryTypes gives each type's kind, and how many arrays surround a position.
var geometryTypes = map[string]struct {
	kind  geometry.Kind
	depth int
}{
	"Point": {geometry.Point, 0}, "MultiPoint": {geometry.Point, 1},
	"LineString": {geometry.Line, 1}, "MultiLineString": {geometry.Line, 2},
	"Polygon": {geometry.Polygon, 2}, "MultiPolygon": {geometry.Polygon, 3},
}

// IsType reports whether a geometry may have the type.
func IsType(name string) bool {
	_, simple := geometryTypes[name]
	return simple || name == "GeometryCollection"
}

// IsFeature reports whether value is a feature.
func IsFeature(value []byte) bool { return jsonwalk.Text(jsonwalk.Member(value, "type")) == "Feature" }

// IsGeometry reports whether value is a geometry.
func IsGeometry(value []byte) bool {
	name := jsonwalk.Text(jsonwalk.Member(value, "type"))
	if name == "GeometryCollection" {
		return jsonwalk.Member(value, "geometries") != nil
	}
	return IsType(name) && jsonwalk.Member(value, "coordinates") != nil
}

// Add appends a geometry, or nothing for null. It shows declare the "crs" of each part, even if absent.
func Add(g *geometry.Geometry, value []byte, declare func(crs []byte) error) error {
	if jsonwalk.IsNull(value) {
		return nil
	}
	o, err := Parse(value)
	if err != nil {
		return fault.AsInvalid(err)
	}
	return o.AddTo(g, declare)
}

// AddTo is [Add] for a geometry that has been taken apart.
func (o *Object) AddTo(g *geometry.Geometry, declare func(crs []byte) error) error {
	if err := declare(o.CRS); err != nil {
		return err
	}
	name := jsonwalk.Text(o.Type)
	t, simple := geometryTypes[name]
	switch {
	case simple && o.Coordinates == nil:
		return fault.Invalid("a %s has no \"coordinates\"", name).Hint(fault.FixFeature)
	case simple && jsonwalk.IsNull(o.Coordinates):
		return nil
	case simple:
		return AddPositions(g, t.kind, t.depth, o.Coordinates)
	case name == "":
		return fault.Invalid("an object has no GeoJSON \"type\"").Hint(fault.FixFeature)
	case name != "GeometryCollection":
		return fault.Invalid("found the type %s in place of a feature or a geometry", fault.Quote(name)).Hint(fault.FixFeature)
	case !jsonwalk.IsArray(o.Geometries):
		return fault.Invalid("a GeometryCollection has no array of \"geometries\"").Hint(fault.FixFeature)
	}
	for part := range jsonwalk.Elements(o.Geometries) {
		if err := Add(g, part, declare); err != nil {
			return err
		}
	}
	return nil
}

// AddPositions appends the positions that lie depth arrays down in value.
func AddPositions(g *geometry.Geometry, kind geometry.Kind, depth int, value []byte) error {
	if !jsonwalk.IsArray(value) {
		return fault.Invalid("found %s in place of an array of coordinates", fault.Quote(jsonwalk.Text(value))).
			Hint(fault.FixFeature)
	}
	if depth > 0 {
		hole := false
		for part := range jsonwalk.Elements(value) {
			start := len(g.Vertices)
			if err := AddPositions(g, kind, depth-1, part); err != nil {
				return err
			}
			if kind == geometry.Polygon && depth == 2 {
				g.MarkRing(start, hole)
				hole = true
			}
		}
		return nil
	}
	x, rest, _ := jsonwalk.Cut(value[1 : len(value)-1])
	y, _, _ := jsonwalk.Cut(rest)
	if !jsonwalk.IsArray(x) && jsonwalk.IsNull(x) != jsonwalk.IsNull(y) {
		return fault.Invalid("the position %s lacks a coordinate", fault.Quote(string(value))).Hint(fault.FixFeature)
	}
	return fault.AsInvalid(g.AddText(kind, jsonwalk.Text(x), jsonwalk.Text(y)))
}

// NotObject refuses a value that stands where an object should.
func NotObject(text string) error {
	return fault.Damaged("found %s in place of a GeoJSON object", fault.Quote(text))
}
