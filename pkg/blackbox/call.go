package blackbox

import (
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// A Builder assembles the circuit of one black box. Its methods take wires that
// it made, constants, and the bits of batches, which become the box's inputs.
// XOR and negation are free, and so is a gate that no output depends on.
type Builder struct {
	graph *circuit.Graph
	mixed bool           // the box may run on shares, where its depth counts
	mark  *column.Column // the col of its wires
	lanes int            // the length of the batches it has read; -1 before the first
	in    []*column.Column
	lits  map[*column.Column]circuit.Lit // the wire of each of in
}

func newBuilder() *Builder {
	return &Builder{
		graph: circuit.NewGraph(),
		mark:  &column.Column{Lanes: -1},
		lanes: -1,
		lits:  map[*column.Column]circuit.Lit{},
	}
}

// Call applies a black box to every lane of the batches that box reads, which
// must be equally long. It runs box once, to build the circuit. The name is what
// the box counts under in the Cost.
//
// A garbled box takes no round trip, unless it has AND gates and reads a batch that is at
// Rest.
func Call[R Record[R]](m Machine, name string, box func(c *Builder) R) R {
	c := newBuilder()
	c.mixed = m.core().engine.Mixed
	r := box(c)
	return unflatten(r, m.core().call(name, c, flatten(r), m.Err() == nil))
}

// call runs the box that c has built, unless run is unset, and returns bits with batches for wires.
func (m *machine) call(name string, c *Builder, bits Word, run bool) Word {
	for _, b := range bits {
		if b.col != nil && b.col != c.mark {
			c.lanes = sameLanes(c.lanes, b.col)
		}
	}
	if c.lanes < 0 {
		panic("blackbox: box " + name + " reads no batch")
	}

	// An output that is an input, a constant or an earlier output needs no gate.
	columns := map[circuit.Lit]*column.Column{
		circuit.False: {Lanes: c.lanes},
		circuit.True:  {Lanes: c.lanes, One: true},
	}
	for col, lit := range c.lits {
		columns[lit] = col
	}
	var lits []circuit.Lit
	var out []*column.Column
	for i, b := range bits {
		if b.col != nil && b.col != c.mark {
			continue
		}
		if columns[b.lit] == nil {
			columns[b.lit] = &column.Column{Lanes: c.lanes, Form: column.Wired}
			lits, out = append(lits, b.lit), append(out, columns[b.lit])
		}
		bits[i] = Bit{col: columns[b.lit]}
	}
	if c.lanes > 0 && len(out) > 0 && run {
		m.run(name, c.graph, lits, c.lanes, c.in, out)
	}
	return bits
}

func (m *machine) run(name string, g *circuit.Graph, outputs []circuit.Lit, lanes int, in, out []*column.Column) {
	slim, lits := g.Choose(false, outputs)
	p := slim.Compile(lits)
	var resting []*column.Column
	known := true
	for i, col := range in {
		if p.Reads[i] && col.Form == column.Shared {
			resting = append(resting, col)
		}
		known = known && (!p.Reads[i] || col.Form == column.Known)
	}
	if m.engine.Mixed {
		if l := m.layered(g, outputs, p, lanes, len(resting) > 0); l != nil {
			m.evaluate(name, l, lanes, in, out)
			return
		}
	}
	onShares := p.ANDs == 0 && (len(resting) > 0 || known)
	if !onShares {
		m.wire(resting)
	}
	m.meter.box(name, lanes, p.ANDs)
	m.log.step(Step{Op: "box", Name: name, Lanes: lanes, Width: p.ANDs})
	if onShares {
		m.runOnShares(p, lanes, in, out, known)
	} else if m.backend != nil {
		m.Fail(m.backend.Run(p, lanes, in, out))
	}
}

// lit returns the wire that carries b, and makes b an input if it is a batch.
func (c *Builder) lit(b Bit) circuit.Lit {
	if b.col == c.mark || b.col == nil {
		return b.lit
	}
	c.lanes = sameLanes(c.lanes, b.col)
	if b.col.Form == column.Constant {
		if b.col.One {
			return circuit.True
		}
		return circuit.False
	}
	lit, ok := c.lits[b.col]
	if !ok {
		lit = c.graph.Input()
		c.lits[b.col], c.in = lit, append(c.in, b.col)
	}
	return lit
}

func (c *Builder) bit(l circuit.Lit) Bit { return Bit{c.mark, l} }

// Xor returns a xor b.
func (c *Builder) Xor(a, b Bit) Bit { return c.bit(c.graph.Xor(c.lit(a), c.lit(b))) }

// Not returns the negation of a.
func (c *Builder) Not(a Bit) Bit { return c.bit(c.lit(a).Not()) }

// And reports whether all of bits are set.
func (c *Builder) And(bits ...Bit) Bit {
	if half := len(bits) / 2; c.mixed && half > 1 {
		return c.And(c.And(bits[:half]...), c.And(bits[half:]...))
	}
	all := circuit.True
	for _, b := range bits {
		all = c.graph.And(all, c.lit(b))
	}
	return c.bit(all)
}

// Or reports whether one of bits is set.
func (c *Builder) Or(bits ...Bit) Bit {
	return c.Not(c.And(c.Invert(bits)...))
}
