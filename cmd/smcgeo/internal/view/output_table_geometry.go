package view

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// maxRepeated bounds the positions that GeoJSON repeats, to about 25 MB.
const maxRepeated = 1_000_000

// repeatsGeometry reports whether every cell gets its line's geometry. If long tracks or
// borders would make that too large, only the first cell of each line does. One position
// for each cell is never too large.
func repeatsGeometry(t *join.Table) bool {
	repeated := 0
	for _, line := range t.Lines {
		positions := len(line.Points)
		for _, ring := range slices.Concat(line.Polygons...) {
			positions += len(ring)
		}
		repeated += (positions - 1) * max(len(line.Cells)-1, 0)
	}
	return repeated <= maxRepeated
}

// sitesGeometry returns the point, points or polygons of a line.
func sitesGeometry(grid geo.Grid, line join.Line) report.Geometry {
	if len(line.Polygons) > 0 {
		return areaGeometry(grid, line.Polygons)
	}
	points := make([]report.Position, len(line.Points))
	for i, p := range line.Points {
		points[i] = position(grid, p)
	}
	return report.Points(points...)
}
