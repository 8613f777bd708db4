package view

import (
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func tallyConfig(t *testing.T, match jobs.Job) jobs.Config {
	t.Helper()
	grid, err := geo.NewGrid(geo.Planar, 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	return jobs.Config{Role: jobs.Alice, Settings: jobs.Settings{Job: jobs.Tally, Match: match, Grid: grid, MinCount: 5}}
}

func TestTallyMapNamesEveryKindOfTotal(t *testing.T) {
	blank := join.Cell{IsBlank: true}
	lines := []join.Line{
		{ID: "<whole>", Count: 1007, Cells: []join.Cell{{Count: 1000}, {Count: 7}}},
		{ID: "partial", Count: 9, Cells: []join.Cell{{Count: 9}, blank}},
		{ID: "empty", Cells: []join.Cell{blank, blank}},
		{ID: "negative", Count: -3, Cells: []join.Cell{{Count: -4}, {Count: 1}}},
	}
	wanted := []string{"<whole>: 1,007", "partial: 9+", "empty\n", "negative: −3", "zero or less", "every count is below 5", "+ leaves out"}
	for kind, match := range map[string]jobs.Job{"point": jobs.Nearest, "road": jobs.Nearest, "zone": jobs.Inside} {
		for i := range lines {
			x, line := 1000*uint32(i), &lines[i]
			corners := []geo.Point{{X: x}, {X: x + 900}, {X: x, Y: 900}}
			line.Points, line.Paths, line.Polygons = nil, nil, nil
			switch kind {
			case "point":
				line.Points = corners[:1]
			case "road":
				line.Paths = [][]geo.Point{corners}
			default:
				line.Polygons = [][][]geo.Point{{corners}}
			}
		}
		draw := func(lines []join.Line) string {
			return textOf(t, Picture(tallyConfig(t, match), &jobs.Result{Result: join.Result{Table: &join.Table{Lines: lines}}}, svgmap.NewScatter(), ""))
		}
		got := draw(lines)
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%s: the map lacks %q:\n%s", kind, want, got)
			}
		}
		if got := draw(lines[3:]); !strings.Contains(got, "zero or less") {
			t.Errorf("%s: no key for a table of negative counts:\n%s", kind, got)
		}
		if got := draw(nil); !strings.Contains(got, "No places") {
			t.Errorf("%s: an empty table gives:\n%s", kind, got)
		}
	}
}

func TestALongTrackIsNotRepeated(t *testing.T) {
	for fixes, want := range map[int][]string{1: {"Point", "Point"}, 2: {"MultiPoint", "MultiPoint"}, 2000: {"MultiPoint", ""}} {
		line := join.Line{Points: make([]geo.Point, fixes), Cells: make([]join.Cell, 1000)}
		config, result := tallyConfig(t, jobs.Nearest), &jobs.Result{Result: join.Result{Table: &join.Table{Lines: []join.Line{line}}}}
		if got := geometriesOf(t, Table(config, result, report.GeoJSON))[:2]; !slices.Equal(got, want) {
			t.Errorf("%d fixes: geometries %q, want %q", fixes, got, want)
		}
		isRepeated := want[1] != ""
		if warnings := Warnings(config, result, report.GeoJSON); (warnings == nil) != isRepeated {
			t.Errorf("%d fixes: warnings %q", fixes, warnings)
		}
	}
}

func TestTheGeometryOfALineHasEachKindOfSite(t *testing.T) {
	corners := []geo.Point{{}, {X: 900}, {Y: 900}}
	for want, line := range map[string]join.Line{
		"LineString":         {Paths: [][]geo.Point{corners}},
		"MultiLineString":    {Paths: [][]geo.Point{corners, corners[:2]}},
		"MultiPoint":         {Points: corners[:1], Paths: [][]geo.Point{corners[1:2]}},
		"Polygon":            {Polygons: [][][]geo.Point{{corners}}},
		"GeometryCollection": {Points: corners[:1], Paths: [][]geo.Point{corners}, Polygons: [][][]geo.Point{{corners}}},
	} {
		line.Cells = make([]join.Cell, 1)
		result := &jobs.Result{Result: join.Result{Table: &join.Table{Lines: []join.Line{line}}}}
		if got := geometriesOf(t, Table(tallyConfig(t, jobs.Nearest), result, report.GeoJSON)); !slices.Equal(got, []string{want}) {
			t.Errorf("geometries %q, want %q", got, want)
		}
	}
}
