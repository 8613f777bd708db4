// Package bench holds the benchmarks that run Alice and Bob as two processes,
// over the encrypted channel on 127.0.0.1. Run them all with "make bench", or one
// by name, with flags that change its size:
//
//	go test ./scripts/bench -run '^$' -benchtime 1x -bench ANN -points 1024
//
// The metric wall-s runs from the start of both processes to the end of the
// later one. MB is the traffic in both directions. Each metric is the mean over
// the iterations.
package bench
