package input

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const (
	twoRecords  = `[{"id":"a","lat":52.3,"lon":4.9},{"id":"b","lat":51.9,"lon":4.5}]`
	twoFeatures = `[{"type":"Feature","properties":{"id":"a"},"geometry":{"type":"Point","coordinates":[4.9,52.3]}},
		{"type":"Feature","properties":{"id":"b"},"geometry":{"type":"Point","coordinates":[4.5,51.9]}}]`
	twoOfEsri = `[{"attributes":{"OBJECTID":"a","LAT":1,"LON":2},"geometry":{"x":4.9,"y":52.3}},{"attributes":{"OBJECTID":"b"},"geometry":{"x":4.5,"y":51.9}}]`
	bothRead  = "1 a 4.9 52.3; 2 b 4.5 51.9"
)

// filler is a member longer than the head, and than what is surveyed before reading.
var filler = `"log":[` + strings.Repeat(`"`+strings.Repeat("x", 1000)+`",`, 1500) + `0]`

func featureWith(members string) string {
	return `{"type":"Feature",` + members + `,"geometry":{"type":"Point","coordinates":[1,2]}}`
}

func TestJSONRecordsAnywhere(t *testing.T) {
	for name, c := range map[string]struct{ text, want, warning string }{
		"wrapped":         {`{"n":2,"data":{"tags":[],"links":[{"rel":"self"}],"stations":` + twoRecords + `},"ok":true}`, bothRead, ""},
		"late":            {`{` + filler + `,"rows":` + twoRecords + `}`, bothRead, ""},
		"past memory":     {`{` + strings.Repeat(filler+",", 12) + `"rows":` + twoRecords + `}`, bothRead, ""},
		"pages":           {`{"data":[{"id":"a","lat":52.3,"lon":4.9}]}` + "\n" + `{"data":[{"id":"b","lat":51.9,"lon":4.5}]}`, bothRead, ""},
		"lists in a list": {`[{"fixes":[{"id":"a","lat":52.3,"lon":4.9}]},{"fixes":[{"id":"b","lat":51.9,"lon":4.5}]}]`, bothRead, ""},
		"wrapper's place": {`{"lat":52.1,"lon":5.1,"vehicles":` + twoRecords + `}`, bothRead, `those in "vehicles", and it may also have places in "."`},
		"its place last":  {`{"vehicles":` + twoRecords + `,` + filler + `,"lat":52.1,"lon":5.1}`, bothRead, `also have places in "."`},
		"bounds":          {`{"bounds":{"ne":{"lat":1,"lon":2},"sw":{"lat":0,"lon":1}},"rows":` + twoRecords + `}`, bothRead, `also have places in "bounds"`},
		"records' lists":  {`[{"id":"a","lat":52.3,"lon":4.9,"near":[{"lat":1,"lon":2}]},{"id":"b","lat":51.9,"lon":4.5}]`, bothRead, `also have places in "near"`},
		"lone record":     {`{"id":"a","at":{"lat":52.3,"lon":4.9},"tags":[]}`, "1 a 4.9 52.3", ""},
		"keyed":           {`{"a":{"lat":52.3,"lon":4.9},"b":{"lat":51.9,"lon":4.5}}`, bothRead, ""},
		"keyed, wrapped":  {`{"v":1,"units":{"a":{"lat":52.3,"lon":4.9},"b":{"lat":51.9,"lon":4.5}}}`, bothRead, ""},
		"pandas by index": {`{"0":{"name":"a","lat":52.3,"lon":4.9},"1":{"name":"b","lat":51.9,"lon":4.5}}`, bothRead, ""},
		"wrapped GeoJSON": {`{"ok":1,"result":{"type":"FeatureCollection","features":` + twoFeatures + `}}`, bothRead, ""},
		"late type":       {`{` + filler + `,"features":` + twoFeatures + `,"type":"FeatureCollection"}`, bothRead, ""},
		"late lone type":  {`{"properties":{"id":"a",` + filler + `},"geometry":{"coordinates":[1,2],"type":"Point"},"type":"Feature"}`, "1 a 1 2", ""},
		"ArcGIS":          {`{"spatialReference":{"wkid":4326},"fields":[{"name":"LAT"}],"features":` + twoOfEsri + `}`, bothRead, ""},
		"geometry member": {`[{"id":"a","at":{"type":"Point","coordinates":[4.9,52.3]}},{"id":"b","at":{"type":"Point","coordinates":[4.5,51.9,7]}}]`,
			bothRead, ""},
		"pair beside a geometry": {`[{"lon":1,"lat":2,"geometry":{"type":"LineString","coordinates":[[3,4],[5,6]]}}]`, "1  1 2", ""},
		"late places":            {`[` + strings.Repeat(`{"id":"z"},`, 150) + `{"id":"a","lat":52.3,"lon":4.9}]`, "151 a 4.9 52.3", "150"},
		"null id":                {`[{"id":null,"name":"a","lon":1,"lat":2}]`, "1 a 1 2", ""},
		"nested id":              {`[{"owner":{"id":7},"station_id":"a","lon":1,"lat":2}]`, "1 a 1 2", ""},
		"null property":          {featureWith(`"id":"a","properties":{"id":null}`), "1 a 1 2", ""},
		"nested property":        {featureWith(`"properties":{"id":{"n":1},"name":"a"}`), "1 a 1 2", ""},
		"null own id":            {featureWith(`"id":null,"properties":{"name":"a"}`), "1 a 1 2", ""},
		"one null id": {featureWith(`"properties":{"id":null,"name":"x"}`) + featureWith(`"properties":{"id":"b","name":"y"}`),
			"1  1 2; 2 b 1 2", ""},
		"place in properties": {`{"type":"Feature","geometry":null,"properties":{"id":"a","lat":52.3,"lon":4.9}}`, "1 a 4.9 52.3", "properties are read"},
		"foreign member":      {`{"type":"FeatureCollection","features":` + twoFeatures + `,"more":` + twoRecords + `}`, bothRead, `also have places in "more"`},
	} {
		t.Run(name, func(t *testing.T) {
			f, got, err := readAll(strings.NewReader(c.text), Options{})
			if err != nil || got != c.want {
				t.Fatalf("got %q and %v, want %q", got, err, c.want)
			}
			if warnings := fmt.Sprint(f.Warnings()); !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "[]" {
				t.Errorf("got the warnings %s, want %q", warnings, c.warning)
			}
		})
	}
}

