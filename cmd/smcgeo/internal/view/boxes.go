package view

import (
	"fmt"
	"math"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const countsHelp = `

Each side can subtract its own points from a count, and so learns how many of
the other's are in that box, even if they are fewer than K. With --min-count 1
every point is given away.`

var quadtreeView = View{
	Job:   jobs.Quadtree,
	Short: "Map how dense both sides' points are together (a quadtree)",
	Long: `Make a joint density map. The grid is cut into four boxes, and each of those
again, wherever there are points. A side learns the boxes that hold --min-count K
points or more, with their counts.` + countsHelp,
	Example: `  smcgeo quadtree --role alice --min-count 20 -o density.geojson cases.csv
  smcgeo quadtree --role bob --min-count 20 cases.csv`,
	layout: layout{
		table:   quadtreeTable,
		picture: quadtreePicture,
	},
}

var wspdView = View{
	Job:   jobs.WSPD,
	Short: "Pair up clusters of both sides' points (well-separated pairs)",
	Long: `Find pairs of quadtree boxes that are far apart for their size, such that any
two places are in one pair. A side learns the pairs in which both boxes hold
--min-count K points or more, with their counts.` + countsHelp,
	Example: `  smcgeo wspd --role alice --min-count 20 depots.csv
  smcgeo wspd --role bob --min-count 20 stops.csv`,
	layout: layout{
		table:   wspdTable,
		picture: wspdPicture,
	},
}

func quadtreeTable(s scene, _ report.Format) report.Table {
	return report.Table{
		Columns: append([]string{"node", "parent"}, boxColumns("")...),
		Rows: func(emit func(report.Row) error) error {
			for i, node := range s.result.Nodes {
				links := []report.Cell{report.Int(i + 1), {}}
				if node.Parent >= 0 {
					links[1] = report.Int(node.Parent + 1)
				}
				if err := emit(report.Row{Cells: append(links, boxCells(s.Grid, node.Box)...), Geometry: boxGeometry(s.Grid, node.Box)}); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

func wspdTable(s scene, _ report.Format) report.Table {
	return report.Table{
		Columns: append(boxColumns("a_"), boxColumns("b_")...),
		Rows: rowsOf(s.result.BoxPairs, func(pair [2]jobs.Box) report.Row {
			return report.Row{Cells: append(boxCells(s.Grid, pair[0]), boxCells(s.Grid, pair[1])...), Geometry: boxGeometry(s.Grid, pair[:]...)}
		}),
	}
}

func boxColumns(prefix string) []string {
	return prefixed(prefix, "xmin", "ymin", "size", "count")
}

func boxCells(grid geo.Grid, b jobs.Box) []report.Cell {
	at := position(grid, b.Corner)
	return []report.Cell{report.Number(at.X), report.Number(at.Y), report.Number(grid.FormatSteps(b.Size)), report.Int(b.Count)}
}

func quadtreePicture(s scene) svgmap.Map {
	nodes := s.result.Nodes
	m := svgmap.Map{
		Title:    "The joint density",
		Subtitle: fmt.Sprintf("No box of the quadtree holds %s or more.", units.Plural(s.MinCount, "point")),
		Layers: []svgmap.Layer{svgmap.Density{
			Legend: "Both sides’ points",
			Each: pick(nodes, func(n jobs.Node) (svgmap.Node, bool) {
				return svgmap.Node{Box: s.box(n.Box), Count: n.Count, Parent: n.Parent}, true
			}),
		}, s.points},
	}
	if len(nodes) > 0 {
		m.Subtitle = fmt.Sprintf("The two sides have %s. Quadtree boxes that hold %s or more: %s.",
			units.Plural(nodes[0].Count, "point"), units.Count(s.MinCount), units.Count(len(nodes)))
	}
	return m
}

func wspdPicture(s scene) svgmap.Map {
	pairs := s.result.BoxPairs
	boxes := func(yield func(geo.Box) bool) {
		for _, pair := range pairs {
			if !yield(s.box(pair[0])) || !yield(s.box(pair[1])) {
				return
			}
		}
	}
	centre := func(b jobs.Box) geo.Place {
		box := s.box(b)
		return geo.Place{X: (box.Min.X + box.Max.X) / 2, Y: (box.Min.Y + box.Max.Y) / 2}
	}
	return svgmap.Map{
		Title: "The joint pairing of clusters",
		Subtitle: fmt.Sprintf("%s of well-separated boxes, each box with %s or more of the two sides’ points.",
			units.Plural(len(pairs), "pair"), units.Count(s.MinCount)),
		Layers: []svgmap.Layer{
			svgmap.Links{Legend: "Line between the boxes of a pair", Peer: true, Each: pick(pairs, func(pair [2]jobs.Box) (svgmap.Link, bool) {
				a, b := centre(pair[0]), centre(pair[1])
				if s.Grid.CRS() == geo.LonLat { // go the short way round
					b.X = a.X + math.Remainder(b.X-a.X, 360)
				}
				return svgmap.Link{a, b}, true
			})},
			svgmap.Boxes{Legend: "Box", Each: boxes}, s.points,
		},
	}
}
