package circuit

import (
	"bytes"
	"fmt"
	"io"
)

type bristolGate struct {
	name string
	in   []int
}

// WriteBristol writes p in Bristol Fashion, in the dialect that most readers
// take: two input values, of which the first has the given number of bits, one
// output value on the last wires, and only XOR, AND and INV gates.
func (p *Program) WriteBristol(w io.Writer, first int) error {
	// Until they are renumbered, gate k drives wire p.Inputs+k.
	var gates []bristolGate
	add := func(name string, in ...int) int {
		gates = append(gates, bristolGate{name, in})
		return p.Inputs + len(gates) - 1
	}
	wire := make([]int, p.Slots())
	for i := range p.Inputs {
		wire[1+i] = i
	}
	for _, g := range p.Gates {
		a, b := wire[g.A], wire[g.B]
		switch {
		case g.Op == And:
			a = add("AND", a, b)
		case g.A == 0 || g.B != 0: // register 0 with itself is wire 0 with itself
			a = add("XOR", a, b)
		case g.Op == Xor: // a copy, which needs a wire of its own
			a = add("INV", add("INV", a))
		}
		if g.Op == Xnor {
			a = add("INV", a)
		}
		wire[g.Out] = a
	}

	wires := p.Inputs + len(gates)
	number := make([]int, wires)
	for k, out := range wire[1+p.Inputs:][:p.Outputs] {
		number[out] = wires - p.Outputs + k
	}
	next := 0
	for i := range number {
		if number[i] == 0 {
			number[i] = next
			next++
		}
	}

	var text bytes.Buffer
	fmt.Fprintf(&text, "%d %d\n2 %d %d\n1 %d\n\n", len(gates), wires, first, p.Inputs-first, p.Outputs)
	for k, g := range gates {
		fmt.Fprintf(&text, "%d 1", len(g.in))
		for _, in := range g.in {
			fmt.Fprintf(&text, " %d", number[in])
		}
		fmt.Fprintf(&text, " %d %s\n", number[p.Inputs+k], g.name)
	}
	_, err := text.WriteTo(w)
	return err
}
