package silent

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
)

// A further worker is worth starting for this many OTs, which take about a tenth
// of a millisecond.
const sharedOTs = 1 << 14

// A stream is all that the two sides do alike: the rounds, and who gets which
// outputs.
type stream struct {
	schedule lpn.Schedule
	workers  []*worker
	stock    []column.Label // the OTs that this round uses up
	old      []column.Label // the stock before it, whose memory the next one takes
	spare    []column.Label // outputs of the last tree that are yet to be handed out
	err      error          // why a call stopped part of the way
}

// newStream starts from the base OTs, with their choices put in the lowest bits.
func newStream(c Config, grow grower, choices column.Bits, base []column.Label) stream {
	if len(base) != lpn.Base {
		panic("silent: the wrong number of base OTs")
	}
	s := stream{stock: make([]column.Label, lpn.SetOf(0).Needs())}
	for i := range s.stock {
		s.stock[i] = column.Label{Lo: base[i].Lo&^1 | choices.At(i), Hi: base[i].Hi}
	}
	for range max(c.Threads, 1) {
		s.workers = append(s.workers, &worker{
			kernel: c.Kernel.New(), keys: newKeys(c.Seed), grow: grow, leaves: column.NewLabels(1 << lpn.MaxDepth),
		})
	}
	return s
}

// due returns the size of the message for the next n OTs.
func (s *stream) due(n int) int {
	if n < 0 || n%64 != 0 {
		panic("silent: OTs come in multiples of 64")
	}
	ahead := s.schedule
	return ahead.Take(n)
}

// extend hands out the next n OTs. The sender's workers write the message, and
// the receiver's read it.
func (s *stream) extend(ctx context.Context, n int, message []byte, put Put) error {
	if s.err != nil {
		return s.err
	}
	done := min(n, len(s.spare))
	if done > 0 {
		put(0, 0, s.spare[:done:done])
		s.spare = s.spare[done:]
	}
	s.schedule.Walk(n, func(span lpn.Span) {
		if s.err != nil {
			return
		}
		if span.Kept {
			s.restock(ctx, span, message)
		} else {
			s.run(ctx, span, message, func(worker, first int, labels []column.Label) {
				first += done
				if wanted := n - first; wanted < len(labels) { // only the very last tree
					labels, s.spare = labels[:wanted], append(s.spare, labels[wanted:]...)
				}
				put(worker, first, labels)
			})
			done += span.Count * lpn.SetOf(span.Round).Leaves()
		}
		message, s.err = message[span.Bytes():], ctx.Err()
	})
	return s.err
}

// restock ends a round: the outputs of its last trees become the next one's stock.
func (s *stream) restock(ctx context.Context, span lpn.Span, message []byte) {
	next := s.old
	if needs := lpn.SetOf(span.Round + 1).Needs(); len(next) != needs {
		next = make([]column.Label, needs)
	}
	s.run(ctx, span, message, func(_, first int, labels []column.Label) { copy(next[first:], labels) })
	s.stock, s.old = next, s.stock
}

// run makes the trees of a span, unless ctx ends first, and passes each one's
// outputs to put, with their place in the span.
func (s *stream) run(ctx context.Context, span lpn.Span, message []byte, put Put) {
	set := lpn.SetOf(span.Round)
	var taken atomic.Int64
	work := func(worker int) {
		for ctx.Err() == nil {
			i := int(taken.Add(1)) - 1
			if i >= span.Count {
				return
			}
			part := message[i*set.TreeBytes():][:set.TreeBytes()]
			put(worker, i*set.Leaves(), s.workers[worker].block(span.Round, span.First+i, s.stock, part))
		}
	}
	var others sync.WaitGroup
	defer others.Wait()
	for worker := 1; worker < min(len(s.workers), span.Count*set.Leaves()/sharedOTs); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
}
