package speed

import (
	"context"
	"sync"
	"time"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A pair is both parties in one process. After its first error it does nothing.
type pair struct {
	ctx      context.Context
	each     time.Duration // for one measurement
	conns    [2]*mutable
	machines [2]bb.Machine
	failure  sync.Once
	err      error
}

func (p *pair) close() {
	for _, conn := range p.conns {
		_ = conn.Close() // it cannot fail
	}
}

// both runs step for the two parties at once. A failure of one ends the other.
func (p *pair) both(step func(side bb.Party) error) {
	if p.err != nil {
		return
	}
	var running sync.WaitGroup
	for _, side := range []bb.Party{bb.Alice, bb.Bob} {
		running.Go(func() {
			if err := step(side); err != nil {
				p.failure.Do(func() { p.err = err })
				p.close()
			}
		})
	}
	running.Wait()
}

// rate returns the steps a second that both parties do together. It asks for
// ever more at a time, so that waiting for each other counts for little.
func (p *pair) rate(run func(side bb.Party, steps int) error) float64 {
	start, done := time.Now(), 0
	for steps := 1; ; {
		p.both(func(side bb.Party) error { return run(side, steps) })
		if p.err != nil || p.ctx.Err() != nil {
			return 0
		}
		done += steps
		spent := max(time.Since(start), time.Microsecond) // some clocks are coarse
		rate := float64(done) / spent.Seconds()
		if steps = min(2*steps, int(rate*(p.each-spent).Seconds())); steps < 1 {
			return rate
		}
	}
}
