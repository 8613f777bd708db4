package zones

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// traffic returns the megabytes that so many probes move, garbled.
func traffic(shape Shape, probes int) float64 {
	m := bb.NewCounting()
	Locate(m, bb.Alice, shape, nil, probes, nil)
	return float64(m.Cost().Bytes) / 1e6
}

// rates returns the megabytes for each vertex, and for each of 100,000 probes.
func rates(shape Shape) (vertex, probe float64) {
	fixed := traffic(shape, 1)
	return fixed / float64(shape.Vertices), (traffic(shape, 100_001) - fixed) / 100_000
}

func BenchmarkNewMap(b *testing.B) {
	for _, l := range layouts {
		b.Run(l.name+"/first", func(b *testing.B) { benchmarkNewMap(b, l.zones(true), First) })
		b.Run(l.name+"/every", func(b *testing.B) { benchmarkNewMap(b, l.zones(true), Every) })
	}
}

func benchmarkNewMap(b *testing.B, parts [][]ring, rule Rule) {
	var made *Map
	var shape Shape
	for b.Loop() {
		made, shape = mustMap(b, zonetest.Each(parts...), rule, shapeOf(32, parts))
	}
	vertices, widest := float64(shape.Vertices), 0
	for _, rows := range made.table.Stages[1:] {
		widest = max(widest, len(rows))
	}
	vertex, probe := rates(shape)
	b.ReportMetric(vertices, "vertices")
	b.ReportMetric(float64(made.Depth), "depth")
	b.ReportMetric(float64(len(made.Sets)), "sets")
	b.ReportMetric(float64(len(made.table.Starts))/vertices, "intervals/vertex")
	b.ReportMetric(float64(widest)/vertices, "rows/vertex")
	b.ReportMetric(vertex, "MB/vertex")
	b.ReportMetric(probe, "MB/probe")
}
