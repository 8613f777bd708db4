package view

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var insideView = View{
	Job:   jobs.Inside,
	Short: "Count one side's points in the other side's zones",
	Long: `Place one side's points in the other side's zones, such as districts or protected
areas. --zones says whose file holds the polygons. A zone holds its border, and a
point belongs to the first zone in the file that holds it.

--reveal says who learns what:
  count   the zones' side: how many points lie in each zone
  own     the points' side: which of its records lie in a zone
  label   the same, with the zone's id, from the column that --id-column names
  any     both: only whether any point lies in a zone

A zone is the union of its polygons. In degrees it may run past longitude 180, as
from 177 to 182; if the file writes that as 177 to -178, add --wrap.

For the zones' side, --pad counts vertices.`,
	Example: `  # Cases by district, with counts below 5 left empty
  smcgeo inside --role alice --min-count 5 --map cases.svg districts.gpkg
  smcgeo inside --role bob --min-count 5 --pad 20000 cases.csv`,
	table:   insideTable,
	picture: insidePicture,
}

func insideTable(s jobs.Settings, result *jobs.Result, format report.Format) report.Table {
	if s.Reveal != jobs.RevealCount {
		return matchTable(s, result, format)
	}
	return report.Table{Columns: []string{"row", "id", "count"}, Rows: rowsOf(result.Zones, func(zone jobs.Zone) report.Row {
		row := report.Row{Cells: []report.Cell{report.Int(zone.Row), report.Text(zone.ID), {}}, Kept: valuesOf(zone.Kept)}
		if zone.Counted {
			row.Cells[2] = report.Int(zone.Count)
		}
		if format == report.GeoJSON {
			row.Geometry = areaGeometry(s.Grid, partsOf(zone))
		}
		return row
	})}
}

// partsOf returns the even-odd areas whose union a zone is.
func partsOf(zone jobs.Zone) [][][]geo.Point {
	if zone.Parts == nil {
		return [][][]geo.Point{zone.Rings}
	}
	return zone.Parts
}

func placesOfRings(grid geo.Grid, rings [][]geo.Point) [][]geo.Place {
	places := make([][]geo.Place, len(rings))
	for i, ring := range rings {
		for _, p := range ring {
			places[i] = append(places[i], grid.Place(p))
		}
	}
	return places
}

func placesOfParts(grid geo.Grid, parts [][][]geo.Point) (places [][][]geo.Place) {
	for _, rings := range parts {
		places = append(places, placesOfRings(grid, rings))
	}
	return places
}

func areaGeometry(grid geo.Grid, parts [][][]geo.Point) report.Geometry {
	var polygons [][][]report.Position
	for _, polygon := range plane.Nest(parts...) {
		rings := make([][]report.Position, len(polygon))
		for i, ring := range polygon {
			for _, p := range ring {
				rings[i] = append(rings[i], position(grid, p))
			}
		}
		polygons = append(polygons, rings)
	}
	return report.PolygonsWithHoles(polygons...)
}

func insidePicture(s scene) svgmap.Map {
	if s.role != s.Zones {
		return s.matches("Points in "+s.peer+"’s zones", "in a zone of "+s.peer+"’s")
	}
	layer, total := svgmap.Zones{Legend: svgmap.CountLegend{Counted: s.peer + "’s points in a zone", Uncounted: s.own + "’s zone"}}, 0
	for _, zone := range s.result.Zones {
		drawn := svgmap.Zone{
			Parts: placesOfParts(s.Grid, partsOf(zone)),
			Total: svgmap.Total{Name: zone.ID, Count: zone.Count, Counted: zone.Counted},
		}
		layer.Each, total = append(layer.Each, drawn), total+zone.Count
	}
	m, zones := svgmap.Map{Title: s.peer + "’s points by zone"}, s.own+"’s "+units.Plural(len(layer.Each), "zone")
	switch {
	case s.result.Any:
		m.Subtitle = fmt.Sprintf("%s has a point in %s. Where, and how many, is not revealed.", s.peer, zones)
	case s.MinCount > 0:
		layer.Legend.Uncounted = "Fewer than " + units.Count(s.MinCount)
		m.Subtitle = fmt.Sprintf("%s has %s in those of %s that hold %s or more.", s.peer, units.Plural(total, "point"), zones, units.Count(s.MinCount))
	default:
		m.Subtitle = fmt.Sprintf("%s has %s in %s.", s.peer, units.Plural(total, "point"), zones)
	}
	m.Layers = []svgmap.Layer{layer}
	return m
}
