package blackbox

// Select returns a where cond is set and b elsewhere, for one AND gate a bit.
func Select[R Record[R]](c *Builder, cond Bit, a, b R) R {
	return zip([]R{a, b}, func(bits []Bit) Bit {
		return c.Xor(bits[1], c.And(cond, c.Xor(bits[0], bits[1])))
	})
}

// Mask returns r where keep is set and zeros elsewhere, for one AND gate a bit.
func Mask[R Record[R]](c *Builder, keep Bit, r R) R {
	return mapBits(r, func(b Bit) Bit { return c.And(keep, b) })
}

// Xor returns the bitwise xor of two records, for free.
func Xor[R Record[R]](c *Builder, a, b R) R {
	return zip([]R{a, b}, func(bits []Bit) Bit { return c.Xor(bits[0], bits[1]) })
}

// Swap returns b and a where cond is set, and a and b elsewhere, for one AND
// gate a bit.
func Swap[R Record[R]](c *Builder, cond Bit, a, b R) (R, R) {
	var seconds Word
	first := zip([]R{a, b}, func(bits []Bit) Bit {
		change := c.And(cond, c.Xor(bits[0], bits[1]))
		seconds = append(seconds, c.Xor(bits[1], change))
		return c.Xor(bits[0], change)
	})
	return first, unflatten(first, seconds)
}

// Invert returns w with every bit negated, which reverses its order.
func (c *Builder) Invert(w Word) Word { return mapBits(w, c.Not) }

// InvertIf returns w with every bit negated where cond is set, for free.
func (c *Builder) InvertIf(cond Bit, w Word) Word {
	return mapBits(w, func(b Bit) Bit { return c.Xor(b, cond) })
}

// Equal reports whether a = b, for one AND gate a bit.
func (c *Builder) Equal(a, b Word) Bit { return c.Not(c.Or(Xor(c, a, b)...)) }

// Less reports whether a < b, for one AND gate a bit.
func (c *Builder) Less(a, b Word) Bit {
	var borrow Bit
	for i := range max(len(a), len(b)) {
		borrow = c.majority(c.Not(a.at(i)), b.at(i), borrow)
	}
	if !c.mixed {
		return borrow
	}
	_, less := c.compare(a, b, -1, max(len(a), len(b)))
	return c.bit(c.graph.Either(c.lit(borrow), c.lit(less)))
}

// compare is Less in logarithmic depth, on the bits from lo up to hi. It reports whether
// a and b are equal there, and if not whether a is less. Bit -1 stands below all others,
// and settles a tie. Both gates of a step share a factor, so on shares they take the OTs
// of one.
func (c *Builder) compare(a, b Word, lo, hi int) (equal, less Bit) {
	switch {
	case hi == 0:
		return Bit{}, Bit{}
	case hi-lo == 1:
		return c.Not(c.Xor(a.at(lo), b.at(lo))), b.at(lo)
	}
	middle := lo + (hi-lo)/2
	equalBelow, lessBelow := c.compare(a, b, lo, middle)
	equal, less = c.compare(a, b, middle, hi)
	return c.And(equal, equalBelow), Select(c, equal, lessBelow, less)
}

func (c *Builder) majority(x, y, z Bit) Bit {
	return c.Xor(z, c.And(c.Xor(x, z), c.Xor(y, z)))
}
