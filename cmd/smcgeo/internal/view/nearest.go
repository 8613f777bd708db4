package view

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
)

var nearestView = View{
	Job:   jobs.Nearest,
	Short: "Find the other side's nearest point to each of yours",
	Long: `Find, for each of your records, the nearest of the other side's points.

--reveal says what a side learns of that point:
  point      where it is, and how far
  label      its id (at most 32 bytes), from the column that --id-column names
  distance   only how far, rounded up to a multiple of --round

Where the two sets of points mingle, "point" gives away many of them.`,
	Example: `  # How far is each patient from the nearest clinic, to 500 m?
  smcgeo nearest --role alice --to alice --reveal distance --round 500m patients.csv
  smcgeo nearest --role bob --to alice --reveal distance --round 500m clinics.csv`,
	table:   nearestTable,
	picture: nearestPicture,
	curved:  onGlobe,
}

func nearestTable(s jobs.Settings, result *jobs.Result, _ report.Format) report.Table {
	columns := SiteColumns(s.Grid)
	return report.Table{
		Columns: slices.Concat(columns, []string{"found"}, prefixed("nn_", columns[1:]...), []string{"distance"}),
		Rows: rowsOf(result.Neighbors, func(n jobs.Neighbor) report.Row {
			row, found := SiteRow(s.Grid, n.Site), n.Nearest.Side == jobs.Peer
			var x, y, distance report.Cell
			if n.Located {
				at := position(s.Grid, n.Nearest.Point)
				x, y, row.Geometry = report.Number(at.X), report.Number(at.Y), lineGeometry(s, onGlobe(s), n.Point, n.Nearest.Point)
			}
			if found && s.Reveal != jobs.RevealLabel {
				distance = distanceCell(s, n.Distance)
			}
			row.Cells = append(row.Cells, report.Bool(found), report.Text(n.Nearest.ID), x, y, distance)
			return row
		}),
	}
}

func nearestPicture(s scene) svgmap.Map {
	all := s.result.Neighbors
	found := pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
		mark := s.mark(n.Site)
		switch s.Reveal {
		case jobs.RevealLabel:
			mark.Name += " → " + n.Nearest.ID
		case jobs.RevealDistance:
			mark.Name += " ≤ " + s.distance(n.Distance)
		}
		return mark, n.Nearest.Side == jobs.Peer
	})
	m := svgmap.Map{
		Title:    s.peer + "’s nearest point to each of " + s.own + "’s",
		Subtitle: fmt.Sprintf("%s has %s, and one was found for %s", s.own, units.Plural(len(all), "point"), units.Count(count(found))),
	}
	if s.MaxDistance != nil {
		m.Subtitle += " within " + s.distance(s.MaxDistance.Value)
	}
	m.Subtitle += "."

	switch s.Reveal {
	case jobs.RevealLabel:
		places := pick(all, func(n jobs.Neighbor) (svgmap.Labelled, bool) {
			return svgmap.Labelled{At: s.Grid.Place(n.Point), Labels: []string{n.Nearest.ID}}, n.Nearest.Side == jobs.Peer
		})
		m.Layers = s.labelled("Nearest is", places, found)
	case jobs.RevealDistance:
		m.Layers = append([]svgmap.Layer{s.points}, s.nearerHalf(all)...)
		m.Layers = append(m.Layers, svgmap.Marks{Symbol: svgmap.Nothing, Each: found})
	default:
		m.Layers = []svgmap.Layer{
			svgmap.Links{Legend: "Line to the nearest", Peer: true, Each: pick(all, func(n jobs.Neighbor) (svgmap.Link, bool) {
				return s.link(n.Site, n.Nearest), n.Located
			})},
			s.points, svgmap.Marks{Symbol: svgmap.Nothing, Each: found},
			svgmap.Marks{Legend: s.peer + "’s point", Symbol: svgmap.Diamond, Each: pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
				return s.mark(n.Nearest), n.Located
			})},
		}
	}
	return m
}

// nearerHalf rings the points whose distance is at most the median.
func (s scene) nearerHalf(all []jobs.Neighbor) []svgmap.Layer {
	distances := slices.Sorted(pick(all, func(n jobs.Neighbor) (float64, bool) { return n.Distance, n.Nearest.Side == jobs.Peer }))
	if len(distances) == 0 {
		return nil
	}
	median := distances[(len(distances)-1)/2]
	return []svgmap.Layer{svgmap.Marks{
		Legend: "Within " + s.distance(median) + ", the median", Symbol: svgmap.Ring,
		Each: pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
			return svgmap.Mark{At: s.Grid.Place(n.Point)}, n.Nearest.Side == jobs.Peer && n.Distance <= median
		}),
	}}
}
