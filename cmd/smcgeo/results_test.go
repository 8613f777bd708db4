package main

import (
	"encoding/json"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// TestEveryResultHasItsShapesAndItsMap lays out results near longitude 180.
func TestEveryResultHasItsShapesAndItsMap(t *testing.T) {
	grid, err := geo.NewGrid(geo.LonLat, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	at := func(x, y float64) geo.Point {
		p, _, err := grid.Snap(geo.Place{X: x, Y: y})
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	own := smcgeo.Site{Side: smcgeo.Own, Row: 1, ID: "<a&>", Point: at(179, 0)}
	peer, other := smcgeo.Site{Side: smcgeo.Peer, Point: at(-179, 0)}, smcgeo.Site{Side: smcgeo.Peer, Point: at(-179, 1)}
	hull := smcgeo.Result{Corners: []smcgeo.Site{own, peer, other}}
	neighbor := func(nearest smcgeo.Site, located bool) smcgeo.Result {
		return smcgeo.Result{Neighbors: []smcgeo.Neighbor{{Site: own, Nearest: nearest, Located: located}}}
	}
	a, b := smcgeo.Box{Corner: own.Point, Size: 1 << 20, Count: 3}, smcgeo.Box{Corner: peer.Point, Size: 1, Count: 2}

	for _, c := range []struct {
		job      job
		settings smcgeo.Settings
		result   smcgeo.Result
		shapes   []string
		text     string
	}{
		{hullJob, smcgeo.Settings{}, smcgeo.Result{Corners: []smcgeo.Site{own}}, []string{"Point"}, "<a&>"},
		{hullJob, smcgeo.Settings{Reveal: smcgeo.RevealAll}, hull, []string{"Polygon"}, "5,000 km"},
		{hullJob, smcgeo.Settings{Reveal: smcgeo.RevealAll, Center: &geo.Place{X: 180}}, hull, []string{"MultiPolygon"}, "20 km"},
		{hullJob, smcgeo.Settings{Reveal: smcgeo.RevealAll}, smcgeo.Result{}, nil, "0 corners"},
		{hullJob, smcgeo.Settings{Reveal: smcgeo.RevealCount}, smcgeo.Result{Count: 7}, []string{""}, "7 corners"},
		{annJob, smcgeo.Settings{}, neighbor(peer, true), []string{"MultiLineString"}, "Alice’s point"},
		{annJob, smcgeo.Settings{Metric: smcgeo.Plane}, neighbor(peer, true), []string{"LineString"}, "5,000 km"},
		{annJob, smcgeo.Settings{}, neighbor(own, true), []string{"Point"}, "Nearest is Bob’s"},
		{annJob, smcgeo.Settings{Reveal: smcgeo.RevealLabel}, neighbor(smcgeo.Site{Side: smcgeo.Peer, ID: "]]>"}, false), []string{"Point"}, "<a&> → ]]>"},
		{annJob, smcgeo.Settings{Reveal: smcgeo.RevealSide}, neighbor(smcgeo.Site{Side: smcgeo.Peer}, false), []string{"Point"}, "not revealed"},
		{closestJob, smcgeo.Settings{}, smcgeo.Result{Pair: []smcgeo.Site{peer, own}, Distance: new(222390.2)}, []string{"MultiLineString"}, "222.4 km"},
		{closestJob, smcgeo.Settings{Reveal: smcgeo.RevealDistance}, smcgeo.Result{Distance: new(12.5)}, []string{""}, "12.5 m"},
		{closestJob, smcgeo.Settings{}, smcgeo.Result{}, nil, "no pair"},
		{quadtreeJob, smcgeo.Settings{}, smcgeo.Result{Nodes: []smcgeo.Node{{Box: a, Parent: -1}}}, []string{"Polygon"}, "points per"},
		{quadtreeJob, smcgeo.Settings{MinCount: 9}, smcgeo.Result{}, nil, "No box"},
		{wspdJob, smcgeo.Settings{}, smcgeo.Result{BoxPairs: [][2]smcgeo.Box{{b, a}}}, []string{"MultiPolygon"}, "1 pair"},
	} {
		c.settings.Job, c.settings.Grid = c.job.name, grid
		p := party{job: c.job, config: smcgeo.Config{Settings: c.settings, Role: smcgeo.Bob}, scatter: svgmap.NewScatter()}
		p.scatter.Add(own.Point)
		if got := shapesOf(t, p.conclude(t.Context(), &c.result, report.GeoJSON)); !slices.Equal(got, c.shapes) {
			t.Errorf("%s %s: shapes %q, want %q", c.job.name, c.settings.Reveal, got, c.shapes)
		}
		if got := textOf(t, p.picture(&c.result)); !strings.Contains(got, c.text) {
			t.Errorf("%s %s: the map lacks %q:\n%s", c.job.name, c.settings.Reveal, c.text, got)
		}
	}
}

// shapesOf returns the GeoJSON type of each row, and checks that its cells fill the columns.
func shapesOf(t *testing.T, table *report.Table) (types []string) {
	t.Helper()
	var out strings.Builder
	if err := table.Write(&out, report.GeoJSON); err != nil {
		t.Fatal(err)
	}
	var collection struct {
		Features []struct {
			Properties map[string]json.RawMessage
			Geometry   struct{ Type string }
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &collection); err != nil {
		t.Fatal(err)
	}
	for _, feature := range collection.Features {
		if len(feature.Properties) != len(table.Columns) {
			t.Errorf("want the properties %q in:\n%s", table.Columns, &out)
		}
		types = append(types, feature.Geometry.Type)
	}
	return types
}

// textOf returns the words on a map, which must be well-formed.
func textOf(t *testing.T, m *svgmap.Map) string {
	t.Helper()
	var out strings.Builder
	if err := m.Write(&out); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Text   []string `xml:"text"`
		Legend []string `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(out.String()), &svg); err != nil {
		t.Fatal(err)
	}
	return strings.Join(append(svg.Text, svg.Legend...), "\n")
}

func TestOnlyPlanarResultsNameTheirSystem(t *testing.T) {
	for crs, want := range map[geo.CRS]string{geo.Planar: "EPSG:27700", geo.LonLat: ""} {
		grid, err := geo.NewGrid(crs, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		p := party{job: hullJob, config: smcgeo.Config{Settings: smcgeo.Settings{Grid: grid}, System: "EPSG:27700"}}
		table := p.conclude(t.Context(), new(smcgeo.Result), report.GeoJSON)
		if got := stack([2]*report.Table{nil, table}).System; got != want {
			t.Errorf("%s: system %q, want %q", crs, got, want)
		}
	}
}
