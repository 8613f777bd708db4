package view

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
)

// found completes "a point", for one that finds a site of the peer's.
func (s scene) found() string { return fmt.Sprintf(s.words().Found, s.peer) }

// words are those of the match, with distances as a map writes them.
func (s scene) words() join.Words { return s.question.Match.Words(s.question, s.distance) }

// foundPicture draws this side's points, and says how many of them find a site.
func (s scene) foundPicture(points int) svgmap.Map {
	return svgmap.Map{
		Title:    "Points " + s.found(),
		Subtitle: fmt.Sprintf("%s has %s %s.", s.own, units.Plural(points, "point"), s.found()),
		Layers:   []svgmap.Layer{s.points},
	}
}

func countTable(s scene, _ report.Format) report.Table {
	return oneCell("count", report.Int(s.result.Count))
}

func countPicture(s scene) svgmap.Map {
	m := s.foundPicture(s.result.Count)
	m.Subtitle += " Which they are is not revealed."
	return m
}

func anyTable(s scene, _ report.Format) report.Table {
	return oneCell("any", report.Bool(s.result.Any))
}

func anyPicture(s scene) svgmap.Map {
	if len(s.result.Zones) > 0 {
		return s.zonesPicture()
	}
	m := s.foundPicture(0)
	if s.result.Any {
		m.Subtitle = fmt.Sprintf("%s has a point %s. Which, and how many, is not revealed.", s.own, s.found())
	}
	return m
}

func recordsTable(s scene, _ report.Format) report.Table {
	return report.Table{Columns: s.recordColumns(), Rows: rowsOf(s.result.Matches, s.recordRow)}
}

func (s scene) hasTimes() bool { return s.Time != nil || s.During }

func (s scene) recordColumns() []string {
	if s.hasTimes() {
		return append(SiteColumns(s.Grid), "time")
	}
	return SiteColumns(s.Grid)
}

func (s scene) recordRow(r join.Row) report.Row {
	row := SiteRow(s.Grid, r.Site)
	if s.hasTimes() {
		row.Cells = append(row.Cells, TimeCell(r.Time))
	}
	return row
}

func recordsPicture(s scene) svgmap.Map {
	m := s.foundPicture(len(s.result.Matches))
	m.Layers = append(m.Layers, svgmap.Marks{
		Legend: "Point " + s.found(), Symbol: svgmap.Ring,
		Each: pick(s.result.Matches, func(r join.Row) (svgmap.Mark, bool) { return s.mark(r.Site), true }),
	})
	return m
}
