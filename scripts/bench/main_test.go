package bench

import (
	"flag"
	"fmt"
	"os"
	"testing"
)

var (
	gates       = flag.Int("gates", 300e6, "AND gates in Gates, rounded up to whole batches")
	lanes       = flag.Int("lanes", 8192, "lanes in a batch of Gates")
	keys        = flag.Int("keys", 65536, "keys in Sort")
	points      = flag.Int("points", 4096, "points on both sides together in ANN and SlowLink")
	fewerPoints = flag.Int("fewer-points", 20_000, "points in the smaller run of Memory")
	morePoints  = flag.Int("more-points", 100_000, "points in the larger runs of Memory and Tracks")
	otherBuild  = flag.String("program", "", "a build of smcgeo to run in place of this tree's, for comparison")
	rows        = flag.Int("rows", 10_000_000, "rows in each file of HullFile")
)

// TestMain plays one side in place of the tests, if taskVariable is set.
func TestMain(m *testing.M) {
	text, ok := os.LookupEnv(taskVariable)
	if !ok {
		os.Exit(m.Run())
	}
	if err := playSide(text); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// metrics are the figures of one iteration, by unit.
type metrics map[string]float64

// measure reports the mean of each metric over the iterations of b.
func measure(b *testing.B, once func() metrics) {
	sums := metrics{}
	for b.Loop() {
		for unit, value := range once() {
			sums[unit] += value
		}
	}
	for unit, sum := range sums {
		b.ReportMetric(sum/float64(b.N), unit)
	}
	b.ReportMetric(0, "ns/op") // hides it: wall-s says the same
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
