package jsonfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	jsonPoint   = `{"type":"Point","coordinates":[1,2]}`
	britishGrid = `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}`
)

func pointAt(coordinates string) string { return `{"type":"Point","coordinates":` + coordinates + `}` }

var geoJSONCases = []sourcetest.Case{
	{"collection", `{"features": [
		{"geometry": {"coordinates": [1.5, -2e1, 9], "type": "Point"}, "id": "007", "type": "Feature"},
		{"type": "Feature", "id": 12345678901234567890, "geometry": null, "properties": {"name": "]\"}"}},
		{"type": "Feature", "properties": {"ID": "Zo\u00eb"}, "geometry": ` + jsonPoint + `}
	], "bbox": [0, 0, 1, 1], "type": "FeatureCollection"}`, "", "007:point 1.5,-20; 12345678901234567890:; Zoë:point 1,2"},
	{"empty", `{"type":"FeatureCollection","features":[]}`, "", ""},
	{"lone feature", `{"type":"Feature","properties":{"name":"a"},"geometry":` + jsonPoint + `}`, "", "a:point 1,2"},
	{"chosen id", `{"type":"Feature","id":1,"properties":{"Ring":1.50}}`, "ring", "1.50:"},
	{"unknown id", `{"type":"Feature","properties":{"a":1}}`, "b", `:; ! feature 2: no feature has an attribute "b"`},
	{"lines", jsonPoint + "\n" + jsonPoint + "\n", "", ":point 1,2; :point 1,2"},
	{"RFC 8142", "\x1e" + jsonPoint + "\n\x1e" + jsonPoint, "", ":point 1,2; :point 1,2"},
	{"array", "[" + jsonPoint + ",null]", "", ":point 1,2; :"},
	{"multipoint", `{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}`, "", ":point 1,2 3,4"},
	{"multiline", `{"type":"MultiLineString","coordinates":[[[1,2],[3,4]],[]]}`, "", ":line 1,2 3,4"},
	{"multipolygon", `{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[0,1],[0,0]]]]}`, "", ":polygon 0,0 1,0 0,1 0,0"},
	{"mixed", `{"type":"GeometryCollection","geometries":[` + jsonPoint + `,{"type":"LineString","coordinates":[[3,4]]},` + jsonPoint + `]}`,
		"", ":line 1,2 3,4 1,2"},
	{"no place", pointAt("null") + pointAt("[]") + pointAt("[null,null]") + pointAt(`["NA","NA"]`), "", ":; :; :; :"},
	{"bare NaN", pointAt("[NaN, NaN]") + pointAt("NaN") + pointAt("[1,2,NaN]"), "", ":; :; :point 1,2"},
	{"NaN among properties", `{"type":"Feature","properties":{"depth":NaN,"name":"NaN"},"geometry":` + jsonPoint + `}`, "", "NaN:point 1,2"},
	{"half NaN", pointAt("[1,NaN]"), "", "! feature 1: the position"},
	{"quoted numbers", pointAt(`["1.5","2"]`), "", ":point 1.5,2"},
	{"half null", jsonPoint + pointAt("[1,null]"), "", `:point 1,2; ! feature 2: the position "[1,null]" lacks`},
	{"one number", pointAt("[1]"), "", "! feature 1: the position"},
	{"null in a line", `{"type":"LineString","coordinates":[[null,null]]}`, "", "! feature 1: the coordinate"},
	{"overflow", pointAt("[1e999,2]"), "", `! feature 1: the coordinate "1e999" is not a finite number`},
	{"too nested", pointAt("[[1,2],[3,4]]"), "", `! feature 1: the coordinate "[1,2]"`},
	{"too flat", `{"type":"Polygon","coordinates":[1,2]}`, "", `! feature 1: found "1" in place of an array`},
	{"no coordinates", jsonPoint + `{"type":"Point"}`, "", ":point 1,2; ! feature 2: found"},
	{"repeated member", `{"type":"Point","coordinates":[1,2],"coordinates":[3,4]}`, "", "! feature 1: an object has two"},
	{"other type", jsonPoint + `{"type":"Circle"}`, "", ":point 1,2; ! feature 2: found"},
	{"empty beside a centre", `{"type":"FeatureCollection","features":[],"center":{"lat":1,"lon":2}}`, "", ""},
	{"features that are no array", `{"type":"FeatureCollection","features":null}`, "", "! the JSON is not GeoJSON"},
	{"bad bytes", `{"type":"Feature","id":"Zo` + "\xeb" + `","properties":{"a":"\n` + "\xff" + `"}}`, "", "Zo\xeb:"},
	{"a system for only the second collection", `{"features":[` + jsonPoint + `]}{` + britishGrid + `,"features":[` + jsonPoint + `]}`, "", "! the JSON declares several"},
	{"a collection among features", jsonPoint + `{"type":"FeatureCollection","features":[` + jsonPoint + `]}`, "", ":point 1,2; ! feature 2: the file mixes collections"},
	{"deep", pointAt(strings.Repeat("[", 101) + strings.Repeat("]", 101)), "", "! on line 1, the nesting"},
	{"endlessly deep", `{"a":` + strings.Repeat("[", 10001), "", "! on line 1, the nesting"},
	{"no comma", `{"features":[` + jsonPoint + "\n" + jsonPoint + `]}`, "", "! on line 2, the record is not valid JSON"},
	{"mixed systems", jsonPoint + `{"type":"Point","coordinates":[1,2],` + britishGrid + `}`, "", ":point 1,2; ! feature 2: the file mixes"},
	{"late system", `{"features":[` + jsonPoint + `],` + britishGrid + `}`, "", "! the JSON declares several"},
	{"late datum", `{"features":[` + jsonPoint + `],"crs":"EPSG:4269"}`, "", "! the JSON declares several"},
}

