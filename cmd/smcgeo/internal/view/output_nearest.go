package view

import (
	"fmt"
	"iter"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
)

// nearestTable has a row for every point, with as much of its one site as was revealed.
func nearestTable(s scene, _ report.Format) report.Table {
	columns, wants := SiteColumns(s.Grid), s.question.Output.Wants
	return report.Table{
		Columns: slices.Concat(columns, []string{"found", s.question.Match.IDColumn}, prefixed("nn_", columns[2:]...), []string{"distance"}),
		Rows: rowsOf(s.result.Matches, func(r join.Row) report.Row {
			row := SiteRow(s.Grid, r.Site)
			var x, y, distance report.Cell
			if r.Found && wants.Place {
				at := position(s.Grid, r.PeerPoint)
				x, y, row.Geometry = report.Number(at.X), report.Number(at.Y), lineGeometry(s.Settings, onGlobe(s.Settings), r.Point, r.PeerPoint)
			}
			if r.Found && (wants.Place || wants.Square) {
				distance = distanceCell(s.Settings, r.Distance)
			}
			row.Cells = append(row.Cells, report.Bool(r.Found), report.Text(r.PeerID), x, y, distance)
			return row
		}),
	}
}

// pickFound returns what convert makes of each row that found a site.
func pickFound[T any](s scene, convert func(join.Row) T) iter.Seq[T] {
	return pick(s.result.Matches, func(r join.Row) (T, bool) { return convert(r), r.Found })
}

// nearestPicture has only the headings.
func (s scene) nearestPicture() svgmap.Map {
	found := count(pickFound(s, func(r join.Row) int { return r.Row }))
	return svgmap.Map{
		Title:    s.peer + "’s nearest point to each of " + s.own + "’s",
		Subtitle: fmt.Sprintf("%s has %s, %s %s.", s.own, units.Plural(len(s.result.Matches), "point"), units.Count(found), s.found()),
	}
}

func placePicture(s scene) svgmap.Map {
	links := pickFound(s, func(r join.Row) svgmap.Link { return svgmap.Link{s.Grid.Place(r.Point), s.Grid.Place(r.PeerPoint)} })
	names := pickFound(s, func(r join.Row) svgmap.Mark { return s.mark(r.Site) })
	sites := pickFound(s, func(r join.Row) svgmap.Mark { return svgmap.Mark{At: s.Grid.Place(r.PeerPoint)} })
	m := s.nearestPicture()
	m.Layers = []svgmap.Layer{
		svgmap.Links{Legend: "Line to the nearest", Peer: true, Each: links},
		s.points, svgmap.Marks{Symbol: svgmap.Nothing, Each: names},
		svgmap.Marks{Legend: s.peer + "’s point", Symbol: svgmap.Diamond, Each: sites},
	}
	return m
}

func distancePicture(s scene) svgmap.Map {
	names := pickFound(s, func(r join.Row) svgmap.Mark {
		mark := s.mark(r.Site)
		mark.Name += " ≤ " + s.distance(r.Distance)
		return mark
	})
	m := s.nearestPicture()
	m.Layers = append([]svgmap.Layer{s.points}, s.nearerHalf()...)
	m.Layers = append(m.Layers, svgmap.Marks{Symbol: svgmap.Nothing, Each: names})
	return m
}

// nearerHalf rings the points whose distance is at most the median.
func (s scene) nearerHalf() []svgmap.Layer {
	distances := slices.Sorted(pickFound(s, func(r join.Row) float64 { return r.Distance }))
	if len(distances) == 0 {
		return nil
	}
	median := distances[(len(distances)-1)/2]
	return []svgmap.Layer{svgmap.Marks{
		Legend: "Within " + s.distance(median) + ", the median", Symbol: svgmap.Ring,
		Each: pick(s.result.Matches, func(r join.Row) (svgmap.Mark, bool) {
			return svgmap.Mark{At: s.Grid.Place(r.Point)}, r.Found && r.Distance <= median
		}),
	}}
}
