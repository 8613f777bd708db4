package jsonvalue

import (
	"bytes"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
)

// fromPython respells a dictionary as Python prints it, which is how pandas saves a column of them.
var fromPython = strings.NewReplacer("'", `"`, ",)", "]", "(", "[", ")", "]", "None", "null", "True", "true", "False", "false")

// InField returns the geometry, feature or collection that a field of a table holds, or nil.
func InField(field []byte) Value {
	v := Value(bytes.TrimSpace(field))
	if bytes.HasPrefix(v, []byte("{'")) {
		v = Value(fromPython.Replace(string(v)))
	}
	isValid := v.IsObject() && jsontext.Value(v).IsValid(Lenient...)
	if isValid && (v.IsGeometry() || v.IsFeature() || v.IsCollection()) {
		return v
	}
	return nil
}

// SystemIn returns the system of a value from [InField]: WGS 84, unless it declares another.
func SystemIn(v Value) srs.System {
	for _, object := range [...]Value{v.Member("geometry"), v} {
		if crs := object.Member("crs"); !crs.IsNull() {
			return SystemOf(crs)
		}
	}
	return srs.WGS84
}

// AddField appends the geometry of a value from [InField]. The features of a collection are parts of one.
func AddField(g *geometry.Geometry, v Value) error {
	if v.Depth() > fault.MaxDepth {
		return fault.ErrTooDeep
	}
	system := SystemIn(v)
	b := Builder{g, func(crs Value) error {
		if SystemOf(crs) != system {
			return invalid("the parts of the geometry are in different coordinate systems")
		}
		return nil
	}}
	if v.IsCollection() {
		return b.addAll(v.Member("features"))
	}
	return b.AddGeoJSON(v)
}
