package circuit

// A Gate reads registers A and B and writes register Out, which may be one of them. The
// assembly kernels rely on this layout.
type Gate struct {
	A, B, Out uint32
	Op        Op
}

// An Op is what a Gate computes.
type Op uint32

// The operations. Only And costs traffic.
const (
	Xor Op = iota
	Xnor
	And
)

// A Program is a circuit as a straight line of gates over reused registers. Register 0
// is always zero. The inputs follow it, then the outputs, then the scratch
// registers. No gate writes to register 0 or to an input.
type Program struct {
	Gates                    []Gate
	Inputs, Outputs, Scratch int
	ANDs                     int
	// Reads tells for each input whether any gate reads it.
	Reads []bool
}

// Slots returns the number of registers.
func (p *Program) Slots() int { return 1 + p.Inputs + p.Outputs + p.Scratch }

// use is what the compiler knows about one node.
type use struct {
	last     int32  // the last node that reads it; 0 if none does
	register uint32 // where it is kept; 0 until that is settled
	negated  bool   // its register holds its negation
}

type compiler struct {
	*Program
	uses []use
	free []uint32 // scratch registers whose contents are dead
}

// Compile returns the program that computes outputs, without the gates that
// they do not depend on.
func (g *Graph) Compile(outputs []Lit) *Program {
	c := compiler{
		Program: &Program{Inputs: g.inputs, Outputs: len(outputs), Gates: make([]Gate, 0, len(g.nodes))},
		uses:    make([]use, len(g.nodes)),
	}
	c.plan(g, outputs)
	for i, n := range g.nodes {
		u := &c.uses[i]
		switch {
		case n.kind == input:
			c.Reads = append(c.Reads, u.last > 0)
			u.register = uint32(len(c.Reads))
		case n.kind != constant && u.last > 0:
			c.gate(int32(i), n, u)
		}
	}
	for k, l := range outputs {
		if u := c.uses[l.node()]; u.register != c.outputRegister(k) {
			c.emit(u.register, 0, c.outputRegister(k), parity(u.negated != l.negated()))
		}
	}
	return c.Program
}

func (c *compiler) outputRegister(k int) uint32 { return uint32(1 + c.Inputs + k) }

// plan walks back from the outputs to find each node's last use. An xor can
// store either polarity at no cost, so it takes the one that an output or an
// and gate wants.
func (c *compiler) plan(g *Graph, outputs []Lit) {
	for k, l := range outputs {
		u, kind := &c.uses[l.node()], g.nodes[l.node()].kind
		u.last = int32(len(g.nodes))
		if u.register == 0 && (kind == xor || kind == and && !l.negated()) {
			u.register, u.negated = c.outputRegister(k), l.negated()
		}
	}
	for i := len(g.nodes) - 1; i > 0; i-- {
		n := g.nodes[i]
		if c.uses[i].last == 0 || n.kind == input {
			continue
		}
		for _, l := range [2]Lit{n.a, n.b} {
			u := &c.uses[l.node()]
			u.last = max(u.last, int32(i))
			if n.kind == and && u.register == 0 && g.nodes[l.node()].kind == xor {
				u.negated = l.negated()
			}
		}
	}
}

// gate emits node i.
func (c *compiler) gate(i int32, n node, u *use) {
	a, b := c.uses[n.a.node()], c.uses[n.b.node()]
	op := parity(a.negated != b.negated != u.negated)
	if n.kind == and {
		op = And
		a, b = c.polarize(i, a, n.a), c.polarize(i, b, n.b)
		c.ANDs++
	}
	c.release(i, a)
	c.release(i, b)
	if u.register == 0 {
		u.register = c.take()
	}
	c.emit(a.register, b.register, u.register, op)
}

// polarize returns a register that holds l itself for node i, copying if need be.
func (c *compiler) polarize(i int32, u use, l Lit) use {
	if u.negated == l.negated() {
		return u
	}
	c.release(i, u)
	flipped := use{last: i, register: c.take()}
	c.emit(u.register, 0, flipped.register, Xnor)
	return flipped
}

func (c *compiler) release(i int32, u use) {
	if u.last == i && u.register >= c.outputRegister(c.Outputs) {
		c.free = append(c.free, u.register)
	}
}

// take returns the scratch register freed last, which is the likeliest to be cached.
func (c *compiler) take() uint32 {
	if n := len(c.free); n > 0 {
		register := c.free[n-1]
		c.free = c.free[:n-1]
		return register
	}
	c.Scratch++
	return uint32(c.Slots() - 1)
}

func (c *compiler) emit(a, b, out uint32, op Op) {
	c.Gates = append(c.Gates, Gate{a, b, out, op})
}

func parity(odd bool) Op {
	if odd {
		return Xnor
	}
	return Xor
}
