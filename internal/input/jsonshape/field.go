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
var fromPython = strings.NewReplacer("'", `"`, ",)", "]", "(", "[", ")", "]", "None", "null")

// InField returns the geometry or feature that a field of a table holds, as valid JSON, or nil.
func InField(field []byte) []byte {
	value := bytes.TrimSpace(field)
	if bytes.HasPrefix(value, []byte("{'")) {
		value = []byte(fromPython.Replace(string(value)))
	}
	if jsonwalk.IsObject(value) && json.Valid(value) && (IsGeometry(value) || IsFeature(value)) {
		return value
	}
	return nil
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

// AddField appends the geometry of a value from [InField].
func AddField(g *geometry.Geometry, value []byte) error {
	if _, _, depth := jsonwalk.Cut(value); depth > fault.MaxDepth {
		return fault.ErrTooDeep
	}
	system := SystemIn(value)
	if IsFeature(value) {
		value = jsonwalk.Member(value, "geometry")
	}
	return Add(g, value, func(crs []byte) error {
		if !jsonwalk.IsNull(crs) && SystemOf(crs) != system {
			return fault.Invalid("the parts of the geometry are in different coordinate systems").Hint(fault.FixFeature)
		}
		return nil
	})
}
