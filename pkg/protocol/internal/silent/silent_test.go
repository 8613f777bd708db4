package silent

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

type label = column.Label

// A deal is the base OTs of one direction.
type deal struct {
	seed, delta label
	choices     column.Bits
	q, t        []label
}

func newDeal(seed uint64) deal {
	random := rand.New(rand.NewPCG(seed, 1))
	draw := func() label { return label{Lo: random.Uint64(), Hi: random.Uint64()} }
	d := deal{seed: draw(), delta: draw(), choices: column.NewBits(lpn.Base)}
	d.delta.Lo |= 1
	for i := range lpn.Base {
		q, choice := draw(), random.Uint64()&1
		d.choices.Or(i, choice)
		d.q, d.t = append(d.q, q), append(d.t, q.Xor(d.delta.If(choice)))
	}
	return d
}

func (d deal) sender(k kernel.Choice, threads int) *Sender {
	return NewSender(Config{k, d.seed, threads}, d.delta, d.q)
}

func (d deal) receiver(k kernel.Choice, threads int) *Receiver {
	return NewReceiver(Config{k, d.seed, threads}, d.choices, d.t)
}

func discard(int, int, []label) {}

// A take is what one side got from one call.
type take struct {
	sync.Mutex
	labels []label
	pieces map[int]int
}

func newTake(n int) *take { return &take{labels: make([]label, n), pieces: map[int]int{}} }

func (k *take) put(_, first int, labels []label) {
	copy(k.labels[first:first+len(labels)], labels)
	k.Lock()
	defer k.Unlock()
	k.pieces[first] += len(labels)
}

// extend makes n OTs, checks all that Extend promises of them, and returns the labels t.
func extend(t *testing.T, s *Sender, r *Receiver, delta label, n int) []label {
	t.Helper()
	sent, received := newTake(n), newTake(n)
	message, err := s.Extend(t.Context(), n, sent.put)
	if err := errors.Join(err, r.Extend(t.Context(), n, message, received.put)); err != nil {
		t.Fatal(err)
	}
	if !maps.Equal(sent.pieces, received.pieces) {
		t.Fatal("the two sides got different pieces")
	}
	for at := 0; at < n; at += sent.pieces[at] {
		if size := sent.pieces[at]; size == 0 || size%64 != 0 {
			t.Fatalf("the piece at %d has %d OTs", at, size)
		}
	}
	for i, q := range sent.labels {
		if got := received.labels[i]; q.Colour() != 0 || q == (label{}) || got != q.Xor(delta.If(got.Colour())) {
			t.Fatalf("OT %d of %d has q = %x and t = %x", i, n, q, got)
		}
	}
	return received.labels
}

func TestOTsAreCorrelatedUpTheLadder(t *testing.T) {
	d := newDeal(1)
	s, r := d.sender(kernel.Best(), 3), d.receiver(kernel.Best(), 2)
	// The sixth call ends the first round exactly, and the last is in the fifth round.
	sizes := []int{0, 64, 64, 384, 576, 2089*512 - 1088, 0, 64, 3 << 20}
	for range 25 {
		sizes = append(sizes, 1<<20+192)
	}
	if slow() {
		sizes = sizes[:8]
	}
	var schedule lpn.Schedule
	for _, n := range sizes {
		if due, want := r.Due(n), schedule.Take(n); due != want {
			t.Fatalf("%d bytes are due for %d OTs, and the schedule says %d", due, n, want)
		}
		extend(t, s, r, d.delta, n)
	}
}

func TestAnyTwoKernelsAgree(t *testing.T) {
	d := newDeal(2)
	for _, k := range kernel.Choices() {
		extend(t, d.sender(k, 1), d.receiver(kernel.Best(), 2), d.delta, 1<<16)
		extend(t, d.sender(kernel.Best(), 2), d.receiver(k, 1), d.delta, 1<<16)
	}
}

func TestAMessageOfTheWrongSizeIsRefused(t *testing.T) {
	d := newDeal(3)
	s, r := d.sender(kernel.Best(), 1), d.receiver(kernel.Best(), 1)
	for _, size := range []int{0, r.Due(64) - 1, r.Due(64) + 1} {
		if r.Extend(t.Context(), 64, make([]byte, size), discard) == nil {
			t.Errorf("a message of %d bytes passed", size)
		}
	}
	extend(t, s, r, d.delta, 64)
}

func TestACancelledStreamStopsForGood(t *testing.T) {
	s := newDeal(4).sender(kernel.Best(), 1)
	ctx, cancel := context.WithCancel(t.Context())
	pieces := 0
	put := func(int, int, []label) { pieces++; cancel() }
	for _, ctx := range []context.Context{ctx, t.Context()} {
		if message, err := s.Extend(ctx, 1<<28, put); !errors.Is(err, context.Canceled) || message != nil || pieces != 1 {
			t.Fatalf("got %d bytes, %d pieces and %v", len(message), pieces, err)
		}
	}
}

// BenchmarkExtend times each side on one thread, at the top of the ladder.
func BenchmarkExtend(b *testing.B) {
	const climb, n = 12 << 20, 1 << 24
	d := newDeal(5)
	for _, k := range kernel.Choices() {
		s, r := d.sender(k, 1), d.receiver(k, 1)
		for name, side := range map[string]*stream{"sender": &s.stream, "receiver": &r.stream} {
			b.Run(k.Name+"/"+name, func(b *testing.B) {
				// The receiver's work does not depend on what the message says.
				next := func(n int) (bytes int) {
					message := make([]byte, side.due(n))
					if err := side.extend(b.Context(), n, message, discard); err != nil {
						b.Fatal(err)
					}
					return len(message)
				}
				next(climb)
				bytes := 0
				for b.Loop() {
					bytes += next(n)
				}
				b.ReportMetric(float64(b.N)*n/1e6/b.Elapsed().Seconds(), "MOT/s")
				b.ReportMetric(8*float64(bytes)/n/float64(b.N), "bits/OT")
			})
		}
	}
}
