package jsonfile

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

const esriPolygon = `{"features":[{"attributes":{"name":"a"},"geometry":{"rings":[[[0,0],[0,9],[9,0],[0,0]],[[1,1],[2,1],[1,2],[1,1]]]}}]}`

var cases = []sourcetest.Case{
	{"wrapped", `{"n":[1,{"a":null}],"data":{"rows":[{"id":"a","x":1,"y":2},null,{"x":3,"y":4}]},"end":"}"}`, "", "a:point 1,2; :; :point 3,4"},
	{"keyed", `{"a":{"x":1,"y":2},"b":null,"c":{"x":3,"y":4}}`, "", "a:point 1,2; b:; c:point 3,4"},
	{"repeated member", `[{"x":1,"x":3,"y":2}]`, "", `! line 1: "(two values)"`},
	{"geometry member", `[{"g":{"type":"MultiLineString","coordinates":[[[1,2],[3,4]]]}},{"g":{"type":"Point","coordinates":[]}},
		{"g":{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[5,6]]}]}}]`, "", ":line 1,2 3,4; :; :point 5,6"},
	{"wrapped features", `{"r":{"crs":null,"features":[{"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[1,2]}}]}}`, "", "7:point 1,2"},
	{"no features", `{"r":{"type":"FeatureCollection","features":[]}}`, "", ""},
	{"ArcGIS", `{"features":[{"geometry":{"x":"NaN","y":"NaN"}},{"geometry":{"points":[[1,2]]}},{"geometry":{"paths":[[[1,2],[3,4]]]}}]}`,
		"", ":; :point 1,2; :line 1,2 3,4"},
	{"a bare total", `{"total":2,"rows":[{"x":1,"y":2}]}`, "", ":point 1,2; ! line 1: the server says"},
	{"a total of hits", `{"hits":{"total":{"value":2},"hits":[{"x":1,"y":2}]}}`, "", ":point 1,2; ! line 1: the server says"},
	{"other totals", `{"bill":{"total":9},"days":[{"total":9,"rows":[{"x":1,"y":2,"count":9}]}]}`, "", ":point 1,2"},
	{"a lone record's count", `{"x":1,"y":2,"count":9,"next":"/b"}`, "", ":point 1,2"},
	{"joined pages", `{"count":2,"next":"/2","rows":[{"x":1,"y":2}]}{"count":2,"next":null,"rows":[{"x":3,"y":4}]}`, "", ":point 1,2; :point 3,4"},
	{"no last page", `{"next":"/2","rows":[{"x":1,"y":2}]}{"next":"/3","rows":[{"x":3,"y":4}]}`, "", ":point 1,2; :point 3,4; ! line 1: the server says"},
	{"more places within", `[{"x":1,"y":2,"fixes":[{"x":1,"y":2},{"x":1,"y":3},{"x":1,"y":4}]},{"x":3,"y":4}]`, "", "! on line 1, the JSON has several sets"},
	{"ArcGIS polygon", esriPolygon, "", "a:polygon 0,0 0,9 9,0 0,0 1,1 2,1 1,2 1,1"},
}

func TestRecords(t *testing.T) { sourcetest.Run(t, Format, cases) }

func TestAnticlockwiseRingOfArcGISIsAHole(t *testing.T) {
	r, err := sourcetest.Open(Format, strings.NewReader(esriPolygon), source.Options{Parts: true})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	var f source.Feature
	if err := r.Next(&f); err != nil {
		t.Fatal(err)
	}
	var holes []bool
	for ring := range f.Rings() {
		holes = append(holes, ring.Hole)
	}
	if len(holes) != 2 || holes[0] || !holes[1] {
		t.Errorf("got the holes %v, want only the second ring", holes)
	}
}

func TestOnlyNumbersAreTyped(t *testing.T) {
	const members = `"n":1.200,"s":"1.200","b":true`
	for _, text := range []string{`[{"x":1,"y":2,` + members + `}]`, `{"type":"Feature","properties":{` + members + `}}`} {
		r, err := sourcetest.Open(Format, strings.NewReader(text), source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var f source.Feature
		err = errors.Join(r.Select([]source.Column{{Name: "n"}, {Name: "s"}, {Name: "b"}}), r.Next(&f), r.Close())
		if want := []source.Type{source.Number, source.Text, source.Text}; err != nil || !slices.Equal(f.Types, want) {
			t.Errorf("%s: got the types %v and %v, want %v", text, f.Types, err, want)
		}
	}
}

func FuzzRecords(f *testing.F) { sourcetest.Fuzz(f, Format, cases) }
