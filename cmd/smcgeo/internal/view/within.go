package view

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/jobs"
)

var withinView = View{
	Job:   jobs.Within,
	Short: "Find which of your points are near one of the other side's, in place and time",
	Long: `Find which of your records have a point of the other side's within --distance.
With --time, that same point must also be that near in time: a contact.

--reveal says what a side learns:
  own     which of its own records have one
  count   only how many do
  any     only whether one does

A side is not told which of the other's points was near, or how many were.`,
	Example: `  # Which of my animals came within 50 m of one of yours, within ten minutes?
  smcgeo within --role alice --distance 50m --time 10m a.csv
  smcgeo within --role bob --distance 50m --time 10m b.csv`,
	table:   matchTable,
	picture: withinPicture,
}

// matchTable lays out the records that a question singled out, or their number, or
// whether there is one.
func matchTable(s jobs.Settings, result *jobs.Result, _ report.Format) report.Table {
	switch s.Reveal {
	case jobs.RevealCount:
		return oneCell("count", report.Int(result.Count))
	case jobs.RevealAny:
		return oneCell("any", report.Bool(result.Any))
	}
	columns := SiteColumns(s.Grid)
	if s.Time != nil {
		columns = append(columns, "time")
	}
	return report.Table{Columns: columns, Rows: rowsOf(result.Matches, func(m jobs.Match) report.Row {
		row := SiteRow(s.Grid, m.Site)
		if s.Time != nil {
			row.Cells = append(row.Cells, TimeCell(m.Time))
		}
		return row
	})}
}

func withinPicture(s scene) svgmap.Map {
	reach := s.distance(s.Distance.Value)
	if s.Time != nil {
		reach += " and " + units.Duration(*s.Time)
	}
	return s.matches("Points within "+reach+" of "+s.peer+"’s", "within reach of one of "+s.peer+"’s")
}

// matches draws what matchTable lays out. The records that matched are where.
func (s scene) matches(title, where string) svgmap.Map {
	m := svgmap.Map{Title: title, Layers: []svgmap.Layer{s.points}}
	some := func(n int) string { return fmt.Sprintf("%s has %s %s.", s.own, units.Plural(n, "point"), where) }
	switch {
	case s.Reveal == jobs.RevealCount:
		m.Subtitle = some(s.result.Count) + " Which they are is not revealed."
	case s.Reveal == jobs.RevealAny && s.result.Any:
		m.Subtitle = fmt.Sprintf("%s has a point %s. Which, and how many, is not revealed.", s.own, where)
	default:
		m.Subtitle = some(len(s.result.Matches))
		m.Layers = append(m.Layers, svgmap.Marks{
			Legend: "Point " + where, Symbol: svgmap.Ring,
			Each: pick(s.result.Matches, func(match jobs.Match) (svgmap.Mark, bool) { return s.mark(match.Site), true }),
		})
	}
	return m
}
