package view

import (
	"strings"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
)

func idsTable(s scene, format report.Format) report.Table {
	if s.question.Match.ListsEveryPoint {
		return nearestTable(s, format)
	}
	return report.Table{Columns: append(s.recordColumns(), s.question.Match.IDColumn), Rows: rowsOf(s.result.Matches, func(r join.Row) report.Row {
		row := s.recordRow(r)
		row.Cells = append(row.Cells, report.Text(r.PeerID))
		return row
	})}
}

// A labelledRecord is one of this side's records, with all the ids that it found.
type labelledRecord struct {
	jobs.Site
	labels []string
}

// byRecord gathers the ids of each record, whose rows follow one another.
func byRecord(rows []join.Row) (records []labelledRecord) {
	for i, r := range rows {
		if !r.Found {
			continue
		}
		if i == 0 || r.Row != rows[i-1].Row || r.Point != rows[i-1].Point {
			records = append(records, labelledRecord{Site: r.Site})
		}
		last := &records[len(records)-1]
		last.labels = append(last.labels, r.PeerID)
	}
	return records
}

func idsPicture(s scene) svgmap.Map {
	records := byRecord(s.result.Matches)
	places := pick(records, func(r labelledRecord) (svgmap.Labelled, bool) {
		return svgmap.Labelled{At: s.Grid.Place(r.Point), Labels: r.labels}, true
	})
	names := pick(records, func(r labelledRecord) (svgmap.Mark, bool) {
		mark := s.mark(r.Site)
		mark.Name += " → " + strings.Join(r.labels, ", ")
		return mark, true
	})
	m := s.foundPicture(len(records))
	s.points.Faint = true
	m.Layers = []svgmap.Layer{s.points, svgmap.Labels{Legend: s.words().Legend, Each: places}, svgmap.Marks{Symbol: svgmap.Nothing, Each: names}}
	return m
}
