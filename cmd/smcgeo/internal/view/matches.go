package view

import (
	"cmp"
	"fmt"
	"strings"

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
	case s.Reveal == jobs.RevealLabel:
		records := byRecord(s.result.Matches)
		m.Subtitle = some(len(records))
		m.Layers = s.labelledRecords(records)
	default:
		m.Subtitle = some(len(s.result.Matches))
		m.Layers = append(m.Layers, svgmap.Marks{
			Legend: "Point " + where, Symbol: svgmap.Ring,
			Each: pick(s.result.Matches, func(match jobs.Match) (svgmap.Mark, bool) { return s.mark(match.Site), true }),
		})
	}
	return m
}

// A labelledRecord is one of this side's records, with the labels of all its matches.
type labelledRecord struct {
	jobs.Site
	labels []string
}

// byRecord gathers the matches of each record, which follow one another.
func byRecord(matches []jobs.Match) (records []labelledRecord) {
	for i, match := range matches {
		if i == 0 || match.Site != matches[i-1].Site {
			records = append(records, labelledRecord{Site: match.Site})
		}
		last := &records[len(records)-1]
		last.labels = append(last.labels, labelOf(match))
	}
	return records
}

func (s scene) labelledRecords(records []labelledRecord) []svgmap.Layer {
	legend := "In the zone"
	if s.Job == jobs.Within {
		legend = "Within reach of"
	}
	places := pick(records, func(r labelledRecord) (svgmap.Labelled, bool) {
		return svgmap.Labelled{At: s.Grid.Place(r.Point), Labels: r.labels}, true
	})
	names := pick(records, func(r labelledRecord) (svgmap.Mark, bool) {
		mark := s.mark(r.Site)
		mark.Name += " → " + strings.Join(r.labels, ", ")
		return mark, true
	})
	return s.labelled(legend, places, names)
}
