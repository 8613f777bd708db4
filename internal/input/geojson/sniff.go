package geojson

import (
	"bytes"
	"encoding/json"

	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

func sniff(head []byte) bool {
	return startsGeoJSON(bytes.TrimPrefix(bytes.TrimLeft(head, " \t\r\n\x1e"), []byte("[")), false)
}

// startsGeoJSON looks only at the outer object's own members, since a plain
// record may hold a geometry further in. What the head leaves in doubt goes to
// package jsonrows, which finds GeoJSON anywhere. Inner means within a collection.
func startsGeoJSON(head []byte, inner bool) bool {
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
		afterKey := int(d.InputOffset())
		var value json.RawMessage
		if d.Decode(&value) != nil {
			// The head ends within this member.
			rest := bytes.TrimLeft(head[min(afterKey, len(head)):], ": \t\r\n[")
			if key == "coordinates" {
				return !bytes.ContainsAny(rest, `{"`) && (typed || inner)
			}
			holdsObjects := key == "features" || key == "geometries" || key == "geometry" && inner
			return holdsObjects && startsGeoJSON(rest, true)
		}
		switch key {
		case "type":
			name := jsonwalk.Text(value)
			if name == "Feature" || name == "FeatureCollection" {
				return true
			}
			typed = jsonshape.IsType(name)
		case "features":
			if startsGeoJSON(bytes.TrimPrefix(value, []byte("[")), true) {
				return true
			}
		case "coordinates", "geometries":
			shaped = true
		}
	}
	return typed && shaped
}
