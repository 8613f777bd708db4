package circuit

import "github.com/smcgeo/smcgeo/internal/engine/column"

// A Layered is a circuit laid out for XOR shares, on which each layer of AND gates
// takes one exchange of messages. Its Lits name registers. Register 0 is always zero,
// and the inputs follow it.
type Layered struct {
	Layers            []Layer
	Outputs           []Lit
	Inputs, Registers int
	Products, ANDs    int
}

// A Layer is some XOR gates, and then AND gates that do not depend on one another. The
// last Layer has none of those.
type Layer struct {
	Xors     []Gate
	Products []Product
	ANDs     int
}

// A Product is the AND gates of a layer that share a Factor, as those of a selection do.
// They share their OTs too.
type Product struct {
	Factor Lit
	Terms  []Term
}

// A Term is one gate of a Product. Out is read by no gate of its own layer.
type Term struct {
	In  Lit
	Out uint32
}

// MaxTerms is the most Terms of a Product: the bits in the pad of one OT.
const MaxTerms = 8 * column.LabelSize

// Depth returns the number of layers that have AND gates.
func (l *Layered) Depth() int { return len(l.Layers) - 1 }

// tileWords bounds the words of the gates and registers in a tile, and so the memory of
// an evaluation to about 100 MiB.
const tileWords = 1 << 22

// Tiles cuts so many lanes into ranges of words of 64 lanes, which run one after another.
func (l *Layered) Tiles(lanes int) (tiles []Tile) {
	words := column.Words(lanes)
	count := min(words, (words*(l.ANDs+l.Registers)+tileWords-1)/tileWords)
	for i := range count {
		tiles = append(tiles, Tile{i * words / count, (i+1)*words/count - i*words/count})
	}
	return tiles
}

// A Tile is some words of each column.
type Tile struct{ First, Words int }

// Shares are one party's shares of all registers, for the lanes of a Tile.
type Shares struct {
	words int
	bits  []uint64
	// negation is what this party adds to negate a value: all ones for one party, and
	// zero for the other.
	negation uint64
}

// Register returns the shares in a register.
func (s *Shares) Register(r uint32) []uint64 { return s.bits[int(r)*s.words:][:s.words] }

// Read returns the shares of l: each is a word of the register, xor flip.
func (s *Shares) Read(l Lit) (register []uint64, flip uint64) {
	return s.Register(l.node()), s.negation & -uint64(l&1)
}

// Run evaluates l on a tile of the inputs, and fills that tile of the outputs. Exactly
// one party negates. multiply must set the outputs of a layer's Products.
func (l *Layered) Run(tile Tile, in, out []column.Bits, negates bool, multiply func(*Layer, *Shares) error) error {
	s := &Shares{words: tile.Words, bits: make([]uint64, l.Registers*tile.Words)}
	if negates {
		s.negation = ^uint64(0)
	}
	for i, bits := range in {
		copy(s.Register(uint32(1+i)), bits[tile.First:])
	}
	for i := range l.Layers {
		layer := &l.Layers[i]
		for _, g := range layer.Xors {
			a, b, sum := s.Register(g.A), s.Register(g.B), s.Register(g.Out)
			for w := range sum {
				sum[w] = a[w] ^ b[w]
			}
		}
		if layer.ANDs > 0 {
			if err := multiply(layer, s); err != nil {
				return err
			}
		}
	}
	for i, lit := range l.Outputs {
		register, flip := s.Read(lit)
		for w, word := range register {
			out[i][tile.First+w] = word ^ flip
		}
	}
	return nil
}
