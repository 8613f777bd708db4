package circuit

// Layer returns the Layered that computes outputs. Each AND gate is in the first layer
// that it can be in. Each XOR gate waits until it is needed, which keeps few alive.
func (g *Graph) Layer(outputs []Lit) *Layered {
	s := layering{
		graph: g, Layered: &Layered{Inputs: g.inputs, Registers: 1 + g.inputs},
		readers: make([]int32, len(g.nodes)), register: make([]uint32, len(g.nodes)),
	}
	for _, ands := range s.plan(outputs) {
		s.Layers = append(s.Layers, Layer{})
		s.multiply(ands)
	}
	s.Layers = append(s.Layers, Layer{})
	for _, l := range outputs {
		s.Outputs = append(s.Outputs, s.compute(l))
	}
	return s.Layered
}

type layering struct {
	*Layered
	graph    *Graph
	readers  []int32  // for each node, how many have yet to read it
	register []uint32 // where it is kept; 0 until it is computed
	free     []uint32
}

// plan counts the readers of each node, and returns the AND nodes of each layer.
func (s *layering) plan(outputs []Lit) (layers [][]uint32) {
	nodes := s.graph.nodes
	for _, l := range outputs {
		s.readers[l.node()]++
	}
	for i := len(nodes) - 1; i > 0; i-- {
		if n := nodes[i]; s.readers[i] > 0 && n.kind != input {
			s.readers[n.a.node()]++
			s.readers[n.b.node()]++
		}
	}
	depth, inputs := make([]int32, len(nodes)), uint32(0)
	for i, n := range nodes {
		depth[i] = max(depth[n.a.node()], depth[n.b.node()])
		switch {
		case n.kind == input:
			inputs++
			s.register[i] = inputs
		case n.kind == and && s.readers[i] > 0:
			if int(depth[i]) == len(layers) {
				layers = append(layers, nil)
			}
			layers[depth[i]] = append(layers[depth[i]], uint32(i))
			depth[i]++
		}
	}
	return layers
}

// multiply adds AND nodes to the last layer. Each takes as its factor the operand that
// more of them share.
func (s *layering) multiply(ands []uint32) {
	sharing := map[Lit]int{}
	for _, i := range ands {
		for _, l := range [2]Lit{s.graph.nodes[i].a, s.graph.nodes[i].b} {
			sharing[l]++
			s.compute(l)
		}
	}
	layer, productOf := &s.Layers[len(s.Layers)-1], map[Lit]int{}
	for _, i := range ands {
		factor, other := s.graph.nodes[i].a, s.graph.nodes[i].b
		if sharing[other] > sharing[factor] {
			factor, other = other, factor
		}
		p, ok := productOf[factor]
		if !ok || len(layer.Products[p].Terms) == MaxTerms {
			p, productOf[factor] = len(layer.Products), len(layer.Products)
			layer.Products = append(layer.Products, Product{Factor: s.compute(factor)})
		}
		s.register[i] = s.take()
		layer.Products[p].Terms = append(layer.Products[p].Terms, Term{s.compute(other), s.register[i]})
	}
	for _, i := range ands {
		s.release(s.graph.nodes[i])
	}
	layer.ANDs = len(ands)
	s.ANDs, s.Products = s.ANDs+len(ands), s.Products+len(layer.Products)
}

// compute returns l by its register, after adding to the last layer any XOR gates that it
// still needs.
func (s *layering) compute(l Lit) Lit {
	if i := l.node(); s.register[i] == 0 && s.graph.nodes[i].kind == xor {
		n := s.graph.nodes[i]
		a, b := s.compute(n.a), s.compute(n.b)
		s.release(n)
		s.register[i] = s.take()
		layer := &s.Layers[len(s.Layers)-1]
		layer.Xors = append(layer.Xors, Gate{A: a.node(), B: b.node(), Out: s.register[i]})
	}
	return Lit(s.register[l.node()])<<1 | l&1
}

// release notes that n has read its operands.
func (s *layering) release(n node) {
	for _, i := range [2]uint32{n.a.node(), n.b.node()} {
		if s.readers[i]--; s.readers[i] == 0 {
			s.free = append(s.free, s.register[i])
		}
	}
}

func (s *layering) take() uint32 {
	if n := len(s.free); n > 0 {
		register := s.free[n-1]
		s.free = s.free[:n-1]
		return register
	}
	s.Registers++
	return uint32(s.Registers - 1)
}
