// Package rig runs algorithms in tests: on the clear machine, and between two
// real parties in one process.
package rig

import (
	"io"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/collector"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
)

// Tests of algorithms make as much garbage as the command does.
func init() { collector.Pace() }

// Dice returns a seeded generator.
func Dice(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Trials returns n, or about a tenth of it in a short run.
func Trials(n int) int {
	if testing.Short() {
		return n/10 + 1
	}
	return n
}

// Clear returns a seeded clear machine.
func Clear(seed int) bb.Clear { return bb.NewClear(rand.NewPCG(uint64(seed), 1)) }

// Mask returns values as a batch of the owner's.
func Mask[T int | uint32 | uint64](m bb.Machine, owner bb.Party, width int, values []T) bb.Word {
	return bb.Input(m, owner, len(values), width, func(i int) uint64 { return uint64(values[i]) })
}

// Unmask reveals w to both parties.
func Unmask(m bb.Machine, w bb.Word) []uint64 {
	bobs, alices := bb.Reveal(m, bb.Bob, w), bb.Reveal(m, bb.Alice, w)
	if m.Plays(bb.Bob) {
		return bobs
	}
	return alices
}

// An End is one party's end of a connection in memory. It measures what is sent.
type End struct {
	r                  *io.PipeReader
	w                  *io.PipeWriter
	reading, unflushed bool
	turn               sync.Mutex // for reading, which a reader and a writer share

	Sent     int64 // bytes
	Messages int   // flushes that had something to send
	Waits    int   // turns from writing to reading
}

// Pipe returns the two ends of a connection, by party. It has no buffer, so two
// parties who both send at once block.
func Pipe() [2]*End {
	ar, bw := io.Pipe()
	br, aw := io.Pipe()
	return [2]*End{{r: ar, w: aw}, {r: br, w: bw}}
}

func (e *End) Read(p []byte) (int, error) {
	e.turn.Lock()
	if !e.reading {
		e.reading = true
		e.Waits++
	}
	e.turn.Unlock()
	return e.r.Read(p)
}

func (e *End) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	e.turn.Lock()
	e.reading, e.unflushed = false, true
	e.turn.Unlock()
	e.Sent += int64(len(p))
	return e.w.Write(p)
}

// Flush ends a message.
func (e *End) Flush() error {
	if e.unflushed {
		e.unflushed = false
		e.Messages++
	}
	return nil
}

// Close makes the peer's reads and writes fail.
func (e *End) Close() {
	_, _ = e.r.Close(), e.w.Close()
}

// Garbled runs f as both parties on the two-party machine, and returns what it
// gave each.
func Garbled[T any](tb testing.TB, f func(bb.Machine) T) [2]T {
	tb.Helper()
	return Over(tb, Pipe(), f)
}

// Over is Garbled on the given connection.
func Over[T any](tb testing.TB, ends [2]*End, f func(bb.Machine) T) [2]T {
	tb.Helper()
	return Threaded(tb, ends, [2]int{}, f)
}

// Threaded is Over with so many threads for each party.
func Threaded[T any](tb testing.TB, ends [2]*End, threads [2]int, f func(bb.Machine) T) [2]T {
	tb.Helper()
	return On(tb, bb.Engine{}, ends, threads, f)
}

// Eager is a mixed engine to which a wait is so cheap that a test's boxes run on shares,
// all but the very smallest.
var Eager = bb.Engine{Mixed: true, LayerBytes: 64}

// On is Threaded on any engine.
func On[T any](tb testing.TB, engine bb.Engine, ends [2]*End, threads [2]int, f func(bb.Machine) T) (results [2]T) {
	tb.Helper()
	var errs [2]error
	var wg sync.WaitGroup
	for p, end := range ends {
		wg.Go(func() {
			defer end.Close()
			m, err := protocol.New(tb.Context(), end, protocol.Config{Party: bb.Party(p), Engine: engine, Threads: threads[p]})
			if err == nil {
				results[p] = f(m)
				err = m.Err()
			}
			errs[p] = err
		})
	}
	if wg.Wait(); errs != [2]error{} {
		tb.Fatalf("alice: %v; bob: %v", errs[bb.Alice], errs[bb.Bob])
	}
	return results
}
