package main

import (
	"strconv"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// greatCircles reports whether the lines of a result follow the globe.
func greatCircles(s smcgeo.Settings) bool {
	switch s.Job {
	case smcgeo.ANN, smcgeo.Closest:
		return onSphere(s)
	default:
		return s.Center != nil
	}
}

// lineShape returns the line from a to b, or a point if they are one place.
func lineShape(s smcgeo.Settings, a, b geo.Point) report.Shape {
	switch {
	case a == b:
		return report.Point(position(s.Grid, a))
	case greatCircles(s):
		return report.Lines(positions(globe.CutArc(globe.Arc(s.Grid.Place(a), s.Grid.Place(b))))...)
	default:
		return report.Lines([]report.Position{position(s.Grid, a), position(s.Grid, b)})
	}
}

// hullShape returns the polygon with these corners, or the line or point that
// two or one make.
func hullShape(s smcgeo.Settings, corners []smcgeo.Site) report.Shape {
	if len(corners) < 3 {
		return lineShape(s, corners[0].Point, corners[len(corners)-1].Point)
	}
	if greatCircles(s) {
		return report.Polygons(positions(globe.CutRing(globe.Ring(placesOf(s.Grid, corners))))...)
	}
	ring := make([]report.Position, len(corners))
	for i, corner := range corners {
		ring[i] = position(s.Grid, corner.Point)
	}
	return report.Polygons(ring)
}

func placesOf(grid geo.Grid, sites []smcgeo.Site) []geo.Place {
	places := make([]geo.Place, len(sites))
	for i, site := range sites {
		places[i] = grid.Place(site.Point)
	}
	return places
}

func positions(pieces [][]geo.Place) [][]report.Position {
	texts := make([][]report.Position, len(pieces))
	for i, piece := range pieces {
		for _, p := range piece {
			texts[i] = append(texts[i], report.Position{X: strconv.FormatFloat(p.X, 'f', -1, 64), Y: strconv.FormatFloat(p.Y, 'f', -1, 64)})
		}
	}
	return texts
}

// boxCorners returns the least and greatest corners of b, cut to the grid. A box
// that begins on the grid's far edge is drawn one step before it.
func boxCorners(grid geo.Grid, b smcgeo.Box) (lo, hi geo.Point) {
	edge, _, _ := grid.Snap(grid.Bounds().Max)
	extent := func(from, edge uint32) (lo, hi uint32) {
		hi = uint32(min(uint64(from)+b.Size, uint64(max(edge, 1))))
		return min(from, hi-1), hi
	}
	lo.X, hi.X = extent(b.Corner.X, edge.X)
	lo.Y, hi.Y = extent(b.Corner.Y, edge.Y)
	return lo, hi
}

// boxShape returns a polygon for each box.
func boxShape(grid geo.Grid, boxes ...smcgeo.Box) report.Shape {
	rings := make([][]report.Position, len(boxes))
	for i, b := range boxes {
		least, greatest := boxCorners(grid, b)
		lo, hi := position(grid, least), position(grid, greatest)
		rings[i] = []report.Position{lo, {X: hi.X, Y: lo.Y}, hi, {X: lo.X, Y: hi.Y}}
	}
	return report.Polygons(rings...)
}
