// Package int128 is signed arithmetic on 128 bits, for exact tests in geometry.
package int128

import "math/bits"

// An Int is a signed number of 128 bits, in two's complement.
type Int struct {
	Hi int64
	Lo uint64
}

// Of returns x as an Int.
func Of(x int64) Int { return Int{x >> 63, uint64(x)} }

// Product returns a × b, which always fits.
func Product(a, b int64) Int {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	// As unsigned, a negative factor is 2^64 too large, which adds the other factor to hi.
	excess := (a>>63)&b + (b>>63)&a
	return Int{int64(hi) - excess, lo}
}

// Plus returns x + y.
func (x Int) Plus(y Int) Int {
	lo, carry := bits.Add64(x.Lo, y.Lo, 0)
	hi, _ := bits.Add64(uint64(x.Hi), uint64(y.Hi), carry)
	return Int{int64(hi), lo}
}

// Minus returns x - y.
func (x Int) Minus(y Int) Int {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	hi, _ := bits.Sub64(uint64(x.Hi), uint64(y.Hi), borrow)
	return Int{int64(hi), lo}
}

// Times returns x × y, modulo 2^128.
func (x Int) Times(y Int) Int {
	hi, lo := bits.Mul64(x.Lo, y.Lo)
	return Int{int64(hi) + x.Hi*int64(y.Lo) + int64(x.Lo)*y.Hi, lo}
}

// Div returns x / d, rounded down.
func (x Int) Div(d uint64) Int {
	if x.Hi < 0 {
		return x.Not().Div(d).Not()
	}
	lo, _ := bits.Div64(uint64(x.Hi)%d, x.Lo, d)
	return Int{int64(uint64(x.Hi) / d), lo}
}

// Neg returns -x.
func (x Int) Neg() Int { return Int{}.Minus(x) }

// Not returns x with every bit inverted, which is -x - 1.
func (x Int) Not() Int { return Int{^x.Hi, ^x.Lo} }

// Sign returns -1, 0 or +1 as x is below, at or above zero.
func (x Int) Sign() int {
	if uint64(x.Hi)|x.Lo == 0 {
		return 0
	}
	return int(x.Hi>>63) | 1 // the shift gives -1 or 0
}

// Float returns x, rounded.
func (x Int) Float() float64 {
	if x.Hi < 0 {
		return -x.Neg().Float()
	}
	return float64(x.Hi)*0x1p64 + float64(x.Lo)
}

// Shifted returns x × 2^n, modulo 2^128, for n below 128.
func (x Int) Shifted(n int) Int {
	if n >= 64 {
		return Int{int64(x.Lo << (n - 64)), 0}
	}
	return Int{x.Hi<<n | int64(x.Lo>>(64-n)), x.Lo << n}
}

// If returns x if bit is 1 and zero if it is 0. It does not branch.
func (x Int) If(bit uint64) Int { return Int{x.Hi & -int64(bit), x.Lo & -bit} }
