package load

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A loadedZone is the only zone of a file, and all that was said of it.
type loadedZone struct {
	record.Record
	grid     geo.Grid
	warnings string
}

func loadZone(t *testing.T, content string, wrap bool) (z loadedZone, err error) {
	t.Helper()
	return loadZoneWith(t, content, Options{CRS: "lonlat", Wrap: wrap})
}

func loadZoneWith(t *testing.T, content string, options Options) (z loadedZone, err error) {
	t.Helper()
	loader := Loader{Options: options}
	files, err := loader.Open([]Source{Bytes("zones", []byte(content))}, input.Use{Zones: true})
	if err != nil {
		t.Fatal(err)
	}
	defer files.Close()
	err = files.Each(t.Context(), func(zone *record.Record) error {
		z.Record = zone.Clone()
		return nil
	})
	z.grid, z.warnings = files.Grid, strings.Join(files.Summary().Warnings, "\n")
	return z, err
}

func (z loadedZone) holds(x, y float64) bool {
	p, _, err := z.grid.Snap(geo.Place{X: x, Y: y})
	return err == nil && zonetest.Zone(z.Outline.Polygons, p) > 0
}

func wktFile(text string) string { return "id;WKT\nz;" + text + "\n" }

func wktBox(w, s, e, n float64) string {
	return fmt.Sprintf("(%[1]v %[2]v,%[3]v %[2]v,%[3]v %[4]v,%[1]v %[4]v,%[1]v %[2]v)", w, s, e, n)
}

func jsonBox(w, s, e, n float64) string {
	return fmt.Sprintf("[[%[1]v,%[2]v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]", w, s, e, n)
}

func esriFile(rings ...string) string {
	return `{"features":[{"attributes":{"id":"z"},"geometry":{"rings":[` + strings.Join(rings, ",") + "]}}]}"
}

func kmlBoundary(side, coordinates string) string {
	return fmt.Sprintf("<%[1]sBoundaryIs><LinearRing><coordinates>%s</coordinates></LinearRing></%[1]sBoundaryIs>", side, coordinates)
}

func TestZones(t *testing.T) {
	type places = [][2]float64
	fiji, notFiji := places{{178, 1}, {180, 1}, {-180, 1}, {-179, 1}}, places{{-65, 1}, {180, 10}}
	for name, c := range map[string]struct {
		content string
		wrap    bool
		in, out places
		warning string
	}{
		"past 180":           {content: wktFile("POLYGON (" + wktBox(177, 0, 182, 9) + ")"), in: fiji, out: notFiji, warning: "by 360"},
		"past -180":          {content: wktFile("POLYGON (" + wktBox(-187, 0, -178, 9) + ")"), in: fiji, out: notFiji, warning: "by 360"},
		"just past 180":      {content: wktFile("POLYGON (" + wktBox(177, 0, 180.00001, 9) + ")"), in: places{{180, 1}}, out: places{{-179.999995, 1}}, warning: "single precision"},
		"the long way":       {content: wktFile("POLYGON ((177 0,1 0,-178 0,-178 9,1 9,177 9,177 0))"), in: places{{-65, 1}}, out: fiji},
		"a long edge, short": {content: wktFile("POLYGON (" + wktBox(177, 0, -178, 9) + ")"), wrap: true, in: fiji, out: notFiji},
		"a band":             {content: wktFile("POLYGON (" + wktBox(-180, 0, 180, 9) + ")"), wrap: true, in: fiji, out: places{{0, 10}}},
		"a hole across 180": {
			content: wktFile("POLYGON (" + wktBox(177, 0, -178, 9) + "," + wktBox(-179, 3, 179, 6) + ")"), wrap: true,
			in: fiji, out: places{{180, 4}, {-180, 4}, {179.5, 4}, {-179.5, 4}},
		},
		"round a pole": {
			content: wktFile("POLYGON ((-135 -78,-45 -80,45 -78,135 -80,-135 -78))"), wrap: true,
			in: places{{10, -88}, {180, -85}, {-180, -85}, {0, -90}}, out: places{{10, -60}, {10, 88}},
		},
		"loose rings round a pole": {
			content: esriFile("[[0,80],[120,80],[-120,80],[0,80]]", "[[60,70],[170,70],[-60,70],[60,70]]"), wrap: true,
			in: places{{0, 75}, {180, 75}}, out: places{{0, 85}, {60, 85}, {180, 85}, {0, 90}, {0, 60}},
		},
		"a part inside another": {
			content: wktFile("MULTIPOLYGON ((" + wktBox(0, 0, 9, 9) + "),(" + wktBox(1, 1, 3, 3) + "))"),
			in:      places{{2, 2}}, warning: "united",
		},
		"parts side by side":       {content: wktFile("MULTIPOLYGON ((" + wktBox(1, 1, 3, 3) + "),(" + wktBox(3, 1, 5, 3) + "))"), in: places{{2, 2}, {4, 2}}},
		"loose rings that nest":    {content: esriFile(jsonBox(2, 2, 4, 4), jsonBox(1, 1, 9, 9)), in: places{{5, 5}}, out: places{{3, 3}}},
		"loose rings that overlap": {content: esriFile(jsonBox(1, 1, 5, 5), jsonBox(3, 3, 9, 9)), in: places{{2, 2}, {4, 4}}, warning: "united"},
		"a loose ring twice":       {content: esriFile(jsonBox(1, 1, 5, 5), jsonBox(1, 1, 5, 5)), in: places{{2, 2}}, warning: "united"},
		"a stray line, first": {
			content: wktFile("GEOMETRYCOLLECTION (LINESTRING (20 20,999 30),POLYGON (" + wktBox(1, 1, 3, 3) + "))"),
			in:      places{{2, 2}}, out: places{{20, 20}}, warning: "left out the lines",
		},
		"a label, and a hole before its polygon": {
			content: "<kml><Placemark><MultiGeometry><Point><coordinates>30,30</coordinates></Point>" +
				"<Polygon>" + kmlBoundary("outer", "20,1 29,1 20,9") + "</Polygon>" +
				"<Polygon>" + kmlBoundary("inner", "2,2 5,2 2,5") + kmlBoundary("outer", "1,1 9,1 1,9") + "</Polygon>" +
				"</MultiGeometry></Placemark></kml>",
			in: places{{21, 2}, {6, 2}}, out: places{{3, 3}, {30, 30}}, warning: "left out the lines",
		},
	} {
		t.Run(name, func(t *testing.T) {
			zone, err := loadZone(t, c.content, c.wrap)
			if err != nil {
				t.Fatal(err)
			}
			for _, p := range slices.Concat(c.in, c.out) {
				if got := zone.holds(p[0], p[1]); got != slices.Contains(c.in, p) {
					t.Errorf("holds %v: got %t", p, got)
				}
			}
			if !strings.Contains(zone.warnings, c.warning) || c.warning == "" && zone.warnings != "" {
				t.Errorf("got the warnings %q, want %q", zone.warnings, c.warning)
			}
		})
	}
}

