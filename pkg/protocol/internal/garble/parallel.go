package garble

import (
	"sync"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A job is worth sharing out from this many AND gates, which take about a
// quarter of a millisecond.
const sharedGates = 1 << 16

// A chunk is some whole tiles with all their tables. Tiles depend on nothing but
// their first lane, so any worker may run a chunk at any time.
type chunk struct {
	lo, hi int // its lanes
	buf    []column.Label
	rest   []column.Label // the rows that its gates have yet to use
	done   chan struct{}
}

func (c *chunk) next(n int) (rows []column.Label, _ error) {
	rows, c.rest = c.rest[:n], c.rest[n:]
	return rows, nil
}

// share runs j on all the workers, while this goroutine moves the tables in
// their usual order. So the peer cannot tell how many workers there are.
func (e *Engine) share(j *job) error {
	todo := make(chan *chunk, len(e.chunks))
	var workers sync.WaitGroup
	for _, w := range e.workers {
		workers.Go(func() {
			w.prepare(j)
			for c := range todo {
				for lo := c.lo; lo < c.hi; lo += j.tile {
					_ = w.run(j, lo, c) // a chunk's rows never fail
				}
				c.done <- struct{}{}
			}
		})
	}
	defer workers.Wait()
	defer close(todo)

	step := max(streamRows/(2*j.ANDs*j.tile), 1) * j.tile
	count, sending := (j.lanes+step-1)/step, e.stream.sending
	ring := e.chunks[:min(len(e.chunks), count)]
	for i := range count + len(ring) {
		c := ring[i%len(ring)]
		if i >= len(ring) {
			if <-c.done; sending {
				if err := e.link.Send(column.Bytes(c.buf)); err != nil {
					return err
				}
			}
		}
		if i >= count {
			continue
		}
		c.lo, c.hi, c.done = i*step, min((i+1)*step, j.lanes), make(chan struct{}, 1)
		if rows := 2 * j.ANDs * (c.hi - c.lo); rows+2*column.Slack > cap(c.buf) {
			c.buf = kernel.NewTable(rows)
		} else {
			c.buf = c.buf[:rows]
		}
		if c.rest = c.buf; !sending {
			if err := e.link.Receive(column.Bytes(c.buf)); err != nil {
				return err
			}
		}
		todo <- c
	}
	if !sending {
		return nil
	}
	return e.link.Flush()
}
