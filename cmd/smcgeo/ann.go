package main

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var annJob = job{
	name:  smcgeo.ANN,
	short: "Find each point's nearest neighbour among both sides' points",
	long: `Find, for each of your points, the nearest other point on either side.

--reveal says what a side learns about a neighbour that is the other side's:
  point   where it is, and how far
  label   its id (at most 32 bytes), but not its place or distance
  side    only that it is the other side's

Where the two sets of points mingle, "point" gives away many of them.`,
	example: `  smcgeo ann --role alice clinics.csv
  smcgeo ann --role bob pharmacies.csv

  # See the traffic first: it is close to a megabyte a point
  smcgeo cost ann --points 2000,3500 --crs lonlat`,
	flags:   []string{"metric", "slots"},
	table:   annTable,
	picture: annPicture,
}

func annTable(s smcgeo.Settings, result *smcgeo.Result, _ report.Format) report.Table {
	return report.Table{
		Columns: slices.Concat(siteColumns(s.Grid), []string{"nn_side"}, prefixed("nn_", siteColumns(s.Grid)...), []string{"distance"}),
		Rows:    rowsOf(result.Neighbors, func(n smcgeo.Neighbor) report.Row { return neighborRow(s, n) }),
	}
}

// neighborRow draws a line to a neighbour whose place is known, else a point.
func neighborRow(s smcgeo.Settings, n smcgeo.Neighbor) report.Row {
	row, nearest := siteRow(s.Grid, n.Site), labelled(string(n.Nearest.Side), siteRow(s.Grid, n.Nearest))
	if !n.Located {
		const known = 3 // side, row and id
		row.Cells = append(append(row.Cells, nearest.Cells[:known]...), report.Cell{}, report.Cell{}, report.Cell{})
		return row
	}
	row.Cells = append(append(row.Cells, nearest.Cells...), distanceCell(s, n.Distance))
	row.Shape = lineShape(s, n.Point, n.Nearest.Point)
	return row
}

// onSphere reports whether distances are in metres along great circles.
func onSphere(s smcgeo.Settings) bool { return s.Grid.CRS() == geo.LonLat && s.Metric != smcgeo.Plane }

func annPicture(s scene) svgmap.Map {
	all := s.result.Neighbors
	links := func(side smcgeo.Side, whose string) svgmap.Links {
		return svgmap.Links{
			Legend: "Nearest is " + whose + "’s", Peer: side == smcgeo.Peer,
			Each: pick(all, func(n smcgeo.Neighbor) (svgmap.Link, bool) {
				return s.link(n.Site, n.Nearest), n.Located && n.Nearest.Side == side
			}),
		}
	}
	located := pick(all, func(n smcgeo.Neighbor) (svgmap.Mark, bool) {
		return s.mark(n.Nearest), n.Located && n.Nearest.Side == smcgeo.Peer
	})
	hidden := pick(all, func(n smcgeo.Neighbor) (svgmap.Mark, bool) {
		mark := s.mark(n.Site)
		if n.Nearest.ID != "" {
			mark.Name += " → " + n.Nearest.ID
		}
		return mark, !n.Located && n.Nearest.Side == smcgeo.Peer
	})
	// These are the side's points again, with their ids, except where a ring bears it.
	named := svgmap.Marks{Symbol: svgmap.Nothing, Each: pick(all, func(n smcgeo.Neighbor) (svgmap.Mark, bool) {
		return s.mark(n.Site), len(all) <= svgmap.MaxNames && (n.Located || n.Nearest.Side == "")
	})}
	return svgmap.Map{
		Title: "Each point’s nearest neighbour",
		Subtitle: fmt.Sprintf("%s has %s, %s with a nearest neighbour that is %s’s.",
			s.own, plural(len(all), "point"), formatCount(count(located)+count(hidden)), s.peer),
		Layers: []svgmap.Layer{
			s.points, links(smcgeo.Own, s.own), links(smcgeo.Peer, s.peer), named,
			svgmap.Marks{Legend: s.peer + "’s point", Symbol: svgmap.Diamond, Each: located},
			svgmap.Marks{Legend: "Nearest is " + s.peer + "’s, at a place not revealed", Symbol: svgmap.Ring, Each: hidden},
		},
	}
}
