package bench

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// mixedArgs returns the arguments of a job on longitude and latitude under the mixed engine.
func mixedArgs(job string) []string { return strings.Fields(job + " --crs=lonlat --engine=mixed") }

// BenchmarkPerPoint runs each job on 65,536 points in all, half on each side. It reports
// the traffic beside its target.
func BenchmarkPerPoint(b *testing.B) {
	const points = 65_536
	program, scattered := build(b), scatteredFiles(b, points)
	zones := districtsFile(b, 16, 8, 64) // 32,768 vertices
	for _, c := range []struct {
		name, job string
		files     [2]string
		targetKB  float64
	}{
		{"within", "within --distance=100", scattered, 7},
		{"timed", "within --distance=100 --time=10m", timedFiles(b, points), 17},
		{"nearest", "nearest --to=both", scattered, 15},
		{"inside", "inside", [2]string{zones, scattered[1]}, 6},
		{"ann", "ann", scattered, 40},
	} {
		b.Run(c.name, func(b *testing.B) {
			measure(b, func() metrics {
				m := runJob(b, program, nil, c.files, mixedArgs(c.job)...).perPoint(points)
				m["target-kB/point"] = c.targetKB
				return m
			})
		})
	}
}

// BenchmarkSmallTable runs 200,000 points against 50 points, or against zones of 200 vertices.
func BenchmarkSmallTable(b *testing.B) {
	const points = 200_000
	program := build(b)
	many, few := scatteredFiles(b, 2*points)[0], scatteredFiles(b, 2*50)[1]
	for _, c := range []struct {
		name, job string
		files     [2]string
	}{
		{"within", "within --distance=2km --to=alice", [2]string{many, few}},
		{"nearest", "nearest --to=alice", [2]string{many, few}},
		{"inside", "inside", [2]string{districtsFile(b, 5, 2, 5), many}},
	} {
		b.Run(c.name, func(b *testing.B) {
			measure(b, func() metrics { return runJob(b, program, nil, c.files, mixedArgs(c.job)...).perPoint(points) })
		})
	}
}

// BenchmarkCountedMillion reports what "smcgeo cost" counts for a million points against a
// small table. The metric office-s is its prediction for the office link.
func BenchmarkCountedMillion(b *testing.B) {
	program := build(b)
	for _, c := range []struct {
		name, job string
		targetGB  float64
	}{
		{"within", "within --distance=2km --to=alice --points=1000000,50", 3},
		{"nearest", "nearest --to=alice --points=1000000,50", 6},
		{"inside", "inside --points=200,1000000", 4},
	} {
		b.Run(c.name, func(b *testing.B) {
			measure(b, func() metrics {
				printed, err := exec.CommandContext(b.Context(), program, mixedArgs("cost "+c.job+" --format=json")...).Output()
				must(b, err)
				var cost struct {
					Bytes     float64            `json:"bytes"`
					Rounds    float64            `json:"rounds"`
					SecondsAt map[string]float64 `json:"seconds_at"`
				}
				must(b, json.Unmarshal(printed, &cost))
				return metrics{
					"GB": cost.Bytes / 1e9, "target-GB": c.targetGB,
					"rounds": cost.Rounds, "office-s": cost.SecondsAt["100_mbit_40_ms"],
				}
			})
		})
	}
}

// timedFiles writes n points in all, uniform in the box of scatteredFiles and in one month.
func timedFiles(b *testing.B, n int) (files [2]string) {
	const month = 30 * 24 * time.Hour
	start := time.Date(2024, time.June, 1, 0, 0, 0, 0, time.UTC)
	for side := range files {
		r := rand.New(rand.NewPCG(5, uint64(side)))
		text := []byte("id,lon,lat,time\n")
		for id := range (n + side) / 2 {
			when := start.Add(time.Duration(r.Int64N(int64(month))))
			text = fmt.Appendf(text, "%d,%.6f,%.6f,%s\n", id, 4+3*r.Float64(), 51+2*r.Float64(), when.Format(time.RFC3339))
		}
		files[side] = writeText(b, text)
	}
	return files
}
