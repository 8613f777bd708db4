package view

import (
	"context"
	"fmt"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/geometry/antimeridian"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var hullView = View{
	Job:   jobs.Hull,
	Short: "Find the outline around both sides' points (the convex hull)",
	Long: `Find the convex hull of both sides' points: the outline that a rubber band
would make around them, also called the minimum convex polygon.

--reveal says what a side learns:
  own     which of its own points are corners of the outline
  all     the whole outline, so the other side's corners too
  count   only how many corners there are
  area    only its area, to about one part in 2,000`,
	Example: `  # In two terminals on one machine
  smcgeo hull --role alice a.csv
  smcgeo hull --role bob b.csv

  # Between two machines, with the outline saved for QGIS
  smcgeo hull --role alice --listen :7766 --reveal all -o range.geojson a.csv
  smcgeo hull --role bob --connect alice.example.org:7766 --reveal all b.csv`,
	layout: layout{
		table:   hullTable,
		picture: hullPicture,
		curved:  func(s jobs.Settings) bool { return s.Center != nil },
	},
}

func hullTable(s scene, format report.Format) report.Table {
	var rows []report.Row
	columns := SiteColumns(s.Grid)
	switch {
	case s.Reveal == jobs.RevealArea:
		return oneCell("area", report.Number(areaText(s.result.Area)))
	case s.Reveal == jobs.RevealCount:
		return oneCell("count", report.Int(s.result.Count))
	case s.Reveal == jobs.RevealAll && format == report.GeoJSON:
		columns = []string{"count"}
		if n := len(s.result.Corners); n > 0 {
			rows = append(rows, report.Row{Cells: []report.Cell{report.Int(n)}, Geometry: outlineGeometry(s.Settings, s.result)})
		}
	case s.Reveal == jobs.RevealAll:
		columns = append([]string{"side"}, columns...)
		for _, corner := range s.result.Corners {
			rows = append(rows, Prefaced(string(corner.Side), SiteRow(s.Grid, corner)))
		}
	default:
		return report.Table{Columns: columns, Rows: func(emit func(report.Row) error) error {
			// Writing stops by itself when it is interrupted.
			return jobs.EachCorner(context.Background(), s.result, func(corner jobs.Site) error { return emit(SiteRow(s.Grid, corner)) })
		}}
	}
	return report.Table{Columns: columns, Rows: report.List(rows...)}
}

// outlinePlaces returns the corners of a hull, with longitudes that run on past 180 if it does.
func outlinePlaces(grid geo.Grid, result *jobs.Result) []geo.Place {
	places := placesOf(grid, result.Corners)
	for i, place := range places {
		if result.Crosses180 && place.X < 0 {
			places[i] = antimeridian.Shift(place, 1)
		}
	}
	return places
}

// outlineGeometry is hullGeometry, cut at longitude 180 if the hull was taken across it.
func outlineGeometry(s jobs.Settings, result *jobs.Result) report.Geometry {
	places := outlinePlaces(s.Grid, result)
	switch {
	case !result.Crosses180 || len(places) == 1:
		return hullGeometry(s, result.Corners)
	case len(places) == 2:
		return report.Lines(positions(globe.CutArc(places))...)
	}
	return report.Polygons(positions(globe.CutRing(append(places, places[0])))...)
}

func hullPicture(s scene) svgmap.Map {
	corners := s.result.Corners
	own, owned := s.marks(corners, record.Own, s.own+"’s corner")
	m := svgmap.Map{Title: "The joint hull", Layers: []svgmap.Layer{s.points, own}}
	switch s.Reveal {
	case jobs.RevealArea:
		m.Subtitle = fmt.Sprintf("The hull covers about %s. Its outline is not revealed.", s.area(s.result.Area))
	case jobs.RevealCount:
		m.Subtitle = fmt.Sprintf("The hull has %s. Where they are, and whose, is not revealed.", units.Plural(s.result.Count, "corner"))
	case jobs.RevealAll:
		peer, others := s.marks(corners, record.Peer, s.peer+"’s corner")
		m.Subtitle = fmt.Sprintf("The hull has %s: %s of %s’s and %s of %s’s. No other point of %[5]s’s is revealed.",
			units.Plural(len(corners), "corner"), units.Count(owned), s.own, units.Count(others), s.peer)
		outline := svgmap.Outline{Legend: "Hull of both sides’ points", Corners: outlinePlaces(s.Grid, s.result)}
		m.Layers = []svgmap.Layer{outline, s.points, own, peer}
	default:
		m.Subtitle = fmt.Sprintf("%s has %s at the corners of the hull. %s’s corners, and so the outline, are not revealed.",
			s.own, units.Plural(recordsAtCorners(s.result), "point"), s.peer)
	}
	return m
}

func recordsAtCorners(result *jobs.Result) (n int) {
	// An error here also stops the table, and then no map is saved.
	_ = jobs.EachCorner(context.Background(), result, func(jobs.Site) error {
		n++
		return nil
	})
	return n
}

// areaText writes an area to six figures, which is finer than it was rounded.
func areaText(area float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(area, 'g', 6, 64), 64) // what was formatted parses
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func (s scene) area(area float64) string {
	switch {
	case s.Grid.CRS() != geo.LonLat:
		return fourFigures(area) + " square " + s.unit
	case area >= 1e6:
		return fourFigures(area/1e6) + " km²"
	}
	return fourFigures(area) + " m²"
}
