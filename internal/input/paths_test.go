package input

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/wkb"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func showPaths(f *Feature) string { return fmt.Sprint(f.Paths()) }

var takesShapes = Options{CRS: geo.LonLat, Parts: true, Use: Use{Shapes: true, Routes: true}}

// lineSamples each hold one record twice. It has two lines, of which one has no length.
func lineSamples(t *testing.T) map[string]string {
	const text, coordinates = "MULTILINESTRING ((1 2, 3 4, 1 2), (5 6, 5 6))", "[[[1,2],[3,4],[1,2]],[[5,6],[5,6]]]"
	const esri = `{"attributes":{"id":"a"},"geometry":{"paths":` + coordinates + "}}"
	flat := []float64{1, 2, 3, 4, 1, 2, 5, 6, 5, 6}
	blob, err := wkb.Marshal(geom.NewMultiLineStringFlat(geom.XY, flat, []int{6, 10}), binary.BigEndian)
	must(t, err)
	be, le := binary.BigEndian, binary.LittleEndian
	record := pack(le, int32(3), [4]float64{}, []int32{2, 5, 0, 3}, flat)
	record = pack(be, int32(1), int32(len(record)/2)) + record
	twice := func(text string) string { return text + text }
	kmlLine := func(tuples string) string {
		return "<LineString><coordinates>" + tuples + "</coordinates></LineString>"
	}
	return map[string]string{
		"WKT":        "id;WKT\n" + twice("a;"+text+"\n"),
		"JSON":       twice(`{"wkt":"` + text + `"}`),
		"GeoJSON":    twice(`{"type":"MultiLineString","coordinates":` + coordinates + "}"),
		"Esri JSON":  `{"features":[` + esri + "," + esri + "]}",
		"KML":        "<kml>" + twice(placemark("<MultiGeometry>"+kmlLine("1,2 3,4 1,2")+kmlLine("5,6 5,6")+"</MultiGeometry>")) + "</kml>",
		"Shapefile":  pack(be, [7]int32{0: 9994, 6: int32(50 + len(record))}, [72]byte{}) + twice(record),
		"GeoPackage": editedGeoPackage(t, fmt.Sprintf("UPDATE roads SET geom = x'4750000100000000%x'", blob), "roads"),
		"GPX": "<gpx>" + twice(`<trk><trkseg><trkpt lon="1" lat="2"/><trkpt lon="3" lat="4"/><trkpt lon="1" lat="2"/></trkseg>
			<trkseg><trkpt lon="5" lat="6"/><trkpt lon="5" lat="6"/></trkseg></trk>`) + "</gpx>",
	}
}

func TestLinesInEveryFormat(t *testing.T) {
	const want = "[[{1 2} {3 4} {1 2}] [{5 6} {5 6}]]"
	for format, content := range lineSamples(t) {
		if got, err := features(content, takesShapes, nil, showPaths); got != want+"; "+want || err != nil {
			t.Errorf("%s: got %s, %v; want %s twice", format, got, err, want)
		}
	}
}

// The second record is read ahead, to settle the decimal mark of the first.
func TestACollectionKeepsAllItsParts(t *testing.T) {
	const collection = "GEOMETRYCOLLECTION (POINT (9 8), LINESTRING (1 2, 3 4), POLYGON ((1 1, 2 1, 1 2, 1 1)), MULTIPOINT (5 6, 7 8))"
	const want = "[[{9 8}] [{1 2} {3 4}] [{5 6}] [{7 8}]] line and more {[{1 1} {2 1} {1 2} {1 1}] false}"
	options := takesShapes
	options.Amounts, options.Decimals = []Column{{Name: "v"}}, 3
	show := func(f *Feature) string { return showPaths(f) + " " + showRings(f) }
	if got, err := features("v;WKT\n1,200;"+collection+"\n2,5;"+collection, options, nil, show); got != want+"; "+want || err != nil {
		t.Errorf("got %s, %v; want %s twice", got, err, want)
	}
}

func TestWhichWaysOfGPXAreLines(t *testing.T) {
	const (
		first, second = ` lon="1" lat="2"`, ` lon="3" lat="4"`
		time          = "<time>2024-05-01T12:00:00Z</time>"
		route         = "<rte><name>road</name><rtept" + first + "><name>start</name>" + time + "</rtept><rtept" + second + "/></rte>"
	)
	show := func(f *Feature) string { return fmt.Sprint(string(f.ID), " ", f.Kind, " ", f.Paths()) }
	for _, c := range []struct {
		text   string
		routes bool
		want   string
	}{
		{route, true, "road line [[{1 2} {3 4}]]"},
		{route, false, "start point [[{1 2}]];  point [[{3 4}]]"},
		{"<trk><name>bird</name><trkseg><trkpt" + first + ">" + time + "</trkpt><trkpt" + second + "/></trkseg></trk>", true, " point [[{1 2}]];  point [[{3 4}]]"},
		{"<rte><name>empty</name></rte><wpt" + first + "><name>a</name></wpt>" + route, true, "a point [[{1 2}]]; road line [[{1 2} {3 4}]]"},
		{"<rte><rtept" + first + "><extensions><g:x><g:rpt" + second + "/></g:x></extensions></rtept></rte>", true, " line [[{1 2} {3 4}]]"},
		{"<rte><rtept" + first + `/><rtept lat="1"/><rtept` + second + "/></rte>" + route, true, "road line [[{1 2} {3 4}]]"},
	} {
		options := takesShapes
		options.Use.Routes, options.SkipInvalid = c.routes, true
		if got, err := features("<gpx>"+c.text+"</gpx>", options, nil, show); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestASideThatAsksIsToldWhoMayHaveLines(t *testing.T) {
	_, err := features("id;WKT\na;LINESTRING (1 1, 2 2)", Options{Use: Use{PeerShapes: true, SideFlag: "--sites"}}, nil, showPaths)
	if got := fmt.Sprint(err); !strings.Contains(got, "line 2: the record is a line, and under this --sites only the other side") {
		t.Errorf("got %v", err)
	}
}
