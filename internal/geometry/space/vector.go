// Package space is the geometry of distances that one party computes alone, on
// whole-numbered vectors of two or three axes. Every answer about vectors is exact.
package space

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Vector has three axes. In the plane the last is zero.
type Vector [3]uint32

// A Square is a squared distance, which can pass 64 bits.
type Square struct{ Hi, Lo uint64 }

// Infinite is more than any squared distance.
var Infinite = Square{^uint64(0), ^uint64(0)}

// Compare returns -1, 0 or +1 as s is less than, equal to or greater than t.
func (s Square) Compare(t Square) int {
	if s.Hi != t.Hi {
		return cmp.Compare(s.Hi, t.Hi)
	}
	return cmp.Compare(s.Lo, t.Lo)
}

func (s Square) less(t Square) bool { return s.Hi < t.Hi || s.Hi == t.Hi && s.Lo < t.Lo }

// Float returns s, rounded.
func (s Square) Float() float64 { return float64(s.Hi)*0x1p64 + float64(s.Lo) }

// plus returns s plus the square of the difference of a and b.
func (s Square) plus(a, b uint32) Square {
	d := uint64(max(a, b) - min(a, b))
	lo, carry := bits.Add64(s.Lo, d*d, 0)
	return Square{s.Hi + carry, lo}
}

// Distance returns the squared distance between v and w.
func Distance(v, w Vector) Square { return Square{}.plus(v[0], w[0]).plus(v[1], w[1]).plus(v[2], w[2]) }

// Morton compares two vectors by their interleaved bits, where at each place the
// first axis counts most.
func Morton(v, w Vector) int {
	top := 0
	for axis := 1; axis < len(v); axis++ {
		if bits.Len32(v[axis]^w[axis]) > bits.Len32(v[top]^w[top]) {
			top = axis
		}
	}
	return cmp.Compare(v[top], w[top])
}

// A box is the vectors from lo to hi, both included.
type box struct{ lo, hi Vector }

// emptyBox returns a box that is ready to include its first vector.
func emptyBox() box { return box{lo: Vector{math.MaxUint32, math.MaxUint32, math.MaxUint32}} }

// include widens b to hold v.
func (b *box) include(v Vector) {
	for axis, x := range v {
		b.lo[axis], b.hi[axis] = min(b.lo[axis], x), max(b.hi[axis], x)
	}
}

// distance returns the squared distance from v to the nearest vector of b.
func (b *box) distance(v Vector) Square {
	x := min(max(v[0], b.lo[0]), b.hi[0])
	y := min(max(v[1], b.lo[1]), b.hi[1])
	z := min(max(v[2], b.lo[2]), b.hi[2])
	return Square{}.plus(v[0], x).plus(v[1], y).plus(v[2], z)
}

// farthest returns the squared distance from v to the farthest vector of b.
func (b *box) farthest(v Vector) (s Square) {
	for axis, x := range v {
		end := b.lo[axis]
		if 2*uint64(x) < uint64(end)+uint64(b.hi[axis]) {
			end = b.hi[axis]
		}
		s = s.plus(x, end)
	}
	return s
}

// MortonOfPoints is Morton for two points of the plane.
func MortonOfPoints(p, q geo.Point) int { return Morton(Vector{p.X, p.Y}, Vector{q.X, q.Y}) }
