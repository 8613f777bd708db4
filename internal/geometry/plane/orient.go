// Package plane is the geometry that one party computes alone, in the clear.
//
// Every result is either exact or rounded the same way on every processor, so
// two parties who hold the same point agree about it.
package plane

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Orient returns +1 if the path from p through q to r turns left, -1 if it
// turns right, and 0 if the three points lie on one line. It is exact.
func Orient(p, q, r geo.Point) int {
	x, y := int64(p.X), int64(p.Y)
	leftHi, leftLo := multiply(int64(q.X)-x, int64(r.Y)-y)
	rightHi, rightLo := multiply(int64(q.Y)-y, int64(r.X)-x)
	lo, borrow := bits.Sub64(leftLo, rightLo, 0)
	hi, _ := bits.Sub64(leftHi, rightHi, borrow)
	if hi|lo == 0 {
		return 0
	}
	return int(int64(hi)>>63) | 1
}

// multiply returns a × b as a 128-bit two's complement integer.
func multiply(a, b int64) (hi, lo uint64) {
	hi, lo = bits.Mul64(uint64(a), uint64(b))
	return hi - uint64(a>>63&b) - uint64(b>>63&a), lo
}
