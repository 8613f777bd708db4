// Package column stores masked bits. A column is one bit of a record across all
// the lanes of a batch; the three machines share this storage and its
// regrouping, which needs no communication.
package column

// A Form says how a column is held. It is public, and the same on every machine.
type Form uint8

// The forms, from the cheapest to hold to the dearest.
const (
	// Constant is one public value in every lane.
	Constant Form = iota
	// Known is held by Alice, while Bob's share is zero. It turns into labels
	// for free.
	Known
	// Shared is XOR shares. Turning them into labels takes one OT a lane.
	Shared
	// Wired is labels, ready for a garbled circuit.
	Wired
)

// A Column is one bit in each of Lanes lanes.
//
// The two-party machine keeps Labels for a Wired column and its shares in Bits
// otherwise. The clear machine keeps the values in Bits. The counting machine
// keeps neither. Once made, what it stands for never changes.
type Column struct {
	Lanes  int
	Form   Form
	One    bool // the value of a Constant
	Bits   Bits
	Labels []Label
	// Index, if not nil, makes the column a view: lane i is Labels[Index[i]]. A
	// box reads a view a tile at a time, which spares memory a copy of it.
	Index []int32
}

// Read copies the labels of the lanes from lo on into dst.
func (c *Column) Read(dst []Label, lo int) {
	if c.Index == nil {
		copy(dst, c.Labels[lo:])
		return
	}
	src := c.Labels
	for i, j := range c.Index[lo:][:len(dst)] {
		dst[i] = src[j]
	}
}

// Settle gives a view labels of its own.
func (c *Column) Settle() {
	if c.Index != nil {
		labels := NewLabels(c.Lanes)
		c.Read(labels, 0)
		c.Labels, c.Index = labels, nil
	}
}

// Shares returns this party's shares of a column that is not Constant.
func (c *Column) Shares() Bits {
	if c.Labels == nil {
		return c.Bits
	}
	shares := NewBits(c.Lanes)
	var group [64]Label
	for w := range shares {
		labels := group[:min(64, c.Lanes-64*w)]
		c.Read(labels, 64*w)
		var word uint64
		for i, l := range labels {
			word |= l.Colour() << (i & 63)
		}
		shares[w] = word
	}
	return shares
}

// Stored reports whether c has contents to move.
func (c *Column) Stored() bool { return c.Bits != nil || c.Labels != nil }