func TestGeoJSON(t *testing.T) { sourcetest.Run(t, Format, geoJSONCases) }

func TestGeoJSONSystem(t *testing.T) {
	british := srs.System{CRS: geo.Planar, Name: "EPSG:27700"}
	for text, want := range map[string]srs.System{
		jsonPoint: srs.WGS84,
		`{` + britishGrid + `,"features":[` + jsonPoint + `]}`:                               british,
		`{"type":"FeatureCollection","features":[],` + britishGrid + `}`:                     british,
		`{"type":"Point","coordinates":[1,2],` + britishGrid + `}`:                           british,
		`{"crs":{"type":"EPSG","properties":{"code":2263}},"features":[` + jsonPoint + `]}`:  {CRS: geo.Planar, Name: "EPSG:2263"},
		`{"features":[` + jsonPoint + `],"crs":{"properties":{"name":"urn:ogc:1.3:CRS84"}}}`: srs.WGS84,
	} {
		r, err := sourcetest.Open(Format, strings.NewReader(text), source.Options{})
		if got := sourcetest.Transcript(t, r, err); strings.Contains(got, "!") || r.About().System != want {
			t.Errorf("%s: got %v and %s, want %v", text, r.About().System, got, want)
		}
	}
}

func TestSwappedGeometryIsInvalid(t *testing.T) {
	feature := func(geometry string) string {
		return `{"type":"Feature","properties":{"lat":52.3,"lng":4.9},"geometry":` + geometry + `}`
	}
	for geometry, want := range map[string]string{
		pointAt("[52.3,4.9]"): "! feature 151: the feature's geometry and its properties",
		pointAt("[5,53]"):     ":point 5,53",
		"null":                ":point 4.9,52.3", // as the hint says
	} {
		text := strings.Repeat(feature(pointAt("[4.9,52.3]")), 150) + feature(geometry)
		r, err := sourcetest.Open(Format, strings.NewReader(text), source.Options{})
		sourcetest.Expect(t, sourcetest.Transcript(t, r, err), strings.Repeat(":point 4.9,52.3; ", 150)+want)
	}
}

func TestReplyCutShortStops(t *testing.T) {
	const link = `"links":[{"rel":"self","href":"/a"},{"rel":"next","href":"/b"}]`
	for members, want := range map[string]string{
		`"exceededTransferLimit":true`:                "exceededTransferLimit",
		`"properties":{"exceededTransferLimit":true}`: "exceededTransferLimit",
		`"numberMatched":5,"numberReturned":1`:        "1 of 5",
		`"totalFeatures":2`:                           "1 of 2",
		`"context":{"matched":3}`:                     "1 of 3",
		link:                                          "next page",
		`"totalFeatures":"unknown",` + link:           "next page",
		`"links":{"next":"https://example.org/2"}`:    "next page",
		`"_links":{"next":{"href":"/2"}}`:             "next page",
		`"links":[` + strings.Repeat(`{"rel":"alternate"},`, 99) + `{"rel":"next"}]`: "next page",
		`"nextPageToken":"abc"`:                     "next page",
		`"metadata":{"totalCount":40}`:              "1 of 40",
		`"total":2`:                                 "1 of 2",
		`"meta":{"count":2}`:                        "1 of 2",
		`"count":1,` + link:                         "next page",
		`"total":1`:                                 "",
		`"remark":"runtime error: Query timed out"`: "remark",
		`"has_more":true`:                           "has_more",
		`"endOfRecords":false`:                      "endOfRecords",
		`"endOfRecords":true,"hasMore":false,"nextPageToken":"","next_page_token":null`: "",
		`"numberMatched":1,` + link:                 "",
		`"exceededTransferLimit":false,"next":null`: "",
	} {
		features := `"features":[` + jsonPoint + `]`
		for _, text := range []string{"{" + members + "," + features + "}", "{" + features + "," + members + "}"} {
			r, err := sourcetest.Open(Format, strings.NewReader(text), source.Options{})
			if got := sourcetest.Transcript(t, r, err); !strings.Contains(got, want) || want == "" && got != ":point 1,2" {
				t.Errorf("%s: got %q, want %q", text, got, want)
			}
		}
	}
	r, err := sourcetest.Open(Format, strings.NewReader(`{"type":"Feature","total":9,"geometry":`+jsonPoint+`,`+link+`}`), source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), ":point 1,2")
}

func TestJoinedPagesAreWhole(t *testing.T) {
	page := func(members string) string { return `{"features":[` + jsonPoint + `],` + members + `}` }
	const more, cutShort = `"exceededTransferLimit":true`, "; ! feature 3: the server says"
	for text, end := range map[string]string{
		page(more) + page(`"type":"FeatureCollection"`):   "",
		page(`"total":2,"next":"/2"`) + page(`"total":2`): "",
		page(more) + page(more):                           cutShort,
		page(`"total":3,"next":"/2"`) + page(`"total":3`): cutShort,
	} {
		r, err := sourcetest.Open(Format, strings.NewReader(text), source.Options{})
		sourcetest.Expect(t, sourcetest.Transcript(t, r, err), ":point 1,2; :point 1,2"+end)
	}
}

func TestFactsAreKnownOnOpening(t *testing.T) {
	r, err := sourcetest.Open(Format, strings.NewReader(`{"type":"Feature","properties":{"depth":1,"site":2},`+britishGrid+`}`), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	sourcetest.Expect(t, fmt.Sprint(r.About().Facts), `[{format GeoJSON} {id "site"} {system EPSG:27700}]`)
}

func FuzzGeoJSON(f *testing.F) { sourcetest.Fuzz(f, Format, geoJSONCases) }
