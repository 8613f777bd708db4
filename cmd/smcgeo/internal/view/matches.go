package view

import (
	"cmp"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
)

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
	if s.Reveal == jobs.RevealLabel {
		columns = append(columns, labelColumn(s.Job))
	}
	return report.Table{Columns: columns, Rows: rowsOf(result.Matches, func(m jobs.Match) report.Row {
		row := SiteRow(s.Grid, m.Site)
		if s.Time != nil {
			row.Cells = append(row.Cells, TimeCell(m.Time))
		}
		if s.Reveal == jobs.RevealLabel {
			row.Cells = append(row.Cells, report.Text(labelOf(m)))
		}
		return row
	})}
}

// labelColumn names what RevealLabel adds to a match, and labelOf gives it.
func labelColumn(job jobs.Job) string {
	if job == jobs.Within {
		return "peer_id"
	}
	return "zone"
}

func labelOf(m jobs.Match) string { return cmp.Or(m.Zone, m.PeerID) }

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
			Each: pick(s.result.Matches, func(match jobs.Match) (svgmap.Mark, bool) {
				mark := s.mark(match.Site)
				if match.Zone != "" {
					mark.Name += " → " + match.Zone
				}
				return mark, true
			}),
		})
	}
	return m
}
