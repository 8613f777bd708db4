package zones

import (
	"testing"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// traffic returns the megabytes that so many probes move, garbled, on a grid of 32 bits.
func traffic(shape Shape, probes int) float64 {
	m := bb.NewCounting()
	Locate(m, 32, bb.Alice, shape, nil, bb.InputPoints(m, bb.Bob, probes, 32, nil))
	return float64(m.Cost().Bytes) / 1e6
}

// rates returns the megabytes for each vertex, and for each of 100,000 probes.
func rates(shape Shape) (vertex, probe float64) {
	fixed := traffic(shape, 1)
	return fixed / float64(shape.Vertices), (traffic(shape, 100_001) - fixed) / 100_000
}

func BenchmarkNewMap(b *testing.B) {
	for _, l := range layouts {
		b.Run(l.name, func(b *testing.B) {
			zones := l.zones(true)
			var made *Map
			for b.Loop() {
				made = mustMap(b, 32, zones, shapeOf(zones))
			}
			vertices, widest := float64(made.shape.Vertices), 0
			for _, rows := range made.table.Stages[1:] {
				widest = max(widest, len(rows))
			}
			vertex, probe := rates(made.shape)
			b.ReportMetric(vertices, "vertices")
			b.ReportMetric(float64(made.Depth()), "depth")
			b.ReportMetric(float64(len(made.table.Starts))/vertices, "intervals/vertex")
			b.ReportMetric(float64(widest)/vertices, "rows/vertex")
			b.ReportMetric(vertex, "MB/vertex")
			b.ReportMetric(probe, "MB/probe")
		})
	}
}
