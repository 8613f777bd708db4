package bench

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// BenchmarkANN runs "smcgeo ann" on uniform planar points.
func BenchmarkANN(b *testing.B) {
	program, files := build(b), planarFiles(b, *points)
	atEachThreads(b, func(b *testing.B, threads int) {
		measure(b, func() metrics {
			return runJob(b, program, nil, files, "ann", "--threads", strconv.Itoa(threads)).metrics()
		})
	})
}

// BenchmarkMemory shows how the peak memory of "smcgeo ann" grows.
func BenchmarkMemory(b *testing.B) {
	program := build(b)
	for _, n := range []int{*fewerPoints, *morePoints} {
		b.Run(fmt.Sprint("points=", n), func(b *testing.B) {
			files := planarFiles(b, n)
			measure(b, func() metrics { return runJob(b, program, nil, files, "ann").metrics() })
		})
	}
}

// BenchmarkHullFile compares "smcgeo hull" on two large files with a scan of one
// by the standard library.
func BenchmarkHullFile(b *testing.B) {
	program, files := build(b), gpsFiles(b, *rows)
	measure(b, func() metrics {
		start := time.Now()
		scan(b, files[0])
		baseline := time.Since(start).Seconds()
		m := runJob(b, program, nil, files, "hull").metrics()
		m["scan-s"], m["wall/scan"] = baseline, m["wall-s"]/baseline
		return m
	})
}

// BenchmarkSlowLink runs jobs over 1 Gbit/s with a round trip of 40 ms. The metric
// link-share is the traffic over what one direction could carry in the wall time.
func BenchmarkSlowLink(b *testing.B) {
	slow := &link{bitsPerSecond: 1e9, delay: 20 * time.Millisecond}
	program, files := build(b), planarFiles(b, *points)
	for _, job := range []string{"ann", "hull"} {
		b.Run(job, func(b *testing.B) {
			measure(b, func() metrics {
				o := runJob(b, program, slow, files, job)
				m := o.metrics()
				m["rounds"], m["link-share"] = float64(o.Rounds), 8*o.bytes()/o.wall.Seconds()/slow.bitsPerSecond
				return m
			})
		})
	}
}

// build compiles the command as "make build" does, and returns its path. The flag
// -program names one to take instead.
func build(b *testing.B) string {
	if *otherBuild != "" {
		return *otherBuild
	}
	program := filepath.Join(b.TempDir(), "smcgeo.exe") // Windows needs the extension
	cmd := exec.CommandContext(b.Context(), "go", "build", "-trimpath", "-o", program, "github.com/smcgeo/smcgeo/cmd/smcgeo")
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0")
	if log, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, log)
	}
	return program
}

// runJob runs program with args on each side's file. Bob calls Alice through via,
// unless that is nil.
func runJob(b *testing.B, program string, via *link, files [2]string, args ...string) outcome {
	return runSides(b, program, via, [2][]string{{files[0]}, {files[1]}}, args...)
}

// runSides is runJob with each side's own files and flags.
func runSides(b *testing.B, program string, via *link, inputs [2][]string, args ...string) outcome {
	dir, address := b.TempDir(), freeAddress(b)
	meeting := [2]string{"--listen=" + address, "--connect=" + address}
	if via != nil {
		meeting[bb.Bob] = "--connect=" + via.proxy(b, address)
	}
	return runBoth(b, func(ctx context.Context, side bb.Party) *exec.Cmd {
		return exec.CommandContext(ctx, program, slices.Concat(args, []string{
			"--role", side.String(), meeting[side], "--stats=-", "-o", filepath.Join(dir, side.String()+".csv"),
		}, inputs[side])...)
	})
}
