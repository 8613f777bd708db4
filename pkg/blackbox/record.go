package blackbox

import (
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// A Bit is one masked bit in each lane of a batch, or a wire inside a box. The
// zero Bit is the constant 0, which fits a batch of any length.
type Bit struct {
	col *column.Column // nil for a constant; its Builder's mark for a wire
	lit circuit.Lit
}

// A Word is an unsigned number, the least significant bit first. Its width is
// its length. Where widths differ, the narrower word is extended with zeros, so
// the nil Word is the constant 0.
type Word []Bit

// A Record is a value made of words that all have the same number of lanes.
// Map returns a copy in which f has replaced each word, always in one order:
//
//	func (p Point) Map(f Mapper) Point { return Point{p.X.Map(f), p.Y.Map(f)} }
type Record[R Record[R]] interface {
	Map(f Mapper) R
}

// A Mapper replaces one word of a Record.
type Mapper func(Word) Word

// Map implements Record.
func (b Bit) Map(f Mapper) Bit { return f(Word{b})[0] }

// Map implements Record.
func (w Word) Map(f Mapper) Word { return f(w) }

// A Pair is the Record made of two others.
type Pair[A Record[A], B Record[B]] struct {
	A A
	B B
}

// PairOf returns the Pair of a and b.
func PairOf[A Record[A], B Record[B]](a A, b B) Pair[A, B] { return Pair[A, B]{a, b} }

// Map implements Record.
func (p Pair[A, B]) Map(f Mapper) Pair[A, B] { return Pair[A, B]{p.A.Map(f), p.B.Map(f)} }

// Split returns the two parts of p.
func (p Pair[A, B]) Split() (A, B) { return p.A, p.B }

// A List is the Record made of a public number of others, side by side in each
// lane.
type List[R Record[R]] []R

// Map implements Record.
func (l List[R]) Map(f Mapper) List[R] {
	out := make(List[R], len(l))
	for i, r := range l {
		out[i] = r.Map(f)
	}
	return out
}

// One returns the constant 1.
func One() Bit { return Bit{lit: circuit.True} }

// Const returns the constant v in the given width.
func Const(v uint64, width int) Word {
	w := make(Word, width)
	for i := range w {
		w[i].lit = circuit.Lit(v >> i & 1)
	}
	return w
}

// Width returns the width of a word that holds each of the numbers below n. It
// is at least 1.
func Width(n int) int { return bits.Len(uint(max(n-1, 1))) }

// Resize returns w cut, or extended with zeros, to the given width.
func (w Word) Resize(width int) Word {
	out := make(Word, width)
	copy(out, w)
	return out
}

// Key joins words into one that orders as they do in turn: the first is the
// most significant.
func Key(words ...Word) Word {
	var key Word
	for _, w := range slices.Backward(words) {
		key = append(key, w...)
	}
	return key
}

// Len returns the number of lanes of r, which must not consist of constants
// alone.
func Len[R Record[R]](r R) int {
	lanes := -1
	for _, b := range flatten(r) {
		if b.col != nil {
			lanes = sameLanes(lanes, b.col)
		}
	}
	if lanes < 0 {
		panic("blackbox: a constant has no length")
	}
	return lanes
}

// sameLanes returns the length of c, which must be lanes unless that is -1.
func sameLanes(lanes int, c *column.Column) int {
	switch {
	case c.Lanes < 0:
		panic("blackbox: a wire is used outside its box")
	case lanes >= 0 && lanes != c.Lanes:
		panic("blackbox: batches of different lengths")
	}
	return c.Lanes
}

// column returns b as a column of the given length.
func (b Bit) column(lanes int) *column.Column {
	if b.col == nil {
		return &column.Column{Lanes: lanes, One: b.lit == circuit.True}
	}
	sameLanes(lanes, b.col)
	return b.col
}

// words lists the words of r.
func words[R Record[R]](r R) []Word {
	var list []Word
	r.Map(func(w Word) Word {
		list = append(list, w)
		return w
	})
	return list
}

// flatten lists the bits of r.
func flatten[R Record[R]](r R) Word { return slices.Concat(words(r)...) }

// unflatten returns the record of like's shape that has the given bits.
func unflatten[R Record[R]](like R, bits Word) R {
	return like.Map(func(w Word) Word {
		w, bits = bits[:len(w):len(w)], bits[len(w):]
		return w
	})
}

// mapBits returns r with f applied to each bit.
func mapBits[R Record[R]](r R, f func(Bit) Bit) R {
	return r.Map(func(w Word) Word {
		out := make(Word, len(w))
		for i, b := range w {
			out[i] = f(b)
		}
		return out
	})
}

// zip returns the record whose each bit is f of that bit in all of rs.
func zip[R Record[R]](rs []R, f func([]Bit) Bit) R {
	lists := make([][]Word, len(rs))
	for i, r := range rs {
		if lists[i] = words(r); len(lists[i]) != len(lists[0]) {
			panic("blackbox: records of different shapes")
		}
	}
	field, bits := 0, make([]Bit, len(rs))
	return rs[0].Map(func(Word) Word {
		width := 0
		for _, list := range lists {
			width = max(width, len(list[field]))
		}
		out := make(Word, width)
		for j := range out {
			for i, list := range lists {
				bits[i] = list[field].at(j)
			}
			out[j] = f(bits)
		}
		field++
		return out
	})
}

// at returns bit i of w, which is zero past its width.
func (w Word) at(i int) Bit {
	if i < len(w) {
		return w[i]
	}
	return Bit{}
}
