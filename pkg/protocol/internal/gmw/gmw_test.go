package gmw

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/silent"
)

// A stream is one end of seeded correlated OTs. The receiver's end has the correlation.
type stream struct {
	dice  *rand.Rand
	delta column.Label
	drawn int
}

func (s *stream) Due(int) int { return 0 }

func (s *stream) draw(n int, put silent.Put) {
	labels := make([]column.Label, n)
	for i := range labels {
		labels[i] = column.Label{Lo: s.dice.Uint64() &^ 1, Hi: s.dice.Uint64()}.Xor(s.delta.If(s.dice.Uint64() & 1))
	}
	s.drawn += n
	put(0, 0, labels)
}

type sender struct{ *stream }

func (s sender) Extend(_ context.Context, n int, put silent.Put) ([]byte, error) {
	s.draw(n, put)
	return nil, nil
}

func (s *stream) Extend(_ context.Context, n int, _ []byte, put silent.Put) error {
	s.draw(n, put)
	return nil
}

// A tap is one end of a pipe that keeps what is sent.
type tap struct {
	io.Reader
	w    io.Writer
	sent bytes.Buffer
}

func (t *tap) Write(p []byte) (int, error) {
	if t.sent.Write(p); len(p) == 0 {
		return 0, nil
	}
	return t.w.Write(p)
}

func (t *tap) Flush() error { return nil }

// A ledger is a kernel that writes down each call of the hash, and may skip the hashing.
type ledger struct {
	kernel.Kernel
	skip   bool
	key    column.Label
	keys   map[column.Label]int
	tweaks map[uint64]int
}

func (l *ledger) SetKey(key *column.Label) {
	l.key = *key
	l.Kernel.SetKey(key)
}

func (l *ledger) Hash(tweak uint64, x []column.Label) {
	l.keys[l.key] += len(x)
	for i := range x {
		l.tweaks[tweak+uint64(i)]++
	}
	if !l.skip {
		l.Kernel.Hash(tweak, x)
	}
}

const lanes = 640

// selections has two layers, each with products of 1, 3, 70 and more than 128 gates.
func selections() *circuit.Layered {
	g := circuit.NewGraph()
	var wires []circuit.Lit
	for range 2 {
		var next []circuit.Lit
		for _, width := range []int{1, 3, 70, 130} {
			factor := g.Input()
			for range width {
				if len(wires) == 0 {
					wires = append(wires, g.Input())
				}
				next, wires = append(next, g.And(factor, wires[0])), wires[1:]
			}
		}
		wires = next
	}
	return g.Layer(wires)
}

// play runs the circuit three times on zeros, so that all that is sent is pads.
func play(t *testing.T, l *circuit.Layered, skipHash bool) (taps [2]*tap, ledgers [2]*ledger, engines [2]*Engine) {
	deltas := [2]column.Label{{Lo: 0x1234567, Hi: 89}, {Lo: 0xabcdef, Hi: 42}}
	ar, bw := io.Pipe()
	br, aw := io.Pipe()
	taps = [2]*tap{{Reader: ar, w: aw}, {Reader: br, w: bw}}
	zeros := slices.Repeat([]column.Bits{column.NewBits(lanes)}, l.Inputs)
	var running sync.WaitGroup
	for p := range engines {
		ledgers[p] = &ledger{Kernel: kernel.Best().New(), skip: skipHash, keys: map[column.Label]int{}, tweaks: map[uint64]int{}}
		engines[p] = &Engine{
			Link:  &link.Link{Conn: taps[p], Kernel: kernel.Choice{New: func() kernel.Kernel { return ledgers[p] }}},
			First: p == 0, Delta: deltas[p], Threads: 1,
			Sender:   sender{&stream{dice: rand.New(rand.NewPCG(uint64(p), 0))}},
			Receiver: &stream{dice: rand.New(rand.NewPCG(uint64(1-p), 0)), delta: deltas[1-p]},
		}
		running.Go(func() {
			for range 3 {
				if _, err := engines[p].Run(t.Context(), l, lanes, zeros); err != nil {
					t.Error(err)
				}
			}
		})
	}
	running.Wait()
	return taps, ledgers, engines
}

// checkPads requires what was sent to be balanced, with no word twice.
func checkPads(sent []byte) error {
	words, seen, ones := make([]uint64, len(sent)/8), map[uint64]bool{}, 0
	copy(column.Bytes(words), sent)
	for i, w := range words {
		if seen[w] || seen[^w] {
			return fmt.Errorf("word %d was sent before", i)
		}
		seen[w], ones = true, ones+bits.OnesCount64(w)
	}
	if off := ones - 32*len(words); len(words) == 0 || off*off > 25*16*len(words) {
		return errors.New("the bits are biased")
	}
	return nil
}

func TestNoPadIsUsedTwice(t *testing.T) {
	taps, _, _ := play(t, selections(), false)
	if err := checkPads(slices.Concat(taps[0].sent.Bytes(), taps[1].sent.Bytes())); err != nil {
		t.Error(err)
	}
	if once := taps[0].sent.Bytes(); checkPads(slices.Concat(once, once[:8])) == nil {
		t.Error("a pad that was used twice passed")
	}
	if taps, _, _ = play(t, selections(), true); checkPads(taps[0].sent.Bytes()) == nil {
		t.Error("triples from OTs that were not hashed passed")
	}
}

func TestEachProductTakesFreshOTsAndTweaks(t *testing.T) {
	l := selections()
	if l.Depth() != 2 || l.Products != 10 {
		t.Fatalf("%d products in %d layers", l.Products, l.Depth())
	}
	_, ledgers, engines := play(t, l, false)
	want := 3 * lanes * l.Products
	for p, e := range engines {
		if sent, received := e.Sender.(sender).drawn, e.Receiver.(*stream).drawn; sent != want || received != want || len(ledgers[p].tweaks) != 2*want {
			t.Errorf("%d and %d OTs under %d tweaks, want %d each way", sent, received, len(ledgers[p].tweaks), want)
		}
		for tweak, calls := range ledgers[p].tweaks {
			if calls+ledgers[1-p].tweaks[tweak] != 3 { // the sender's two pads, and the receiver's one
				t.Fatalf("tweak %d serves more than one OT", tweak)
			}
		}
		for _, calls := range ledgers[p].keys {
			if calls > kernel.CallsPerKey {
				t.Fatalf("a key serves %d calls", calls)
			}
		}
	}
}
