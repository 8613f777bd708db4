package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// linesPicture shades zones and shapes, or sizes points, by their counts along all axes.
func linesPicture(s scene) svgmap.Map {
	table := s.result.Table
	lines := units.Plural(len(table.Lines), s.question.LineNoun)
	if !s.listsOwn {
		return svgmap.Map{
			Title: s.own + "’s own points", Layers: []svgmap.Layer{s.points},
			Notes:    []string{"These are the exact places of records, and not the table. Do not publish this map."},
			Subtitle: fmt.Sprintf("The table has %s of %s’s. %s learns their ids, and not their places.", lines, s.peer, s.own),
		}
	}
	counted := s.peer + "’s points"
	if table.IsDistinct {
		counted = s.peer + "’s individuals"
	}
	m := svgmap.Map{Title: counted + " by site", Subtitle: fmt.Sprintf("A point counts %s. %s’s table has %s.", s.words().Rule, s.own, lines)}
	legend := svgmap.CountLegend{Counted: strings.Join(append([]string{counted}, scopesOf(table)...), ", ")}
	m.Notes = cautions(table)
	if s.MinCount > 0 {
		legend.Uncounted = "Left empty: every count is below " + units.Count(s.MinCount)
		legend.Partial = "A total with + leaves out counts below " + units.Count(s.MinCount)
	}
	if s.question.Match.HasZones {
		m.Title = counted + " by zone"
	}
	if s.question.Match.HasZones || slices.ContainsFunc(table.Lines, hasShapes) {
		m.Layers = []svgmap.Layer{s.shadedLines(legend)}
	} else {
		m.Layers = append(s.mergedSites(), s.sizedLines(legend))
	}
	return m
}

func hasShapes(line join.Line) bool { return len(line.Polygons)+len(line.Paths) > 0 }

// scopesOf lists what the total of a line adds up.
func scopesOf(table *join.Table) (scopes []string) {
	for _, axis := range table.Axes {
		scopes = append(scopes, axis.Scope)
	}
	return slices.Compact(scopes)
}

// cautions say where the total of a line is not what a reader would take it for.
func cautions(table *join.Table) (notes []string) {
	hasSeveralCells := len(table.Lines) > 0 && len(table.Lines[0].Cells) > 1
	if table.IsNoisy {
		note := fmt.Sprintf("These counts are noisy. Each has a margin of %s either way, 95%% of the time.", units.Count(table.Margin))
		if hasSeveralCells {
			note += fmt.Sprintf(" A total here adds %s of them, and so strays further.", units.Count(len(table.Lines[0].Cells)))
		}
		notes = append(notes, note)
	}
	if table.IsDistinct && hasSeveralCells {
		notes = append(notes, "A total counts a person once for each band or group that they are in.")
	}
	return notes
}

// totalsOf returns that of each line. It is named by its row if its id is empty or shared.
func totalsOf(lines []join.Line) []svgmap.Total {
	uses := map[string]int{}
	for _, line := range lines {
		uses[line.ID]++
	}
	totals := make([]svgmap.Total, len(lines))
	for i, line := range lines {
		totals[i] = totalOf(line)
		if line.ID == "" || uses[line.ID] > 1 {
			totals[i].Name = fmt.Sprintf("row %d", line.Row)
		}
	}
	return totals
}

// totalOf adds up the cells of a line that were not left empty.
func totalOf(line join.Line) svgmap.Total {
	total, blanks := svgmap.Total{Name: line.ID, Count: line.Count}, 0
	for _, cell := range line.Cells {
		if cell.IsBlank {
			blanks++
		}
	}
	total.Counted = blanks == 0 || blanks < len(line.Cells)
	total.IsPartial = total.Counted && blanks > 0
	return total
}

func (s scene) shadedLines(legend svgmap.CountLegend) svgmap.Zones {
	layer := svgmap.Zones{Legend: legend}
	totals := totalsOf(s.result.Table.Lines)
	for i, line := range s.result.Table.Lines {
		layer.Each = append(layer.Each, svgmap.Zone{Parts: placesOfParts(s.Grid, line.Polygons), Paths: placesOfPaths(s.Grid, pathsOf(line)), Total: totals[i]})
	}
	return layer
}

func (s scene) sizedLines(legend svgmap.CountLegend) svgmap.Circles {
	layer := svgmap.Circles{Legend: legend}
	totals := totalsOf(s.result.Table.Lines)
	for i, line := range s.result.Table.Lines {
		layer.Each = append(layer.Each, svgmap.Circle{At: s.Grid.Place(middleSite(line.Points)), Total: totals[i]})
	}
	return layer
}

// mergedSites draws every site in the colour of its line, if any line has several. They are
// not joined up, since the order of a file need not be that of a track.
func (s scene) mergedSites() []svgmap.Layer {
	lines := s.result.Table.Lines
	if !slices.ContainsFunc(lines, func(line join.Line) bool { return len(line.Points) > 1 }) {
		return nil
	}
	each := func(yield func(svgmap.Labelled) bool) {
		for _, line := range lines {
			labels := []string{line.ID}
			for _, p := range line.Points {
				if !yield(svgmap.Labelled{At: s.Grid.Place(p), Labels: labels}) {
					return
				}
			}
		}
	}
	return []svgmap.Layer{svgmap.Labels{Legend: "Sites of", Each: each}}
}

// middleSite returns the site nearest to the medians of x and y, which a stray fix does not move.
func middleSite(sites []geo.Point) geo.Point {
	median := func(of func(geo.Point) uint32) float64 {
		values := slices.Sorted(pick(sites, func(p geo.Point) (uint32, bool) { return of(p), true }))
		return float64(values[len(values)/2])
	}
	x := median(func(p geo.Point) uint32 { return p.X })
	y := median(func(p geo.Point) uint32 { return p.Y })
	away := func(p geo.Point) float64 { return math.Hypot(float64(p.X)-x, float64(p.Y)-y) }
	return slices.MinFunc(sites, func(a, b geo.Point) int { return cmp.Compare(away(a), away(b)) })
}