func TestJSONLayerHintsLeadToThePoints(t *testing.T) {
	const other = `[{"id":"c","lat":3,"lon":4},{"id":"d","lat":5,"lon":6}]`
	for _, text := range []string{
		`{"bikes":` + twoRecords + `,"docks":` + other + `}`,
		`{"data":{"bikes":` + twoRecords + `,` + filler + `,"docks":` + other + `}}`,
		`{"bikes":{"type":"FeatureCollection","features":` + twoFeatures + `},"docks":` + other + `}`,
	} {
		_, _, err := readAll(strings.NewReader(text), Options{})
		names := regexp.MustCompile(`hint: give --layer one of "(.*)", "(.*)"`).FindStringSubmatch(fmt.Sprint(err))
		if names == nil {
			t.Fatalf("got %v, want a choice of two layers", err)
		}
		for _, c := range [][2]string{{names[1], bothRead}, {"bikes", bothRead}, {names[2], "1 c 4 3; 2 d 6 5"}} {
			if f, got, err := readAll(strings.NewReader(text), Options{Layer: c[0]}); err != nil || got != c[1] || len(f.Warnings()) > 0 {
				t.Errorf("--layer %s: got %q and %v, want %q and no warning", c[0], got, err, c[1])
			}
		}
		_, _, err = readAll(strings.NewReader(text), Options{Layer: "cars"})
		checkError(t, err, names[1], names[2])
	}
}

