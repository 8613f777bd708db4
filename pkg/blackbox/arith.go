package blackbox

import "slices"

// An Int is a signed number in two's complement, the least significant bit
// first. Unlike a Word it must not meet a record in which it has another width.
type Int []Bit

// Map implements Record.
func (x Int) Map(f Mapper) Int { return Int(f(Word(x))) }

// Negative returns the sign bit of x.
func (x Int) Negative() Bit { return x[len(x)-1] }

// Extend returns the same number in a width that is at least its own.
func (x Int) Extend(width int) Int {
	return slices.Concat(x, slices.Repeat(Int{x.Negative()}, width-len(x)))
}

// Add returns a + b, one bit wider than the wider of them. Cutting the result
// gives the sum modulo a power of two, and saves the gates of the bits cut.
func (c *Builder) Add(a, b Word) Word {
	out := make(Word, max(len(a), len(b))+1)
	var carry Bit
	for i := range out {
		out[i], carry = c.fullAdder(a.at(i), b.at(i), carry)
	}
	return out
}

// Sub returns a - b, one bit wider than the wider of them.
func (c *Builder) Sub(a, b Word) Int {
	out := make(Int, max(len(a), len(b))+1)
	carry := One()
	for i := range out {
		out[i], carry = c.fullAdder(a.at(i), c.Not(b.at(i)), carry)
	}
	return out
}

// Mul returns a * b in full, for little more than one AND gate a pair of bits.
func (c *Builder) Mul(a, b Word) Word {
	s := c.NewSum(len(a) + len(b))
	s.AddProduct(a.Signed(), b.Signed())
	return s.Word()
}

// Abs returns the magnitude of x, in the same width.
func (c *Builder) Abs(x Int) Word {
	return c.Add(c.InvertIf(x.Negative(), Word(x)), Word{x.Negative()})[:len(x)]
}

// Fraction returns so many binary places of a/b, rounded down, for a <= b. If
// a = b they are all ones. It costs one addition a place.
func (c *Builder) Fraction(a, b Word, places int) Word {
	// Division without restoring: a rest that went negative adds b next time.
	out, rest, subtract := make(Word, places), a.Resize(len(b)+1), One()
	for i := places - 1; i >= 0; i-- {
		twice, carry := Key(rest, Const(0, 1)), subtract
		for j := range rest {
			rest[j], carry = c.fullAdder(twice[j], c.Xor(b.at(j), subtract), carry)
		}
		subtract = c.Not(rest[len(b)])
		out[i] = subtract
	}
	return out
}

// Sqrt returns the square root of w, rounded down.
func (c *Builder) Sqrt(w Word) Word {
	var root, rest Word
	for i := (len(w) - 1) &^ 1; i >= 0; i -= 2 {
		rest = Key(rest, Word{w.at(i), w.at(i + 1)})
		less := c.Sub(rest, Key(root, Const(1, 2)))
		root = Key(root, Word{c.Not(less.Negative())})
		rest = Select(c, less.Negative(), rest, Word(less)).Resize(len(root) + 1)
	}
	return root
}

// Signed returns w as an Int, one bit wider.
func (w Word) Signed() Int { return Int(w.Resize(len(w) + 1)) }

// Sign reports whether x is above zero, and whether it is below.
func (c *Builder) Sign(x Int) (positive, negative Bit) {
	return c.And(c.Not(x.Negative()), c.Or(x[:len(x)-1]...)), x.Negative()
}

// SignOfSum returns the top bit of the sum of three words, in the width of the first. It makes
// two words of the three, and then needs only a comparison, which can be shallow.
func (c *Builder) SignOfSum(x, y, z Word) Bit {
	top := len(x) - 1
	sums, carries := make(Word, len(x)), make(Word, len(x)+1)
	for i := range sums {
		sums[i], carries[i+1] = c.fullAdder(x[i], y.at(i), z.at(i))
	}
	carryIntoTop := c.Less(c.Invert(sums[:top]), carries[:top])
	return c.Xor(carryIntoTop, c.Xor(sums[top], carries[top]))
}

// fullAdder adds three bits with one AND gate.
func (c *Builder) fullAdder(x, y, z Bit) (sum, carry Bit) {
	xz := c.Xor(x, z)
	carry = c.Xor(z, c.And(xz, c.Xor(y, z)))
	return c.Xor(xz, y), carry
}
