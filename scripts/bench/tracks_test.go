package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// BenchmarkTracks asks about the peer's points on two tracks. The metric prepare-share
// is the part of the wall time that goes before the run: reading, preparing and meeting.
func BenchmarkTracks(b *testing.B) {
	program := build(b)
	for _, job := range [][]string{{"within", "--distance=100", "--time=10m", "--engine=garbled"}, {"nearest", "--to=both", "--engine=garbled"}} {
		for _, n := range []int{10_000, *morePoints} {
			b.Run(fmt.Sprint(job[0], "/points=", n), func(b *testing.B) {
				files := trackFiles(b, n)
				measure(b, func() metrics {
					m := runJob(b, program, nil, files, job...).perPoint(n)
					m["prepare-share"] = 1 - m["run-s"]/m["wall-s"]
					return m
				})
			})
		}
	}
}

// trackFiles writes n fixes in all, of two lorries that leave one depot and drive at
// 20 m/s along winding roads. There is a fix a second, with 2 m of noise.
func trackFiles(b *testing.B, n int) (files [2]string) {
	const east, north = 68_000, 111_000 // metres in a degree
	for side := range files {
		r, text := rand.New(rand.NewPCG(3, uint64(side))), []byte("time,lon,lat\n")
		var x, y, heading float64
		for second := range (n + side) / 2 {
			heading += r.NormFloat64() / 50
			x, y = x+20*math.Sin(heading), y+20*math.Cos(heading)
			text = fmt.Appendf(text, "%d,%.6f,%.6f\n", 1_700_000_000+second, 5+(x+2*r.NormFloat64())/east, 52+(y+2*r.NormFloat64())/north)
		}
		files[side] = writeText(b, text)
	}
	return files
}
