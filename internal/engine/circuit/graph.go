// Package circuit holds Boolean circuits of XOR and AND gates: the graph that a
// builder grows, the program that machines run, and its Bristol Fashion form.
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
)

type node struct {
	kind kind
	a, b Lit // the operands; those of an xor are never negated
}

// A Graph is a circuit under construction. It folds constants as it grows.
type Graph struct {
	nodes  []node
	inputs int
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
