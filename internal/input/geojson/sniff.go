package geojson

import (
	"bytes"
	"encoding/json"

	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

func sniff(head []byte) bool {
	return startsGeoJSON(bytes.TrimPrefix(bytes.TrimLeft(head, " \t\r\n\x1e"), []byte("[")))
}

// startsGeoJSON looks only at the outer object's own members, since a plain
// record may hold a geometry further in.
func startsGeoJSON(head []byte) bool {
	d := json.NewDecoder(jsonwalk.Strict(bytes.NewReader(head)))
	if token, _ := d.Token(); token != json.Delim('{') {
		return false
	}
	var typed, shaped bool
	for d.More() && (!typed || !shaped) {
		key, err := d.Token()
		if err != nil {
			return false
		}
		var value json.RawMessage
		if d.Decode(&value) != nil {
			// The head ends within this member.
			return key == "features" || key == "geometry" || key == "geometries" || key == "coordinates"
		}
		switch key {
		case "type":
			name := jsonwalk.Text(value)
			if name == "Feature" || name == "FeatureCollection" {
				return true
			}
			_, typed = geometryTypes[name]
			typed = typed || name == "GeometryCollection"
		case "features":
			if startsGeoJSON(bytes.TrimPrefix(value, []byte("["))) {
				return true
			}
		case "coordinates", "geometries":
			shaped = true
		}
	}
	return typed && shaped
}