func TestRefusedZones(t *testing.T) {
	for text, want := range map[string]string{
		"POLYGON (" + wktBox(350, 0, 10, 9) + ")":               "--wrap",
		"POLYGON (" + wktBox(177, 0, -178, 9) + ")":             "--wrap",
		"POLYGON (" + wktBox(990, 0, 999, 9) + ")":              "longitude 990",
		"GEOMETRYCOLLECTION (POINT (1 1),LINESTRING (1 1,2 2))": "not a polygon",
	} {
		if _, err := loadZone(t, wktFile(text), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAZoneGainsNoVertex(t *testing.T) {
	const unclosedBand = "[[-180,9],[-180,1],[180,1],[180,9]]"
	zone, err := loadZone(t, `{"type":"MultiPolygon","coordinates":[[`+unclosedBand+`],[[[1,2],[5,2],[1,20]]]]}`, false)
	if vertices := len(slices.Concat(slices.Concat(zone.Outline.Polygons...)...)); vertices != 7 || err != nil {
		t.Errorf("got %d vertices, %v; want 7", vertices, err)
	}
	if !zone.holds(90, 5) || zone.holds(90, 50) {
		t.Errorf("the band became %v", zone.Outline.Polygons)
	}
}

// TestAZoneIsTheUnionOfItsPolygons draws boxes with holes about longitude 180.
func TestAZoneIsTheUnionOfItsPolygons(t *testing.T) {
	type box struct{ w, s, e, n float64 }
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 1))
		wrap := seed%2 == 0
		write := func(b box) string {
			for _, x := range []*float64{&b.w, &b.e} {
				if wrap && *x > 180 {
					*x -= 360
				}
			}
			return wktBox(b.w, b.s, b.e, b.n)
		}
		var boxes []box
		var polygons []string
		for range 1 + r.IntN(4) {
			// No edge is at 180, where a border that is not cut has only one longitude.
			w, s := 172.5+float64(r.IntN(9)), float64(1+r.IntN(5))
			b := box{w, s, w + float64(3+r.IntN(5)), s + float64(3+r.IntN(5))}
			boxes = append(boxes, b)
			polygons = append(polygons, "("+write(b)+","+write(box{b.w + 1, b.s + 1, b.e - 1, b.n - 1})+")")
		}
		text := "MULTIPOLYGON (" + strings.Join(polygons, ",") + ")"
		zone, err := loadZone(t, wktFile(text), wrap)
		if err != nil {
			t.Fatal(err)
		}
		for x := 172.0; x <= 189; x += 0.5 {
			for y := 0.0; y <= 13; y += 0.5 {
				want := slices.ContainsFunc(boxes, func(b box) bool {
					depth := min(x-b.w, b.e-x, y-b.s, b.n-y)
					return 0 <= depth && depth <= 1
				})
				wrongEast, wrongWest := x <= 180 && zone.holds(x, y) != want, x >= 180 && zone.holds(x-360, y) != want
				if wrongEast || wrongWest {
					t.Fatalf("%s holds %v,%v: want %t", text, x, y, want)
				}
			}
		}
	}
}
