package column

// Bits is a packed vector of bits, the least significant first. Its length is
// kept by its holder. The bits past that length are always zero, so a vector
// can be sent whole without showing a neighbouring lane.
type Bits []uint64

// Words returns the number of machine words that hold n bits.
func Words(n int) int { return (n + 63) / 64 }

// NewBits returns n zero bits.
func NewBits(n int) Bits { return make(Bits, Words(n)) }

// At returns bit i as 0 or 1.
func (b Bits) At(i int) uint64 { return b[i>>6] >> (i & 63) & 1 }

// Or sets bit i if bit is 1. It does not branch on bit.
func (b Bits) Or(i int, bit uint64) { b[i>>6] |= bit << (i & 63) }

// Field returns the bits from at on, of which those past the width are arbitrary.
func (b Bits) Field(at, width int) uint64 {
	field := b[at>>6] >> (at & 63)
	if rest := 64 - at&63; width > rest {
		field |= b[at>>6+1] << rest
	}
	return field
}

// SetField replaces so many bits, from at on, by the low bits of v.
func (b Bits) SetField(at, width int, v uint64) {
	change := (b.Field(at, width) ^ v) & (^uint64(0) >> (64 - width))
	b[at>>6] ^= change << (at & 63)
	if rest := 64 - at&63; width > rest {
		b[at>>6+1] ^= change >> rest
	}
}

// Trim clears the bits from n on.
func (b Bits) Trim(n int) {
	if n&63 != 0 {
		b[n>>6] &= 1<<(n&63) - 1
	}
}

// Paste copies src to the positions from at on, which must still be zero.
func (b Bits) Paste(at int, src Bits) {
	dst, shift := b[at>>6:], at&63
	for i, w := range src {
		dst[i] |= w << shift
		if i+1 < len(dst) {
			dst[i+1] |= w >> (64 - shift)
		}
	}
}

// Cut returns a copy of the bits from lo up to hi.
func (b Bits) Cut(lo, hi int) Bits {
	out, src, shift := NewBits(hi-lo), b[lo>>6:], lo&63
	for i := range out {
		out[i] = src[i] >> shift
		if i+1 < len(src) {
			out[i] |= src[i+1] << (64 - shift)
		}
	}
	out.Trim(hi - lo)
	return out
}

// RunningXor returns the n bits of which each is the xor of b up to its place.
func (b Bits) RunningXor(n int) Bits {
	out := NewBits(n)
	var before uint64
	for i, w := range b {
		for shift := 1; shift < 64; shift *= 2 {
			w ^= w << shift
		}
		out[i] = w ^ -before
		before = out[i] >> 63
	}
	out.Trim(n)
	return out
}

// Transpose flips a 64 by 64 bit matrix about its diagonal.
func Transpose(m *[64]uint64) {
	exchange(m, 32, 0x00000000ffffffff)
	exchange(m, 16, 0x0000ffff0000ffff)
	exchange(m, 8, 0x00ff00ff00ff00ff)
	exchange(m, 4, 0x0f0f0f0f0f0f0f0f)
	exchange(m, 2, 0x3333333333333333)
	exchange(m, 1, 0x5555555555555555)
}

// exchange swaps the two off-diagonal quarters of each square of side 2*half.
func exchange(m *[64]uint64, half uint, low uint64) {
	for k := uint(0); k < 64; k = (k + half + 1) &^ half {
		j := (k + half) & 63
		t := (m[k]>>half ^ m[j]) & low
		m[k] ^= t << half
		m[j] ^= t
	}
}

// Split turns n values into width vectors: vector j holds bit j of each value.
func Split(n, width int, value func(lane int) uint64) []Bits {
	out := make([]Bits, width)
	for j := range out {
		out[j] = NewBits(n)
	}
	for w := range Words(n) {
		var m [64]uint64
		for i := range min(64, n-64*w) {
			m[i] = value(64*w + i)
		}
		Transpose(&m)
		for j := range out {
			out[j][w] = m[j]
		}
	}
	return out
}

// Join undoes Split for at most 64 vectors, and passes each value to put.
func Join(n int, vectors []Bits, put func(lane int, value uint64)) {
	for w := range Words(n) {
		var m [64]uint64
		for j, v := range vectors {
			m[j] = v[w]
		}
		Transpose(&m)
		for i := range min(64, n-64*w) {
			put(64*w+i, m[i])
		}
	}
}
