package input

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkt"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// zone is two polygons, the first with a hole, wound as a Shapefile must be.
var zone = [][][]float64{
	{{0, 0, 0, 9, 9, 0, 0, 0}, {1, 1, 2, 1, 1, 2, 1, 1}},
	{{20, 0, 20, 5, 25, 0, 20, 0}},
}

const zoneRings = "polygon {[{0 0} {0 9} {9 0} {0 0}] false} {[{1 1} {2 1} {1 2} {1 1}] true} {[{20 0} {20 5} {25 0} {20 0}] false}"

func showRings(f *Feature) string {
	text := string(f.Kind)
	if f.Mixed {
		text += " and more"
	}
	for ring := range f.Rings() {
		text += fmt.Sprint(" ", ring)
	}
	return text
}

// zoneSamples each hold the zone twice.
func zoneSamples(t *testing.T) map[string]string {
	shape := geom.NewMultiPolygon(geom.XY)
	var kmlText string
	for _, rings := range zone {
		polygon := geom.NewPolygon(geom.XY)
		kmlText += "<Polygon>"
		for i, ring := range rings {
			must(t, polygon.Push(geom.NewLinearRingFlat(geom.XY, ring)))
			var tuples string
			for xy := range slices.Chunk(ring, 2) {
				tuples += fmt.Sprintf("%v,%v,7 ", xy[0], xy[1])
			}
			kmlText += fmt.Sprintf("<%[1]sBoundaryIs><LinearRing><coordinates>%s</coordinates></LinearRing></%[1]sBoundaryIs>", []string{"outer", "inner"}[i], tuples)
		}
		kmlText += "</Polygon>"
		must(t, shape.Push(polygon))
	}
	text, errText := wkt.Marshal(shape)
	blob, errBlob := wkb.Marshal(shape, binary.BigEndian)
	coordinates, errJSON := json.Marshal(shape.Coords())
	must(t, errors.Join(errText, errBlob, errJSON))

	be, le := binary.BigEndian, binary.LittleEndian
	record := pack(le, int32(5), [4]float64{}, []int32{3, 12, 0, 4, 8}, shape.FlatCoords())
	record = pack(be, int32(1), int32(len(record)/2)) + record
	twice := func(text string) string { return text + text }
	return map[string]string{
		"WKT":        "id;WKT\n" + twice("a;"+text+"\n"),
		"JSON":       twice(`{"wkt":"` + text + `"}`),
		"GeoJSON":    twice(`{"type":"MultiPolygon","coordinates":` + string(coordinates) + "}"),
		"KML":        "<kml>" + twice(placemark("<MultiGeometry>"+kmlText+"</MultiGeometry>")) + "</kml>",
		"Shapefile":  pack(be, [7]int32{0: 9994, 6: int32(50 + len(record))}, [72]byte{}) + twice(record),
		"GeoPackage": editedGeoPackage(t, fmt.Sprintf("UPDATE zones SET geom = x'4750000100000000%x'", blob), "zones"),
	}
}

func TestRingsInEveryFormat(t *testing.T) {
	for format, content := range zoneSamples(t) {
		for rings, want := range map[bool]string{true: zoneRings, false: "polygon"} {
			if got, err := features(content, Options{Parts: rings}, nil, showRings); got != want+"; "+want || err != nil {
				t.Errorf("%s: got %s, %v; want %s twice", format, got, err, want)
			}
		}
	}
}

func TestKindsAndRings(t *testing.T) {
	const triangle = " {[{1 1} {2 1} {-1 2} {1 1}] false}"
	for text, want := range map[string]string{
		"MULTIPOINT (1 2, 3 4)":                                             "point",
		"LINESTRING (1 1, 2 1, 1 2, 1 1)":                                   "line",
		"POLYGON Z ((1 1 7, 2 1 7, 359 2 7, 1 1 7))":                        "polygon" + triangle,
		"MULTIPOLYGON (EMPTY, ((1 1, 2 1, -1 2, 1 1)))":                     "polygon" + triangle,
		"GEOMETRYCOLLECTION (POINT (5 5), POLYGON ((1 1, 2 1, -1 2, 1 1)))": "polygon and more" + triangle,
	} {
		if got, err := features("id;WKT\na;"+text, Options{CRS: geo.LonLat, Parts: true}, nil, showRings); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}
