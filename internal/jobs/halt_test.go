package jobs

import (
	"cmp"
	"context"
	"errors"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
)

// A watched context measures the longest time for which nobody asked whether it had ended.
type watched struct {
	context.Context
	last    time.Time
	longest time.Duration
}

func (w *watched) Err() error {
	now := time.Now()
	w.longest, w.last = max(w.longest, now.Sub(w.last)), now
	return w.Context.Err()
}

// BenchmarkLongestDeafStep reports how long cancelling could take, on the largest inputs.
func BenchmarkLongestDeafStep(b *testing.B) {
	globe, _ := world(b)
	sites := sceneOf(lattice(rig.Dice(1), disclosure.MaxSize, 1<<20, 28, true), nil)[0]
	measure := func(name string, run func(ctx context.Context) error) {
		b.Run(name, func(b *testing.B) {
			ctx := &watched{Context: b.Context()}
			for b.Loop() {
				ctx.last = time.Now()
				if err := cmp.Or(run(ctx), ctx.Err()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(ctx.longest.Seconds(), "longest-s")
		})
	}
	for _, s := range []Settings{{Job: ANN}, {Job: Hull, Method: Paper}, {Job: Within, Distance: &Length{Value: 100}, Time: new(time.Minute)}} {
		s.Grid = globe
		measure(string(s.Job), func(ctx context.Context) error {
			party, err := NewParty(both(s)[0])
			for i := 0; i < len(sites) && err == nil; i++ {
				err = cmp.Or(party.AddRecord(&record.Record{Row: i + 1, Point: sites[i].Point, Unix: int64(i)}), ctx.Err())
			}
			return cmp.Or(err, party.Prepare(ctx))
		})
	}
	measure("cost", func(ctx context.Context) error {
		_, err := Estimate(ctx, Settings{Job: WSPD, MinCount: 1, Separation: maxSeparation, Grid: globe}, Size{Points: 1000}, Size{Points: 1000})
		return err
	})
}

func TestEstimateEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, settings := range everyJobAndMethod(t, 4) {
		if _, err := Estimate(ctx, settings, Size{Points: 9}, Size{Points: 9}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error %v", nameOf(settings), err)
		}
	}
}
