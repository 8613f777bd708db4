// Package addend stores additive shares, and the switches that move them. The machines and the
// protocol share these types.
package addend

import (
	"iter"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Rows are one party's addends. Each lane has a row, with a number for each of the Widths.
type Rows struct {
	// Widths are from 1 to 64 bits. The bits of a number above its width mean nothing.
	Widths  []int
	Numbers []uint64
}

// Row returns the numbers of a lane.
func (r Rows) Row(lane int) []uint64 { return r.Numbers[lane*len(r.Widths):][:len(r.Widths)] }

// Bits returns the width of a row.
func (r Rows) Bits() (bits int) {
	for _, width := range r.Widths {
		bits += width
	}
	return bits
}

// Switches act one after another. Each swaps two lanes if it is crossed.
type Switches struct {
	Count int
	// Pairs yields the lanes of each. They are public.
	Pairs iter.Seq2[int, int]
	// Crossed is secret, and only its owner has it.
	Crossed column.Bits
}

// Cross applies switches to the rows in place. It does not branch on a setting.
func (r Rows) Cross(s Switches) {
	number := 0
	for i, j := range s.Pairs {
		x, y, mask := r.Row(i), r.Row(j), -s.Crossed.At(number)
		for k := range x {
			change := (x[k] ^ y[k]) & mask
			x[k], y[k] = x[k]^change, y[k]^change
		}
		number++
	}
}
