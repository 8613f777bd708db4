package protocol_test

import (
	"reflect"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestMixedAgreesWithClearAndWithItsCount(t *testing.T) {
	engines := []bb.Engine{rig.Eager, {Mixed: true, LayerBytes: 4000}}
	for seed := range 5 + rig.Trials(13) {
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
