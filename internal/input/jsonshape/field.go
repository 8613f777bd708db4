package jsonshape

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
)

// fromPython respells a dictionary as Python prints it, which is how pandas saves a column of them.
var fromPython = strings.NewReplacer("'", `"`, ",)", "]", "(", "[", ")", "]", "None", "null", "True", "true", "False", "false")

// InField returns the geometry, feature or collection that a field of a table holds, as valid JSON, or nil.
func InField(field []byte) []byte {
	value := bytes.TrimSpace(field)
	if bytes.HasPrefix(value, []byte("{'")) {
		value = []byte(fromPython.Replace(string(value)))
	}
	if !jsonwalk.IsObject(value) || !json.Valid(value) {
		return nil
	}
	if IsGeometry(value) || IsFeature(value) || isCollection(value) {
		return value
	}
	return nil
}

func isCollection(value []byte) bool {
	return jsonwalk.Text(jsonwalk.Member(value, "type")) == "FeatureCollection" && jsonwalk.IsArray(jsonwalk.Member(value, "features"))
}

// SystemIn returns the system of a value from [InField]: WGS 84, unless it declares another.
func SystemIn(value []byte) srs.System {
	for _, object := range [...][]byte{jsonwalk.Member(value, "geometry"), value} {
		if crs := jsonwalk.Member(object, "crs"); !jsonwalk.IsNull(crs) {
			return SystemOf(crs)
		}
	}
	return srs.WGS84
}

// AddField appends the geometry of a value from [InField]. The features of a collection are parts of one.
func AddField(g *geometry.Geometry, value []byte) error {
	if _, _, depth := jsonwalk.Cut(value); depth > fault.MaxDepth {
		return fault.ErrTooDeep
	}
	system := SystemIn(value)
	declare := func(crs []byte) error {
		if !jsonwalk.IsNull(crs) && SystemOf(crs) != system {
			return fault.Invalid("the parts of the geometry are in different coordinate systems").Hint(fault.FixFeature)
		}
		return nil
	}
	if !isCollection(value) {
		return addFeature(g, value, declare)
	}
	for feature := range jsonwalk.Elements(jsonwalk.Member(value, "features")) {
		if err := declare(jsonwalk.Member(feature, "crs")); err != nil {
			return err
		}
		if err := addFeature(g, feature, declare); err != nil {
			return err
		}
	}
	return nil
}

// addFeature is [Add] for a feature or a bare geometry.
func addFeature(g *geometry.Geometry, value []byte, declare func(crs []byte) error) error {
	if IsFeature(value) {
		value = jsonwalk.Member(value, "geometry")
	}
	return Add(g, value, declare)
}
