package main

import (
	"fmt"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
)

var hullJob = job{
	name:  smcgeo.Hull,
	short: "Find the outline around both sides' points (the convex hull)",
	long: `Find the convex hull of both sides' points: the outline that a rubber band
would make around them, also called the minimum convex polygon.

--reveal says what a side learns:
  own     which of its own points are corners of the outline
  all     the whole outline, so the other side's corners too
  count   only how many corners there are`,
	example: `  # In two terminals on one machine
  smcgeo hull --role alice a.csv
  smcgeo hull --role bob b.csv

  # Between two machines, with the outline saved for QGIS
  smcgeo hull --role alice --listen :7766 --reveal all -o range.geojson a.csv
  smcgeo hull --role bob --connect alice.example.org:7766 --reveal all b.csv`,
	flags:   []string{"center"},
	table:   hullTable,
	picture: hullPicture,
}

func hullTable(s smcgeo.Settings, result *smcgeo.Result, format report.Format) report.Table {
	var rows []report.Row
	columns := siteColumns(s.Grid)
	switch {
	case s.Reveal == smcgeo.RevealCount:
		columns = []string{"count"}
		rows = append(rows, report.Row{Cells: []report.Cell{report.Int(result.Count)}})
	case s.Reveal == smcgeo.RevealAll && format == report.GeoJSON:
		columns = []string{"count"}
		if n := len(result.Corners); n > 0 {
			rows = append(rows, report.Row{Cells: []report.Cell{report.Int(n)}, Shape: hullShape(s, result.Corners)})
		}
	case s.Reveal == smcgeo.RevealAll:
		columns = append([]string{"side"}, columns...)
		for _, corner := range result.Corners {
			rows = append(rows, labelled(string(corner.Side), siteRow(s.Grid, corner)))
		}
	default:
		for _, corner := range result.Corners {
			rows = append(rows, siteRow(s.Grid, corner))
		}
	}
	return report.Table{Columns: columns, Rows: report.List(rows...)}
}

func hullPicture(s scene) svgmap.Map {
	corners := s.result.Corners
	own, owned := s.marks(corners, smcgeo.Own, s.own+"’s corner")
	m := svgmap.Map{Title: "The joint hull", Layers: []svgmap.Layer{s.points, own}}
	switch s.Reveal {
	case smcgeo.RevealCount:
		m.Subtitle = fmt.Sprintf("The hull has %s. Where they are, and whose, is not revealed.", plural(s.result.Count, "corner"))
	case smcgeo.RevealAll:
		peer, others := s.marks(corners, smcgeo.Peer, s.peer+"’s corner")
		m.Subtitle = fmt.Sprintf("The hull has %s: %s of %s’s and %s of %s’s. No other point of %[5]s’s is revealed.",
			plural(len(corners), "corner"), formatCount(owned), s.own, formatCount(others), s.peer)
		outline := svgmap.Outline{Legend: "Hull of both sides’ points", Corners: placesOf(s.Grid, corners)}
		m.Layers = []svgmap.Layer{outline, s.points, own, peer}
	default:
		m.Subtitle = fmt.Sprintf("%s has %s at the corners of the hull. %s’s corners, and so the outline, are not revealed.",
			s.own, plural(owned, "point"), s.peer)
	}
	return m
}
