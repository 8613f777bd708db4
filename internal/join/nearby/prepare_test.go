package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// scattered returns n sorted points in a square of 100 km, and times within a week.
func (w descentWorld) scattered(tb testing.TB, n int) ([]geo.Point, []int64) {
	r := rand.New(rand.NewPCG(1, 2))
	side := 100_000 * w.metre
	points, times := make([]geo.Point, n), make([]int64, n)
	for i := range points {
		p, _, err := w.Grid.Snap(geo.Place{X: w.origin.X + side*r.Float64(), Y: w.origin.Y + side*r.Float64()})
		if err != nil {
			tb.Fatal(err)
		}
		points[i], times[i] = p, r.Int64N(7*24*3600)
	}
	slices.SortFunc(points, geo.Point.Compare)
	return points, times
}

// BenchmarkPrepare measures what a party works out alone, for each kind of job.
func BenchmarkPrepare(b *testing.B) {
	const n = 1 << 14
	for _, w := range descentWorlds(b, 0.01, 1e-7) {
		points, times := w.scattered(b, n)
		run := func(job string, prepare func() error) {
			b.Run(w.name+"/"+job, func(b *testing.B) {
				for b.Loop() {
					if err := prepare(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		fit := func(q Question) error {
			q.Space = w.Space
			table, err := NewTable(b.Context(), q, points, times, nil)
			if err != nil {
				return err
			}
			return table.Fit(b.Context(), TableShape{Points: n, Slots: 16})
		}
		run("nearest", func() error { return fit(Question{Distance: math.Inf(1)}) })
		run("within", func() error { return fit(Question{Distance: 500, Any: true}) })
		run("timed", func() error { return fit(Question{Distance: 500, Any: true, Timed: true, Window: 600}) })
	}
}
