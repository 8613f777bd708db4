package bench

import (
	"fmt"
	"math"
	"testing"
)

// BenchmarkZones counts points in zones of 75,000 vertices, under the mixed engine.
func BenchmarkZones(b *testing.B) {
	program, zones := build(b), districtsFile(b, 15, 10, 125)
	for _, n := range []int{10_000, *morePoints} {
		b.Run(fmt.Sprint("points=", n), func(b *testing.B) {
			files := [2]string{zones, scatteredFiles(b, 2*n)[1]}
			measure(b, func() metrics {
				return runJob(b, program, nil, files, "inside", "--crs=lonlat", "--engine=mixed").perPoint(n)
			})
		})
	}
}

// districtsFile writes a grid of districts with 4*steps vertices each, which share borders
// that wind at every scale. They lie in the box of scatteredFiles.
func districtsFile(b *testing.B, columns, rows, steps int) string {
	at := func(i, j int) string {
		x, y := float64(i)/float64(steps), float64(j)/float64(steps)
		for scale := 4.0; scale < 300; scale *= 2.3 { // each shear leaves neighbours apart
			x += 0.4 * math.Sin(scale*y) / scale
			y += 0.4 * math.Sin(scale*x) / scale
		}
		return fmt.Sprintf("%.6f %.6f", 4+3*x/float64(columns), 51+2*y/float64(rows))
	}
	text := []byte("WKT\n")
	for n := range columns * rows {
		i, j := n%columns*steps, n/columns*steps
		text = append(text, `"POLYGON ((`+at(i, j)...)
		for _, way := range [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			for range steps {
				i, j = i+way[0], j+way[1]
				text = append(append(text, ','), at(i, j)...)
			}
		}
		text = append(text, "))\"\n"...)
	}
	return writeText(b, text)
}
