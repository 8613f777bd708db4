package bench

import (
	"math/rand/v2"
	"testing"
	"time"
)

// office is a link of 100 Mbit/s with a round trip of 40 ms.
var office = &link{bitsPerSecond: 100e6, delay: 20 * time.Millisecond}

// BenchmarkEngines runs jobs on longitude and latitude under each engine. Pick one by
// name: they take minutes.
func BenchmarkEngines(b *testing.B) {
	program := build(b)
	ann, within := []string{"ann", "--engine=mixed"}, []string{"within", "--distance=100", "--engine=mixed"}
	for _, c := range []struct {
		name   string
		points int
		via    *link
		args   []string
	}{
		{"ann-garbled", 16_384, nil, []string{"ann"}},
		{"ann-mixed", 16_384, nil, ann},
		{"ann-office", 16_384, office, ann},
		{"within-million", 1_000_000, nil, within},
		{"office-million", 1_000_000, office, within},
	} {
		b.Run(c.name, func(b *testing.B) {
			files := scatteredFiles(b, c.points)
			measure(b, func() metrics { return runJob(b, program, c.via, files, c.args...).perPoint(c.points) })
		})
	}
}

// perPoint returns the metrics of a run on n points in all.
func (o outcome) perPoint(n int) metrics {
	m := o.metrics()
	m["kB/point"], m["rounds"] = o.bytes()/1e3/float64(n), float64(o.Rounds)
	return m
}

// scatteredFiles writes n points in all, uniform in a box of three degrees by two.
func scatteredFiles(b *testing.B, n int) (files [2]string) {
	for side := range files {
		r := rand.New(rand.NewPCG(4, uint64(side)))
		files[side] = writeTable(b, "id,lon,lat", (n+side)/2, 6, func() (x, y float64) { return 4 + 3*r.Float64(), 51 + 2*r.Float64() })
	}
	return files
}
