package blackbox

import "math/big"

// A Sum adds up numbers and products modulo a power of two. It collects weighted
// bits and adds them all at the end, for about one AND gate each.
//
// A product needs no AND gates for its partial products, because for two bits
// 2xy = x + y - (x xor y), and xor is free. That halves the schoolbook cost: two
// w-bit numbers multiply in about w² gates, and one squares in about w²/2.
type Sum struct {
	c *Builder
	// The terms, less the debts, add up to twice the sum, which keeps the
	// identity above in whole numbers. Column k holds the terms of weight 2^k.
	columns [][]term
	debts   []int64 // for each column, how many terms stand for a subtracted bit
}

// A term is the bit a xor b. The gate is made only when the term is added up,
// which keeps few wires alive at once.
type term struct{ a, b Bit }

// NewSum returns a Sum of zero, of the given width.
func (c *Builder) NewSum(width int) *Sum {
	return &Sum{c: c, columns: make([][]term, width+1), debts: make([]int64, width+1)}
}

// put adds or subtracts t in column k. Subtracting t is adding not t, less one.
func (s *Sum) put(t term, k int, subtract bool) {
	if k >= len(s.columns) {
		return
	}
	if isConstant := t.a.col == nil && t.b == (Bit{}); isConstant {
		s.putConstant(t.a == One(), k, subtract)
		return
	}
	if subtract {
		t.a = s.c.Not(t.a)
		s.debts[k]++
	}
	s.columns[k] = append(s.columns[k], t)
}

// putConstant takes a constant bit into the debts, where it needs no gate.
func (s *Sum) putConstant(isSet bool, k int, subtract bool) {
	switch {
	case !isSet:
	case subtract:
		s.debts[k]++
	default:
		s.debts[k]--
	}
}

// A factor is a number whose top bit may weigh negatively.
type factor struct {
	bits   []Bit
	signed bool
}

// factor drops the leading zeros of x, which would cost as much as other bits.
func (s *Sum) factor(x Int) factor {
	f := factor{x, true}
	for len(f.bits) > 0 && s.c.bit(s.c.lit(f.bits[len(f.bits)-1])) == s.c.bit(0) {
		f = factor{f.bits[:len(f.bits)-1], false}
	}
	return f
}

func (f factor) negative(i int) bool { return f.signed && i == len(f.bits)-1 }

// shifted adds or subtracts f from column k on.
func (s *Sum) shifted(f factor, k int, subtract bool) {
	for i, b := range f.bits {
		s.put(term{a: b}, k+i, subtract != f.negative(i))
	}
}

// timesOnes adds or subtracts, from column k on, f times the value that g would
// have if all its bits were set: -1 if g is signed, else 2^width - 1.
func (s *Sum) timesOnes(f, g factor, k int, subtract bool) {
	s.shifted(f, k, !subtract)
	if !g.signed {
		s.shifted(f, k+len(g.bits), subtract)
	}
}

// Add adds x times 2^shift.
func (s *Sum) Add(x Int, shift int) { s.shifted(s.factor(x), 1+shift, false) }

// Sub subtracts x times 2^shift.
func (s *Sum) Sub(x Int, shift int) { s.shifted(s.factor(x), 1+shift, true) }

// AddProduct adds x * y.
func (s *Sum) AddProduct(x, y Int) { s.product(s.factor(x), s.factor(y), false) }

// SubProduct subtracts x * y.
func (s *Sum) SubProduct(x, y Int) { s.product(s.factor(x), s.factor(y), true) }

func (s *Sum) product(x, y factor, subtract bool) {
	s.timesOnes(x, y, 0, subtract)
	s.timesOnes(y, x, 0, subtract)
	for i, a := range x.bits {
		for j, b := range y.bits {
			s.put(term{a, b}, i+j, !subtract != (x.negative(i) != y.negative(j)))
		}
	}
}

// AddSquare adds x * x.
func (s *Sum) AddSquare(x Int) {
	f := s.factor(x)
	s.timesOnes(f, f, 1, false)
	for j, b := range f.bits {
		for i, a := range f.bits[:j] {
			s.put(term{a, b}, 1+i+j, !f.negative(j))
		}
	}
}

// Word returns the sum as an unsigned number.
func (s *Sum) Word() Word {
	var constant big.Int
	for k, debt := range s.debts {
		constant.Sub(&constant, new(big.Int).Lsh(big.NewInt(debt), uint(k)))
	}
	c, out := s.c, make(Word, len(s.columns))
	var carries []Bit
	for k, terms := range s.columns {
		// Carries go first, to free their wires for the next column's.
		pending := make([]term, 0, len(carries)+len(terms)+2)
		for _, b := range carries {
			pending = append(pending, term{a: b})
		}
		pending = append(pending, terms...)
		if constant.Bit(k) == 1 {
			pending = append(pending, term{a: One()})
		}
		if len(pending)%2 == 0 {
			pending = append(pending, term{})
		}
		sum := c.Xor(pending[0].a, pending[0].b)
		carries = carries[:0]
		for t := pending[1:]; len(t) > 0; t = t[2:] {
			var carry Bit
			sum, carry = c.fullAdder(c.Xor(t[0].a, t[0].b), c.Xor(t[1].a, t[1].b), sum)
			carries = append(carries, carry)
		}
		out[k] = sum
	}
	return out[1:]
}

// Int returns the sum as a signed number.
func (s *Sum) Int() Int { return Int(s.Word()) }
