package view

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

var annView = View{
	Job:   jobs.ANN,
	Short: "Find each point's nearest neighbour among both sides' points",
	Long: `Find, for each of your points, the nearest other point on either side.

--reveal says what a side learns about a neighbour that is the other side's:
  point   where it is, and how far
  label   its id (at most 32 bytes), but not its place or distance
  side    only that it is the other side's

Where the two sets of points mingle, "point" gives away many of them.`,
	Example: `  smcgeo ann --role alice clinics.csv
  smcgeo ann --role bob pharmacies.csv

  # See the traffic first: it is close to a megabyte a point
  smcgeo cost ann --points 2000,3500 --crs lonlat`,
	layout: layout{
		table:   annTable,
		picture: annPicture,
		curved:  onGlobe,
	},
}

func annTable(s scene, _ report.Format) report.Table {
	return report.Table{
		Columns: slices.Concat(SiteColumns(s.Grid), []string{"nn_side"}, prefixed("nn_", SiteColumns(s.Grid)...), []string{"distance"}),
		Rows:    rowsOf(s.result.Neighbors, func(n jobs.Neighbor) report.Row { return neighborRow(s.Settings, n) }),
	}
}

// neighborRow draws a line to a neighbour whose place is known, else a point.
func neighborRow(s jobs.Settings, n jobs.Neighbor) report.Row {
	row, nearest := SiteRow(s.Grid, n.Site), Prefaced(string(n.Nearest.Side), SiteRow(s.Grid, n.Nearest))
	if !n.Located {
		const known = 3 // side, row and id
		row.Cells = append(append(row.Cells, nearest.Cells[:known]...), report.Cell{}, report.Cell{}, report.Cell{})
		return row
	}
	row.Cells = append(append(row.Cells, nearest.Cells...), distanceCell(s, n.Distance))
	row.Geometry = lineGeometry(s, onGlobe(s), n.Point, n.Nearest.Point)
	return row
}

func annPicture(s scene) svgmap.Map {
	all := s.result.Neighbors
	links := func(side record.Side, whose string) svgmap.Links {
		return svgmap.Links{
			Legend: "Nearest is " + whose + "’s", Peer: side == record.Peer,
			Each: pick(all, func(n jobs.Neighbor) (svgmap.Link, bool) {
				return s.link(n.Site, n.Nearest), n.Located && n.Nearest.Side == side
			}),
		}
	}
	located := pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
		return s.mark(n.Nearest), n.Located && n.Nearest.Side == record.Peer
	})
	hidden := pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
		mark := s.mark(n.Site)
		if n.Nearest.ID != "" {
			mark.Name += " → " + n.Nearest.ID
		}
		return mark, !n.Located && n.Nearest.Side == record.Peer
	})
	// These are the side's points again, with their ids, except where a ring bears it.
	named := svgmap.Marks{Symbol: svgmap.Nothing, Each: pick(all, func(n jobs.Neighbor) (svgmap.Mark, bool) {
		return s.mark(n.Site), len(all) <= svgmap.MaxNames && (n.Located || n.Nearest.Side == "")
	})}
	return svgmap.Map{
		Title: "Each point’s nearest neighbour",
		Subtitle: fmt.Sprintf("%s has %s, %s with a nearest neighbour that is %s’s.",
			s.own, units.Plural(len(all), "point"), units.Count(count(located)+count(hidden)), s.peer),
		Layers: []svgmap.Layer{
			s.points, links(record.Own, s.own), links(record.Peer, s.peer), named,
			svgmap.Marks{Legend: s.peer + "’s point", Symbol: svgmap.Diamond, Each: located},
			svgmap.Marks{Legend: "Nearest is " + s.peer + "’s, at a place not revealed", Symbol: svgmap.Ring, Each: hidden},
		},
	}
}
