package view

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
)

var closestView = View{
	Job:   jobs.Closest,
	Short: "Find the two points that are closest together",
	Long: `Find the closest two of both sides' points. They may both belong to one side,
unless --across asks for the closest pair with one point from each.

--reveal says what a side learns:
  point      where the two are, whose they are, and how far apart
  distance   only how far apart they are, to one step of the grid`,
	Example: `  smcgeo closest --role alice --reveal distance a.csv
  smcgeo closest --role bob --reveal distance b.csv`,
	layout: layout{
		table:   closestTable,
		picture: closestPicture,
		curved:  onGlobe,
	},
}

func closestTable(s scene, format report.Format) report.Table {
	if s.Reveal == jobs.RevealDistance {
		var rows []report.Row
		if s.result.Distance != nil {
			rows = append(rows, report.Row{Cells: []report.Cell{distanceCell(s.Settings, *s.result.Distance)}})
		}
		return report.Table{Columns: []string{"distance"}, Rows: report.List(rows...)}
	}
	columns := append([]string{"side"}, SiteColumns(s.Grid)...)
	if format == report.GeoJSON {
		return report.Table{
			Columns: slices.Concat(prefixed("a_", columns...), prefixed("b_", columns...), []string{"distance"}),
			Rows:    report.List(pairLine(s.Settings, s.result)...),
		}
	}
	return report.Table{
		Columns: append(columns, "distance"),
		Rows: rowsOf(s.result.Pair, func(site jobs.Site) report.Row {
			row := Prefaced(string(site.Side), SiteRow(s.Grid, site))
			row.Cells = append(row.Cells, distanceCell(s.Settings, *s.result.Distance))
			return row
		}),
	}
}

// pairLine returns the pair as one row with a line for its shape, if there is a pair.
func pairLine(s jobs.Settings, result *jobs.Result) []report.Row {
	if len(result.Pair) == 0 {
		return nil
	}
	row := report.Row{Geometry: lineGeometry(s, onGlobe(s), result.Pair[0].Point, result.Pair[1].Point)}
	row.Kept = keptOfPair(result.Pair[0], result.Pair[1])
	for _, site := range result.Pair {
		row.Cells = append(row.Cells, Prefaced(string(site.Side), SiteRow(s.Grid, site)).Cells...)
	}
	row.Cells = append(row.Cells, distanceCell(s, *result.Distance))
	return []report.Row{row}
}

func closestPicture(s scene) svgmap.Map {
	m := svgmap.Map{Title: "The closest pair", Layers: []svgmap.Layer{s.points}}
	if s.Across {
		m.Title += " across the two sides"
	}
	if s.result.Distance == nil && s.Across {
		m.Subtitle = "There is no pair: one side has no points."
		return m
	}
	if s.result.Distance == nil {
		m.Subtitle = "There is no pair: the two sides have fewer than two points between them."
		return m
	}
	distance, pair := s.distance(*s.result.Distance), s.result.Pair
	if len(pair) == 0 {
		m.Subtitle = fmt.Sprintf("The closest two points are %s apart. Where they are, and whose, is not revealed.", distance)
		return m
	}
	own, owned := s.marks(pair, record.Own, s.own+"’s point of the pair")
	peer, _ := s.marks(pair, record.Peer, s.peer+"’s point of the pair")
	whose := [...]string{"Both are " + s.peer + "’s", "One is " + s.own + "’s and one is " + s.peer + "’s", "Both are " + s.own + "’s"}
	m.Subtitle = fmt.Sprintf("The closest two points are %s apart. %s.", distance, whose[owned])
	link := s.link(pair[0], pair[1])
	m.Layers = append(m.Layers,
		svgmap.Links{Peer: owned < 2, Each: slices.Values([]svgmap.Link{link})}, peer, own,
		svgmap.Callout{Link: link, Text: distance})
	return m
}
