package lookup

import (
	"math"
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/join/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A price is an estimate of the bytes that a way takes beyond what all of them do. Each wait for
// the peer counts as the engine's LayerBytes.
type price int64

// unsuited is the price of a way that cannot serve.
const unsuited price = math.MaxInt64

// sizes are all that the choice of a way may depend on.
type sizes struct {
	engine       bb.Engine
	isDescent    bool
	rows, probes int
	// These are widths in bits. That of an answer is known only if blocks may pay.
	key, row, probe, answer int
}

func (s sizes) blocksMayPay() bool {
	const leastProbesPerRow = 3
	return !s.isDescent && s.probes >= leastProbesPerRow*s.rows
}

func (q Question[R, P, A]) sizes(m bb.Machine) sizes {
	if q.Descent != nil {
		return sizes{isDescent: true}
	}
	row, probe := q.Table.Mask(0, nil), q.Probes.Mask(0, nil)
	s := sizes{
		engine: bb.EngineOf(m), rows: bb.Len(q.Table.Keys), probes: q.Probes.Len,
		key: len(q.Table.Keys), row: parts.Width(row), probe: parts.Width(probe),
	}
	if s.blocksMayPay() {
		s.answer = parts.Width(q.Answer(row, probe, Known{Party: q.Table.Holder.Peer(), Probe: func(int) int { return 0 }}))
	}
	return s
}

func (s sizes) waits(layers int) price { return price(layers) * price(s.engine.LayerBytes) }

// ofGates prices so many AND gates in so many layers, as the engine would run them.
func (s sizes) ofGates(gates price, layers int) price {
	const garbledBytes = 32
	if !s.engine.Mixed {
		return gates * garbledBytes
	}
	return min(gates*garbledBytes, gates*3/4+s.waits(layers))
}

func levelsOf(lanes int) int { return bits.Len(uint(lanes)) }

// ofMerge prices an algos.Interleave.
func (s sizes) ofMerge(lanes int) price {
	const layersOfASwap = 9
	return price(levelsOf(lanes)) * s.ofGates(price(lanes)*price(s.key), layersOfASwap)
}

// ofPermutation prices one of so many lanes and bits.
func ofPermutation(lanes, width int) price {
	return price(lanes) * price(levelsOf(lanes)) * price(width) / 8
}

// A haul is the size of what one fetch moves: so many rows of some width, to so many requests.
type haul struct{ rows, requests, width int }

// isPaired reports whether a pairing beats algos.Fetch, which moves the rows through four
// permutations. A pairing needs only one, but takes more waits, and gates that are cheap only
// on shares.
func (s sizes) isPaired(h haul) bool {
	const moreLayers = 200
	return s.engine.Mixed && s.waits(moreLayers) < 4*ofPermutation(h.rows+h.requests, h.width)
}

// ofFetch prices a fetch, once its rows and requests are merged.
func (s sizes) ofFetch(h haul) price {
	const (
		matchingGates, matchingLayers = 80, 60 // for each lane, and in all
		matchingBytes                 = 200
		pairingBytes, pairingLayers   = 450, 120
	)
	lanes := price(h.rows + h.requests)
	if s.isPaired(h) {
		spread := price(h.requests) * price(h.width) / 2
		return lanes*pairingBytes + s.waits(pairingLayers) + ofPermutation(max(h.rows, h.requests), h.width) + spread
	}
	return lanes*matchingBytes + s.ofGates(lanes*matchingGates, matchingLayers) + s.waits(20) + 4*ofPermutation(int(lanes), h.width)
}
