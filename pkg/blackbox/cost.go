package blackbox

import (
	"maps"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
)

// Cost is what a computation takes between two parties.
type Cost struct {
	ANDGates int64
	// Bytes is the traffic in both directions, before encryption and framing.
	Bytes int64
	// Messages is the number of flushed writes that carry those bytes.
	Messages int
	// Rounds is the number of times that Alice has to wait for Bob. Two messages that
	// cross make half a round.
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
	cost      Cost
	speaker   Party // who sent the last message
	crossings int
	ots       [2]supply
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
	cost.Rounds += (m.crossings + 1) / 2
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

// cross counts two messages that the parties send at the same time.
func (m *meter) cross(fromAlice, fromBob int) {
	if fromAlice+fromBob > 0 {
		m.crossings++
		m.cost.Bytes += int64(fromAlice + fromBob)
		m.cost.Messages += min(fromAlice, 1) + min(fromBob, 1)
	}
}

func (m *meter) gates(name string, lanes, ands int) int64 {
	gates, box := int64(lanes)*int64(ands), m.cost.Boxes[name]
	m.cost.Boxes[name] = BoxCost{box.Calls + int64(lanes), box.ANDGates + gates}
	m.cost.ANDGates += gates
	return gates
}

// box counts a garbled box.
func (m *meter) box(name string, lanes, ands int) {
	m.send(Alice, m.gates(name, lanes, ands)*gateBytes)
}

// layers counts a box on shares.
func (m *meter) layers(name string, l *circuit.Layered, lanes int) {
	m.gates(name, lanes, l.ANDs)
	for _, tile := range l.Tiles(lanes) {
		ots := 64 * tile.Words * l.Products
		m.cross(m.ots[Bob].schedule.Take(ots), m.ots[Alice].schedule.Take(ots))
		for _, layer := range l.Layers {
			bytes := 8 * tile.Words * (len(layer.Products) + layer.ANDs)
			m.cross(bytes, bytes)
		}
	}
}

// A supply is the OTs in which one party chooses.
type supply struct {
	extended int // how many came from the extension
	silent   bool
	schedule lpn.Schedule
}

// transfer counts n OTs, which go 64 at a time.
func (m *meter) transfer(chooser Party, n int) {
	s, n := &m.ots[chooser], 64*column.Words(n)
	if s.silent {
		m.send(chooser.Peer(), int64(s.schedule.Take(n)))
		m.send(chooser, int64(n/8))
		return
	}
	s.extended += n
	m.send(chooser, int64(n)*column.LabelSize)
}

func (m *meter) outgrows(chooser Party, n int) bool { return m.ots[chooser].extended+n > lpn.Base }

// goSilent counts the set-up of silent OT, and reports whether it was still to be done.
func (m *meter) goSilent(chooser Party) bool {
	if m.ots[chooser].silent {
		return false
	}
	m.transfer(chooser, lpn.Base)
	m.ots[chooser].silent = true
	return true
}

func (m *meter) reveal(to Party, lanes, width int) {
	m.send(to.Peer(), int64(width)*int64((lanes+7)/8))
}
