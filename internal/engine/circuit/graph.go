// Package circuit holds Boolean circuits of XOR and AND gates: the graph that a
// builder grows, the program and the layers that machines run, and its Bristol Fashion form.
package circuit

// A Lit is a node of a Graph or its negation. Negation is the lowest bit.
type Lit uint32

// The two constants.
const (
	False Lit = 0
	True  Lit = 1
)

// Not returns the negation of l, which takes no gate.
func (l Lit) Not() Lit { return l ^ 1 }

func (l Lit) node() uint32  { return uint32(l >> 1) }
func (l Lit) negated() bool { return l&1 == 1 }

type kind uint8

const (
	constant kind = iota
	input
	xor
	and
	either
)

type node struct {
	kind kind
	a, b Lit // the operands; those of an xor are never negated
}

// A Graph is a circuit under construction. It folds constants as it grows.
type Graph struct {
	nodes  []node
	inputs int
	forks  bool // it has an either node
}

// NewGraph returns a Graph that holds only the constants.
func NewGraph() *Graph { return &Graph{nodes: make([]node, 1, 1024)} }

func (g *Graph) add(n node) Lit {
	g.nodes = append(g.nodes, n)
	return Lit(len(g.nodes)-1) << 1
}

// Input adds an input. Inputs are numbered in the order of these calls.
func (g *Graph) Input() Lit {
	g.inputs++
	return g.add(node{kind: input})
}

// Xor returns a xor b.
func (g *Graph) Xor(a, b Lit) Lit {
	flip := (a ^ b) & 1
	a, b = a&^1, b&^1
	switch {
	case a == b:
		return flip
	case a == False:
		return b | flip
	case b == False:
		return a | flip
	}
	return g.add(node{xor, a, b}) | flip
}

// And returns a and b.
func (g *Graph) And(a, b Lit) Lit {
	switch {
	case a == False || b == False || a == b.Not():
		return False
	case a == True || a == b:
		return b
	case b == True:
		return a
	}
	return g.add(node{and, a, b})
}

// Either returns the value that both slim and shallow compute, by few gates and in few
// layers. A Graph that has one must go through Choose.
func (g *Graph) Either(slim, shallow Lit) Lit {
	if slim.node() == 0 || slim == shallow {
		return slim
	}
	g.forks = true
	return g.add(node{either, slim, shallow})
}

// Choose returns g with one way taken at every Either, and the outputs in that Graph. If
// there is no Either it returns g itself.
func (g *Graph) Choose(shallow bool, outputs []Lit) (*Graph, []Lit) {
	if !g.forks {
		return g, outputs
	}
	chosen, lits := &Graph{nodes: make([]node, 1, len(g.nodes))}, make([]Lit, len(g.nodes))
	of := func(l Lit) Lit { return lits[l.node()] ^ l&1 }
	for i, n := range g.nodes {
		switch {
		case n.kind == input:
			lits[i] = chosen.Input()
		case n.kind == xor:
			lits[i] = chosen.Xor(of(n.a), of(n.b))
		case n.kind == and:
			lits[i] = chosen.And(of(n.a), of(n.b))
		case shallow:
			lits[i] = of(n.b)
		default:
			lits[i] = of(n.a)
		}
	}
	moved := make([]Lit, len(outputs))
	for i, l := range outputs {
		moved[i] = of(l)
	}
	return chosen, moved
}
