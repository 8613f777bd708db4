package view

import (
	"strconv"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// onGlobe reports whether distances are in metres along the Earth's surface.
func onGlobe(s jobs.Settings) bool { return s.Grid.CRS() == geo.LonLat && s.Metric != jobs.Plane }

// lineGeometry returns the line from a to b, along a great circle if curved, or
// a point if they are one place.
func lineGeometry(s jobs.Settings, curved bool, a, b geo.Point) report.Geometry {
	switch {
	case a == b:
		return report.Point(position(s.Grid, a))
	case curved:
		return report.Lines(positions(globe.CutArc(globe.Arc(s.Grid.Place(a), s.Grid.Place(b))))...)
	default:
		return report.Lines([]report.Position{position(s.Grid, a), position(s.Grid, b)})
	}
}

// hullGeometry returns the polygon with these corners, or the line or point that
// two or one make.
func hullGeometry(s jobs.Settings, corners []jobs.Site) report.Geometry {
	if len(corners) < 3 {
		return lineGeometry(s, s.Center != nil, corners[0].Point, corners[len(corners)-1].Point)
	}
	if s.Center != nil {
		return report.Polygons(positions(globe.CutRing(globe.Ring(placesOf(s.Grid, corners))))...)
	}
	ring := make([]report.Position, len(corners))
	for i, corner := range corners {
		ring[i] = position(s.Grid, corner.Point)
	}
	return report.Polygons(ring)
}

func placesOf(grid geo.Grid, sites []jobs.Site) []geo.Place {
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
func boxCorners(grid geo.Grid, b jobs.Box) (lo, hi geo.Point) {
	edge, _, _ := grid.Snap(grid.Bounds().Max)
	extent := func(from, edge uint32) (lo, hi uint32) {
		hi = uint32(min(uint64(from)+b.Size, uint64(max(edge, 1))))
		return min(from, hi-1), hi
	}
	lo.X, hi.X = extent(b.Corner.X, edge.X)
	lo.Y, hi.Y = extent(b.Corner.Y, edge.Y)
	return lo, hi
}

// boxGeometry returns a polygon for each box.
func boxGeometry(grid geo.Grid, boxes ...jobs.Box) report.Geometry {
	rings := make([][]report.Position, len(boxes))
	for i, b := range boxes {
		least, greatest := boxCorners(grid, b)
		lo, hi := position(grid, least), position(grid, greatest)
		rings[i] = []report.Position{lo, {X: hi.X, Y: lo.Y}, hi, {X: lo.X, Y: hi.Y}}
	}
	return report.Polygons(rings...)
}
