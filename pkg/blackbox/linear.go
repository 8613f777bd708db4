package blackbox

import (
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// RunningXor returns in each lane the xor of all lanes of r up to and including
// it. Each party does that to its own shares, so it costs nothing. The result is
// at Rest.
func RunningXor[R Record[R]](m Machine, r R) R {
	lanes := Len(r)
	return mapBits(r, func(b Bit) Bit {
		if c := b.column(lanes); c.Form == column.Constant && !c.One {
			return Bit{col: c}
		}
		c := m.core().share(b.column(lanes))
		if c.Bits != nil {
			c.Bits = c.Bits.RunningXor(lanes)
		}
		return Bit{col: c}
	})
}

// runOnShares runs a program without AND gates on each party's own shares.
// If Alice knows all that it reads, she knows its results too.
func (m *machine) runOnShares(p *circuit.Program, lanes int, in, out []*column.Column, known bool) {
	for _, c := range out {
		if c.Form = column.Shared; known {
			c.Form = column.Known
		}
	}
	if m.backend == nil {
		return
	}
	shares := make([]*column.Column, len(in))
	for i, c := range in {
		shares[i] = m.share(c)
	}
	// A value is negated by negating one of its shares.
	runOnBits(p, lanes, shares, out, m.Plays(Alice))
}

// runOnBits runs a program on plain bits, 64 lanes at a time. Unless negate is
// set, it takes an Xnor for an Xor.
func runOnBits(p *circuit.Program, lanes int, in, out []*column.Column, negate bool) {
	for _, c := range out {
		c.Bits = column.NewBits(lanes)
	}
	var flip [circuit.Xnor + 1]uint64
	if negate {
		flip[circuit.Xnor] = ^uint64(0)
	}
	registers := make([]uint64, p.Slots())
	for w := range column.Words(lanes) {
		for i, c := range in {
			registers[1+i] = c.Bits[w]
		}
		for _, g := range p.Gates {
			if g.Op == circuit.And {
				registers[g.Out] = registers[g.A] & registers[g.B]
			} else {
				registers[g.Out] = registers[g.A] ^ registers[g.B] ^ flip[g.Op&1]
			}
		}
		for i, c := range out {
			c.Bits[w] = registers[1+len(in)+i]
		}
	}
	for _, c := range out {
		c.Bits.Trim(lanes)
	}
}
