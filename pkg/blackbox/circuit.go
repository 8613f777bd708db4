package blackbox

import (
	"io"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
)

// A Circuit is a black box on its own, for export to other tools.
type Circuit struct {
	program *circuit.Program
	first   int
}

// NewCircuit builds a box with two input values of the given widths.
func NewCircuit(first, second int, box func(c *Builder, first, second Word) Word) *Circuit {
	c := newBuilder()
	in := make(Word, first+second)
	for i := range in {
		in[i] = c.bit(c.graph.Input())
	}
	var out []circuit.Lit
	for _, b := range box(c, in[:first:first], in[first:]) {
		out = append(out, c.lit(b))
	}
	if c.lanes >= 0 {
		panic("blackbox: a Circuit reads a batch")
	}
	return &Circuit{c.graph.Compile(out), first}
}

// ANDs returns the number of AND gates.
func (c *Circuit) ANDs() int { return c.program.ANDs }

// WriteBristol writes the circuit in Bristol Fashion, with XOR, AND and INV
// gates only, the least significant bit first, and the output on the last wires.
func (c *Circuit) WriteBristol(w io.Writer) error { return c.program.WriteBristol(w, c.first) }