func TestJSONWithOptions(t *testing.T) {
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{`{"lat":52.1,"lon":5.1,"vehicles":` + twoRecords + `}`, Options{Layer: "."}, "1  5.1 52.1"},
		{`{"lat":52.1,"lon":5.1,"vehicles":[]}`, Options{Layer: "vehicles"}, ""},
		{`{"lat":52.3,"lon":4.9,"path":[[1,2],[3,4]]}`, Options{Layer: "."}, "1  4.9 52.3"},
		{`{"rows":[{"e":100,"n":200}]}`, Options{XColumn: "e", YColumn: "n"}, "1  100 200"},
		{`{"from":{"lat":1,"lon":2},"to":{"lat":3,"lon":4}}`, Options{XColumn: "to.lon", YColumn: "to.lat"}, "1  4 3"},
		{`[{"lon":1,"lat":2},` + strings.Repeat(`{},`, 150) + `{"north":200,"east":100}]`, Options{XColumn: "east", YColumn: "north"}, "152  100 200"},
	} {
		if _, got, err := readAll(strings.NewReader(c.text), c.o); err != nil || got != c.want {
			t.Errorf("%.60s: got %q and %v, want %q", c.text, got, err, c.want)
		}
	}
}

func TestJSONSystemOfAWrapper(t *testing.T) {
	const mercator = `"spatialReference":{"wkid":102100,"latestWkid":3857}`
	for text, want := range map[string]string{
		`{` + mercator + `,"features":` + twoOfEsri + `}`:                       "EPSG:3857",
		`{"features":` + twoOfEsri + `,` + filler + `,` + mercator + `}`:        "EPSG:3857",
		`{"features":[{"geometry":{"x":1,"y":2,` + mercator + `}}]}`:            "EPSG:3857",
		`{"a":{"crs":"EPSG:27700","features":` + twoFeatures + `}}`:             "EPSG:27700",
		`{"crs":"EPSG:27700","rows":[{"x":1,"y":2}]}`:                           "EPSG:27700",
		`{"a":{"crs":"EPSG:27700"},"b":{"features":` + twoFeatures + `,"n":2}}`: "EPSG:4326",
	} {
		if f, _, err := readAll(strings.NewReader(text), Options{}); err != nil || f.System().Name != want {
			t.Errorf("%.60s: got %v, or not the system %s", text, err, want)
		}
	}
}

func TestJSONThatWouldLosePlaces(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`{"count":9,"next":"/sites?page=2","results":` + twoRecords + `}`, "left features out"},
		{`{"result":{"numberMatched":9,"features":` + twoFeatures + `}}`, "2 of 9"},
		{`{"spatialReference":{"wkid":4326},"features":` + twoOfEsri + `,"exceededTransferLimit":true}`, "left features out"},
		{`{"id":"a","lat":52.3,"lon":4.9,"path":[[1,2],[3,4]]}`, `--layer one of ".", "path"`},
		{`[{"lon":1,"lat":2},` + strings.Repeat(`{},`, 150) + `{"latitude":52.3,"longitude":4.9}]`, "under other names"},
		{featureWith(`"id":"a"`) + `{"type":"Feature","geometry":null,"properties":{"x":500,"y":600}}`, "has no geometry"},
	} {
		_, _, err := readAll(strings.NewReader(c.text), Options{})
		checkError(t, err, c.want)
	}
}

func TestJSONRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"id":{"0":"a","1":"b"},"lon":{"0":4.9,"1":4.5},"lat":{"0":52.3,"1":51.9}}`:                `orient="records"`,
		`{"columns":["lon","lat"],"index":[0,1],"data":[[4.9,52.3],[4.5,51.9]]}`:                    `orient="records"`,
		`{"lon":[4.9,4.5],"lat":[52.3,51.9]}`:                                                       `orient="records"`,
		`{"n":1,"rows":[{"e":100,"n":200}]}`:                                                        `no coordinates among "e", "n"`,
		`{"rows":` + twoRecords:                                                                     "cut short",
		`{"rows":[{"lon":1,"lat":2},7]}`:                                                            "other than records",
		strings.Repeat(`{"a":`, 101):                                                                "more than 100 deep",
		"// stations\n" + twoRecords:                                                                "a comment",
		"var stations = " + twoRecords + ";":                                                        "a script",
		`{"car":"van","features":[]}`:                                                               "no coordinates among",
		`{"rows":[{"x":1,"y":2}],` + filler + `,"crs":"EPSG:27700"}`:                                "only after its records",
		`{"objects":{"a":{"geometries":[{"type":"Point","coordinates":[1,2]}]}},"type":"Topology"}`: "TopoJSON",
	} {
		_, _, err := readAll(strings.NewReader(text), Options{})
		checkError(t, err, want)
	}
}
