package protocol_test

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/waksman"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestAPermutationOfSeveralExchangesIsExactAndCostsWhatIsCounted(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes millions of OTs")
	}
	const lanes, width = 250_001, 18
	if waksman.Switches(lanes) <= waksman.PerExchange(true) {
		t.Fatal("the network fits one exchange")
	}
	values, from := rig.Dice(1).Perm(lanes), rig.Dice(2).Perm(lanes)
	permute := func(m bb.Machine) []uint64 {
		masked := rig.Mask(m, bb.Bob, width, values)
		return rig.Unmask(m, bb.Permute(m, bb.Alice, masked, func(lane int) int { return from[lane] }))
	}
	for _, engine := range []bb.Engine{{}, {Mixed: true}} {
		ends := rig.Pipe()
		got := rig.On(t, engine, ends, [2]int{}, permute)[bb.Alice]
		for lane, source := range from {
			if got[lane] != uint64(values[source]) {
				t.Fatalf("%+v: lane %d has %d, want %d", engine, lane, got[lane], values[source])
			}
		}
		counting := engine.NewCounting()
		permute(counting)
		cost, alice, bob := counting.Cost(), ends[bb.Alice], ends[bb.Bob]
		bytes, messages := alice.Sent+bob.Sent, alice.Messages+bob.Messages
		if bytes != cost.Bytes || messages != cost.Messages {
			t.Errorf("%+v: %d bytes in %d messages, and counted %+v", engine, bytes, messages, cost)
		}
	}
}
