package blackbox

import (
	"maps"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
)

// Cost is what a computation takes between two parties.
type Cost struct {
	ANDGates int64
	// Bytes is the traffic in both directions, before encryption and framing.
	Bytes int64
	// Messages is the number of flushed writes that carry those bytes.
	Messages int
	// Rounds is the number of times that Alice has to wait for Bob.
	Rounds int
	// Boxes holds the cost of the black boxes, by name.
	Boxes map[string]BoxCost
}

// BoxCost is the share of one black box in a Cost. Each lane is a call.
type BoxCost struct{ Calls, ANDGates int64 }

// The tariff. A test in package protocol holds it against the real traffic.
const (
	gateBytes    = 2 * column.LabelSize // the two rows of a half-gates table
	helloBytes   = 32 + 16              // a group element, and half of the hash's seed
	choicesBytes = 128 * 32             // a group element for each base OT
)

type meter struct {
	cost    Cost
	speaker Party // who sent the last message
}

// newMeter starts with the cost of the base OTs.
func newMeter() meter {
	m := meter{cost: Cost{Boxes: map[string]BoxCost{}}}
	m.send(Alice, helloBytes)
	m.send(Bob, helloBytes+choicesBytes)
	m.send(Alice, choicesBytes)
	return m
}

func (m *meter) read() Cost {
	cost := m.cost
	cost.Boxes = maps.Clone(cost.Boxes)
	return cost
}

func (m *meter) send(from Party, bytes int64) {
	if bytes == 0 {
		return
	}
	if from == Bob && m.speaker == Alice {
		m.cost.Rounds++
	}
	m.speaker = from
	m.cost.Bytes += bytes
	m.cost.Messages++
}

func (m *meter) box(name string, lanes, ands int) {
	gates, box := int64(lanes)*int64(ands), m.cost.Boxes[name]
	m.cost.Boxes[name] = BoxCost{box.Calls + int64(lanes), box.ANDGates + gates}
	m.cost.ANDGates += gates
	m.send(Alice, gates*gateBytes)
}

// transfer counts n extended OTs, which go 64 at a time.
func (m *meter) transfer(chooser Party, n int) {
	m.send(chooser, int64(column.Words(n))*64*column.LabelSize)
}

func (m *meter) permute(owner Party, lanes, width int) {
	switches := waksman.Switches(lanes)
	m.transfer(owner, switches)
	m.send(owner.Peer(), int64(switches)*int64((width+7)/8))
}

func (m *meter) reveal(to Party, lanes, width int) {
	m.send(to.Peer(), int64(width)*int64((lanes+7)/8))
}
