package srs

import "testing"

const projWGS84 = `{"type":"GeographicCRS","name":"WGS 84 (CRS84)","datum_ensemble":{"name":"World Geodetic System 1984 ensemble",
	"ellipsoid":{"name":"WGS 84","semi_major_axis":6378137,"inverse_flattening":298.257223563}},
	"coordinate_system":{"axis":[{"name":"Longitude","direction":"east","unit":"degree"}]},"id":{"authority":"OGC","code":"CRS84"}}`

var projCases = map[string]string{
	projWGS84: "EPSG:4326", `null`: "", `"EPSG:27700"`: "EPSG:27700", `{"id":{"authority":"EPSG","code":2154}}`: "EPSG:2154",
	`{"type":"CompoundCRS","components":[` + projWGS84 + `,{"type":"VerticalCRS"}],"id":{"authority":"EPSG","code":9707}}`: "EPSG:4326",
	`{"type":"ProjectedCRS","name":"x","id":{"authority":"EPSG","code":32631}}`:                                            "EPSG:32631",
}

func TestPROJJSON(t *testing.T) {
	for text, want := range projCases {
		if s, err := FromPROJJSON([]byte(text)); s != OfReference(want) || err != nil {
			t.Errorf("%s gave %v, %v", text, s, err)
		}
	}
	for _, text := range []string{`{`, `[]`, `{}`, `{"type":"VerticalCRS"}`} {
		if s, err := FromPROJJSON([]byte(text)); err == nil {
			t.Errorf("%s gave %v", text, s)
		}
	}
}
