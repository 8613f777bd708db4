package protocol_test

import (
	"bytes"
	"reflect"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
)

func TestMixedAgreesWithClearAndWithItsCount(t *testing.T) {
	engines := []bb.Engine{rig.Eager, {Mixed: true, LayerBytes: 4000}}
	for seed := range 1 + rig.Trials(8) {
		engine, ends := engines[seed%2], rig.Pipe()
		want := randomProgram(rig.Clear(seed), seed)
		for p, got := range rig.On(t, engine, ends, [2]int{1 + seed%3, 2}, func(m bb.Machine) [][]uint64 { return randomProgram(m, seed) }) {
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: %v differs from the clear machine", seed, bb.Party(p))
			}
		}
		counting := engine.NewCounting()
		randomProgram(counting, seed)
		cost, alice, bob := counting.Cost(), ends[bb.Alice], ends[bb.Bob]
		if bytes, messages := alice.Sent+bob.Sent, alice.Messages+bob.Messages; bytes != cost.Bytes || messages != cost.Messages {
			t.Fatalf("seed %d: %d bytes in %d messages, and counted %+v", seed, bytes, messages, cost)
		}
	}
}

func TestMixedGarblesNarrowBoxesAndSharesWideOnes(t *testing.T) {
	cost := func(engine bb.Engine, lanes int) bb.Cost {
		m := engine.NewCounting()
		a, b := bb.Input(m, bb.Alice, lanes, 64, nil), bb.Input(m, bb.Bob, lanes, 64, nil)
		bb.Call(m, "minimum", func(c *bb.Builder) bb.Word { return bb.Select(c, c.Less(a, b), a, b) })
		return m.Cost()
	}
	if garbled, mixed := cost(bb.Engine{}, 100), cost(bb.Engine{Mixed: true}, 100); !reflect.DeepEqual(garbled, mixed) {
		t.Errorf("a small job takes %+v, and garbled %+v", mixed, garbled)
	}
	if garbled, mixed := cost(bb.Engine{}, 100_000), cost(bb.Engine{Mixed: true}, 100_000); 20*mixed.Bytes > garbled.Bytes || mixed.Rounds > 10 {
		t.Errorf("a wide box takes %+v, and garbled %+v", mixed, garbled)
	}
}

// A tap keeps what a party sends.
type tap struct {
	*rig.End
	sent []byte
}

func (t *tap) Write(p []byte) (int, error) {
	t.sent = append(t.sent, p...)
	return t.End.Write(p)
}

// With inputs of zero, the messages of gates on shares, of chosen OTs and of products are
// their pads. Those are random only if silent OT started from secret choices.
func TestNoMessageShowsAnInput(t *testing.T) {
	var running sync.WaitGroup
	for p, end := range rig.Pipe() {
		running.Go(func() {
			defer end.Close()
			conn := &tap{End: end}
			m, err := protocol.New(t.Context(), conn, protocol.Config{Party: bb.Party(p), Engine: bb.Engine{Mixed: true}})
			if err != nil {
				t.Error(err)
				return
			}
			zeros := func(p bb.Party, lanes int) bb.Word { return rig.Mask(m, p, 64, make([]int, lanes)) }
			a, b := zeros(bb.Alice, 8192), zeros(bb.Bob, 8192)
			bb.Call(m, "less", func(c *bb.Builder) bb.Bit { return c.Less(a, b) })
			bb.Wake(m, zeros(bb.Bob, 128))
			for _, owner := range []bb.Party{bb.Alice, bb.Bob} {
				vector := bb.List[bb.Int]{bb.Int(zeros(owner.Peer(), 64))}
				bb.Affine(m, owner, 64, func(int) affine.Form { return affine.Form{} }, bb.List[bb.List[bb.Int]]{vector})
			}
			if m.Err() != nil || len(conn.sent) > 2e6 || bytes.Contains(conn.sent, make([]byte, 8)) {
				t.Errorf("%v sent %d bytes, with zeros at %d (error %v)", bb.Party(p), len(conn.sent), bytes.Index(conn.sent, make([]byte, 8)), m.Err())
			}
		})
	}
	running.Wait()
}
