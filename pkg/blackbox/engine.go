package blackbox

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// An Engine says how a Machine runs its boxes. The zero Engine garbles them all. No
// result depends on it, and both parties must have the same.
type Engine struct {
	// Mixed runs each box garbled or on XOR shares, whichever is the quicker. A garbled AND
	// gate moves 256 bits. On shares it moves about 6, but each layer of gates waits for a
	// message. The choice depends on the box and on public sizes alone.
	Mixed bool
	// LayerBytes is the traffic that such a wait is worth. Zero means 250 kB, which is
	// what 100 Mbit/s carry in half of a round trip of 40 ms.
	LayerBytes int64
}

// NewMachine returns the Machine that runs e on b.
func (e Engine) NewMachine(b Backend) Machine { return newMachine(e, b) }

// NewCounting returns a counting Machine for e.
func (e Engine) NewCounting() Machine { return newMachine(e, nil) }

// EngineOf returns that of m, with its defaults filled in. An algorithm that has two ways
// to one result may choose by it.
func EngineOf(m Machine) Engine {
	e := m.core().engine
	e.LayerBytes = e.layerBytes()
	return e
}

func (e Engine) layerBytes() int64 { return cmp.Or(e.LayerBytes, 250_000) }

// wakes reports whether a batch of so many lanes is likely to meet a garbled box.
func (e Engine) wakes(lanes int) bool { return !e.Mixed || int64(lanes) <= e.layerBytes()/1024 }

// SideBySide returns how many independent batches of so many lanes are best put through one
// box together. It changes no result. On shares they then share their layers, while labels
// would outgrow the cache.
func SideBySide(m Machine, lanes int) int {
	const mostLanes = 1 << 18
	if !m.core().engine.Mixed {
		return 1
	}
	return max(1, mostLanes/max(lanes, 1))
}

// silentSetUp is about what going silent in both directions costs, in layers.
const silentSetUp = 12

// layered returns a box laid out for shares, if that beats garbling it. Of its two forms
// it takes the quicker: the one with fewest gates, or the shallow one.
func (m *machine) layered(g *circuit.Graph, outputs []circuit.Lit, garbled *circuit.Program, lanes int, resting bool) (best *circuit.Layered) {
	layer := m.engine.layerBytes()
	garbling := int64(garbled.ANDs) * int64(lanes) * gateBytes
	if garbled.ANDs == 0 || garbling < layer {
		return nil
	}
	if resting {
		garbling += 2 * layer
	}
	least := garbling
	for _, shallow := range []bool{false, true} {
		form, lits := g.Choose(shallow, outputs)
		l := form.Layer(lits)
		// Each party sends a bit for each product and gate, and two OTs take about as much as one.
		bytes := int64(lanes) * int64(2*l.Products+l.ANDs) / 4
		if cost := bytes + int64(len(l.Tiles(lanes))*(l.Depth()+1))*layer; cost < least {
			best, least = l, cost
		}
		if form == g { // it has one form
			break
		}
	}
	// The set-up is paid only once going without it has cost as much.
	if m.forgone += garbling - least; m.forgone < silentSetUp*layer {
		return nil
	}
	return best
}

// evaluate runs a box on shares.
func (m *machine) evaluate(name string, l *circuit.Layered, lanes int, in, out []*column.Column) {
	m.goSilent(Alice)
	m.goSilent(Bob)
	m.meter.layers(name, l, lanes)
	m.log.step(Step{Op: "box", Name: name, Lanes: lanes, Width: l.ANDs})
	for _, c := range out {
		c.Form = column.Shared
	}
	if m.backend == nil {
		return
	}
	shares := make([]column.Bits, len(in))
	for i, c := range in {
		shares[i] = m.share(c).Bits
	}
	results, err := m.backend.Evaluate(l, lanes, shares)
	m.Fail(err)
	for i, bits := range results {
		bits.Trim(lanes)
		out[i].Bits = bits
	}
}

// transfer counts n OTs in which a party chooses. A Mixed Engine first goes silent, if
// the OTs that it has extended would otherwise outnumber those that the set-up takes.
func (m *machine) transfer(chooser Party, n int) {
	if m.engine.Mixed && m.meter.outgrows(chooser, n) {
		m.goSilent(chooser)
	}
	m.meter.transfer(chooser, n)
}

func (m *machine) goSilent(chooser Party) {
	if m.meter.goSilent(chooser) && m.backend != nil {
		m.Fail(m.backend.GoSilent(chooser))
	}
}
