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
		for _, part := range append(slices.Concat(line.Polygons...), line.Paths...) {
			positions += len(part)
		}
		repeated += (positions - 1) * max(len(line.Cells)-1, 0)
	}
	return repeated <= maxRepeated
}

// sitesGeometry returns the points, paths and polygons of a line.
func sitesGeometry(grid geo.Grid, line join.Line) report.Geometry {
	var points []report.Position
	var paths [][]report.Position
	for _, path := range pathsOf(line) {
		if positions := positionsOf(grid, path); len(path) == 1 {
			points = append(points, positions...)
		} else {
			paths = append(paths, positions)
		}
	}
	return report.Collection(report.Points(points...), report.Lines(paths...), areaGeometry(grid, line.Polygons))
}

// pathsOf returns those of a line, with each of its points as a path of one vertex.
func pathsOf(line join.Line) [][]geo.Point {
	return append(slices.Collect(slices.Chunk(line.Points, 1)), line.Paths...)
}

func positionsOf(grid geo.Grid, points []geo.Point) []report.Position {
	positions := make([]report.Position, len(points))
	for i, p := range points {
		positions[i] = position(grid, p)
	}
	return positions
}
