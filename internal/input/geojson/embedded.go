package geojson

import (
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
)

// IsFeature reports whether value is a GeoJSON feature.
func IsFeature(value []byte) bool { return jsonwalk.Text(jsonwalk.Member(value, "type")) == "Feature" }

// IsGeometry reports whether value is a GeoJSON geometry.
func IsGeometry(value []byte) bool {
	name := jsonwalk.Text(jsonwalk.Member(value, "type"))
	if _, simple := geometryTypes[name]; simple {
		return jsonwalk.Member(value, "coordinates") != nil
	}
	return name == "GeometryCollection" && jsonwalk.Member(value, "geometries") != nil
}

// WKT respells a geometry as well-known text, for a record that has it as one of its
// members. What is wrong with the one is left for the reader of the other to find.
func WKT(geometry []byte) []byte {
	system := srs.WGS84
	if crs := jsonwalk.Member(geometry, "crs"); !jsonwalk.IsNull(crs) {
		system = SystemOf(crs)
	}
	var text []byte
	if code, ok := strings.CutPrefix(system.Name, "EPSG:"); ok {
		text = []byte("SRID=" + code + ";")
	}
	return appendWKT(text, geometry)
}

func appendWKT(text, geometry []byte) []byte {
	name := jsonwalk.Text(jsonwalk.Member(geometry, "type"))
	text = append(text, strings.ToUpper(name)+" "...)
	t, simple := geometryTypes[name]
	switch coordinates := jsonwalk.Member(geometry, "coordinates"); {
	case !simple:
		return appendList(text, jsonwalk.Member(geometry, "geometries"), appendWKT)
	case t.depth == 0 && (jsonwalk.IsNull(coordinates) || jsonwalk.IsArray(coordinates) && len(appendPositions(nil, coordinates, 0)) == 0):
		return append(text, "EMPTY"...)
	case t.depth == 0:
		return append(appendPositions(append(text, '('), coordinates, 0), ')')
	default:
		return appendPositions(text, coordinates, t.depth)
	}
}

func appendPositions(text, value []byte, depth int) []byte {
	if depth > 0 {
		return appendList(text, value, func(text, part []byte) []byte { return appendPositions(text, part, depth-1) })
	}
	if !jsonwalk.IsArray(value) {
		return append(text, '?')
	}
	x, rest, _ := jsonwalk.Cut(value[1 : len(value)-1])
	y, _, _ := jsonwalk.Cut(rest)
	return append(text, strings.TrimSpace(jsonwalk.Text(x)+" "+jsonwalk.Text(y))...)
}

func appendList(text, array []byte, appendPart func(text, part []byte) []byte) []byte {
	separator := byte('(')
	for part := range jsonwalk.Elements(array) {
		text, separator = appendPart(append(text, separator), part), ','
	}
	if separator == '(' {
		return append(text, "EMPTY"...)
	}
	return append(text, ')')
}
