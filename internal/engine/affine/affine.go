// Package affine describes sums of masked bits, each times a number that one party knows.
// The machines and the protocol share these types.
package affine

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// A Form is a function of a vector: its Constant, plus each coordinate times its weight.
type Form struct {
	Weights  [3]int64
	Constant int128.Int
}

// A Term is one bit of one coordinate of a masked vector, in every lane.
type Term struct {
	Vector, Axis int
	// Place is the bit's, from the least significant. It is below the Width.
	Place int
	// Negative is set for a sign bit.
	Negative bool
	// Shares are this party's.
	Shares column.Bits
}

// Weight returns what the bit counts for under a Form, but for its Place.
func (t *Term) Weight(f *Form) int128.Int {
	if t.Negative {
		return int128.Of(f.Weights[t.Axis]).Neg()
	}
	return int128.Of(f.Weights[t.Axis])
}

// A Batch applies one Form in each lane to several vectors, modulo 2^Width.
type Batch struct {
	Lanes, Vectors, Width int
	Terms                 []Term
	// Forms has one for each lane. Only their owner has them.
	Forms []Form
}

// Bits returns how many bits of a product with t matter.
func (b *Batch) Bits(t *Term) int { return b.Width - t.Place }

// Transfers returns the number of OTs that b takes.
func (b *Batch) Transfers() int { return len(b.Terms) * b.Lanes }

// MessageWords returns the size of the owner's message about one Term, in words of 64 bits.
func (b *Batch) MessageWords(t *Term) int { return column.Words(b.Lanes * b.Bits(t)) }

// Sums hold a number for each vector, and in that for each lane.
type Sums [][]int128.Int

// NewSums returns those that b starts from: the constants for their owner, and else zeros.
func (b *Batch) NewSums() Sums {
	sums := make(Sums, b.Vectors)
	for v := range sums {
		sums[v] = make([]int128.Int, b.Lanes)
		for lane := range b.Forms {
			sums[v][lane] = b.Forms[lane].Constant
		}
	}
	return sums
}
