package view

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// TestEveryResultHasItsGeometriesAndItsMap lays out results near longitude 180.
func TestEveryResultHasItsGeometriesAndItsMap(t *testing.T) {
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
	own := jobs.Site{Side: record.Own, Row: 1, ID: "<a&>", Point: at(179, 0)}
	peer, other := jobs.Site{Side: record.Peer, Point: at(-179, 0)}, jobs.Site{Side: record.Peer, Point: at(-179, 1)}
	holed := [][]geo.Point{{at(2, 1), at(3, 1), at(3, 2)}, {at(0, 0), at(9, 0), at(9, 9)}}
	zones := []join.Line{
		{Polygons: [][][]geo.Point{holed}, Cells: []join.Cell{{Count: 7}}, Count: 7},
		{Polygons: [][][]geo.Point{holed[:1]}, Cells: []join.Cell{{IsBlank: true}}},
	}
	joined := func(r join.Result) jobs.Result { return jobs.Result{Result: r} }
	oneRow := func(row join.Row) jobs.Result {
		row.Site = own
		return joined(join.Result{Matches: []join.Row{row}})
	}
	reach := &jobs.Length{Value: 50}
	hull := jobs.Result{Corners: []jobs.Site{own, peer, other}}
	neighbor := func(nearest jobs.Site, located bool) jobs.Result {
		return jobs.Result{Neighbors: []jobs.Neighbor{{Site: own, Nearest: nearest, Located: located}}}
	}
	a, b := jobs.Box{Corner: own.Point, Size: 1 << 20, Count: 3}, jobs.Box{Corner: peer.Point, Size: 1, Count: 2}

	for _, c := range []struct {
		job        jobs.Job
		settings   jobs.Settings
		result     jobs.Result
		geometries []string
		text       string
	}{
		{jobs.Within, jobs.Settings{Distance: reach, Time: new(10 * time.Minute)}, oneRow(join.Row{Found: true}), []string{"Point"}, "50 m and 10 minutes"},
		{jobs.Within, jobs.Settings{Distance: reach, Reveal: jobs.RevealCount}, joined(join.Result{Count: 4}), []string{""}, "4 points within 50 m"},
		{jobs.Within, jobs.Settings{Distance: reach, Reveal: jobs.RevealAny}, jobs.Result{}, []string{""}, "0 points within 50 m"},
		{jobs.Nearest, jobs.Settings{}, oneRow(join.Row{Found: true, PeerPoint: peer.Point}), []string{"MultiLineString"}, "Line to the nearest"},
		{jobs.Nearest, jobs.Settings{MaxDistance: reach}, oneRow(join.Row{}), []string{"Point"}, "0 with a nearest point of Alice’s within 50 m"},
		{jobs.Nearest, jobs.Settings{Reveal: jobs.RevealLabel}, oneRow(join.Row{Found: true, PeerID: "b"}), []string{"Point"}, "<a&> → b"},
		{jobs.Nearest, jobs.Settings{Reveal: jobs.RevealDistance}, oneRow(join.Row{Found: true}), []string{"Point"}, "the median"},
		{jobs.Inside, jobs.Settings{Zones: jobs.Bob, Reveal: jobs.RevealCount, MinCount: 5}, joined(join.Result{Table: &join.Table{Lines: zones}}), []string{"Polygon", "Polygon"}, "below 5"},
		{jobs.Inside, jobs.Settings{Zones: jobs.Bob, Reveal: jobs.RevealAny}, joined(join.Result{Any: true, Zones: zones}), []string{""}, "Alice has a point in"},
		{jobs.Inside, jobs.Settings{Zones: jobs.Alice, Reveal: jobs.RevealLabel}, oneRow(join.Row{Found: true, PeerID: "z"}), []string{"Point"}, "<a&> → z"},
		{jobs.Hull, jobs.Settings{Reveal: jobs.RevealArea}, jobs.Result{Area: 2.5e6}, []string{""}, "2.5 km²"},
		{jobs.Hull, jobs.Settings{}, jobs.Result{Corners: []jobs.Site{own}}, []string{"Point"}, "<a&>"},
		{jobs.Hull, jobs.Settings{Reveal: jobs.RevealAll}, hull, []string{"Polygon"}, "5,000 km"},
		{jobs.Hull, jobs.Settings{Reveal: jobs.RevealAll, Center: &geo.Place{X: 180}}, hull, []string{"MultiPolygon"}, "20 km"},
		{jobs.Hull, jobs.Settings{Reveal: jobs.RevealAll}, jobs.Result{}, nil, "0 corners"},
		{jobs.Hull, jobs.Settings{Reveal: jobs.RevealCount}, joined(join.Result{Count: 7}), []string{""}, "7 corners"},
		{jobs.ANN, jobs.Settings{}, neighbor(peer, true), []string{"MultiLineString"}, "Alice’s point"},
		{jobs.ANN, jobs.Settings{Metric: jobs.Plane}, neighbor(peer, true), []string{"LineString"}, "5,000 km"},
		{jobs.ANN, jobs.Settings{}, neighbor(own, true), []string{"Point"}, "Nearest is Bob’s"},
		{jobs.ANN, jobs.Settings{Reveal: jobs.RevealLabel}, neighbor(jobs.Site{Side: record.Peer, ID: "]]>"}, false), []string{"Point"}, "<a&> → ]]>"},
		{jobs.ANN, jobs.Settings{Reveal: jobs.RevealSide}, neighbor(jobs.Site{Side: record.Peer}, false), []string{"Point"}, "not revealed"},
		{jobs.Closest, jobs.Settings{}, jobs.Result{Pair: []jobs.Site{peer, own}, Distance: new(222390.2)}, []string{"MultiLineString"}, "222.4 km"},
		{jobs.Closest, jobs.Settings{Reveal: jobs.RevealDistance}, jobs.Result{Distance: new(12.5)}, []string{""}, "12.5 m"},
		{jobs.Closest, jobs.Settings{}, jobs.Result{}, nil, "no pair"},
		{jobs.Quadtree, jobs.Settings{}, jobs.Result{Nodes: []jobs.Node{{Box: a, Parent: -1}}}, []string{"Polygon"}, "points per"},
		{jobs.Quadtree, jobs.Settings{MinCount: 9}, jobs.Result{}, nil, "No box"},
		{jobs.WSPD, jobs.Settings{}, jobs.Result{BoxPairs: [][2]jobs.Box{{b, a}}}, []string{"MultiPolygon"}, "1 pair"},
	} {
		c.settings.Job, c.settings.Grid = c.job, grid
		c.settings.Metric = cmp.Or(c.settings.Metric, jobs.Ellipsoid)
		config, scatter := jobs.Config{Settings: c.settings, Role: jobs.Bob}, svgmap.NewScatter()
		scatter.Add(own.Point)
		if got := geometriesOf(t, Table(config, &c.result, report.GeoJSON)); !slices.Equal(got, c.geometries) {
			t.Errorf("%s %s: geometries %q, want %q", c.job, c.settings.Reveal, got, c.geometries)
		}
		if got := textOf(t, Picture(config, &c.result, scatter, "")); !strings.Contains(got, c.text) {
			t.Errorf("%s %s: the map lacks %q:\n%s", c.job, c.settings.Reveal, c.text, got)
		}
	}
}

// geometriesOf returns the GeoJSON type of each row, and checks that its cells fill the columns.
func geometriesOf(t *testing.T, table *report.Table) (types []string) {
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
		config := jobs.Config{Settings: jobs.Settings{Job: jobs.Hull, Grid: grid}, System: "EPSG:27700"}
		if got := Table(config, new(jobs.Result), report.GeoJSON).System; got != want {
			t.Errorf("%s: system %q, want %q", crs, got, want)
		}
	}
}

func TestEveryJobHasItsView(t *testing.T) {
	var shown []jobs.Job
	for _, v := range views {
		shown = append(shown, v.Job)
	}
	if !slices.Equal(shown, jobs.All()) {
		t.Errorf("there are views of %q, and the jobs are %q", shown, jobs.All())
	}
}
