package measure

import (
	"math"
	"math/big"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Domain returns the vectors that a point can have.
func (s Space) Domain() space.Domain {
	return space.Domain{Axes: s.Axes, Bits: s.Bits, Globe: s.globe}
}

// decimal returns the number that was written for v, such as one tenth for 0.1.
func decimal(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'g', -1, 64))
	return r
}

// steps returns a flat distance in steps of the grid, exactly.
func (s Space) steps(distance float64) *big.Rat {
	return new(big.Rat).Quo(decimal(distance), decimal(s.Grid.Precision()))
}

// Limit returns the greatest squared distance between vectors that are within a distance.
// It becomes part of a circuit, so it is the same on every processor.
func (s Space) Limit(distance float64) space.Square {
	var length *big.Rat
	switch {
	case math.IsInf(distance, 1), !s.IsFlat() && distance >= math.Pi*space.EarthRadius:
		return space.Infinite
	case s.IsFlat():
		length = s.steps(distance)
	default:
		sin, _ := plane.SinCos(distance * (90 / math.Pi / space.EarthRadius))
		length = new(big.Rat).SetFloat64(2 * s.radius * sin)
	}
	length.Mul(length, length)
	square := new(big.Int).Quo(length.Num(), length.Denom())
	if square.BitLen() > s.SquareBits() {
		return space.Infinite
	}
	return space.Square{Hi: new(big.Int).Rsh(square, 64).Uint64(), Lo: low64(square)}
}

func low64(n *big.Int) uint64 {
	return new(big.Int).And(n, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

// AtMost reports whether a squared distance is within a limit.
func AtMost(c *bb.Builder, square bb.Word, limit space.Square) bb.Bit {
	if limit == space.Infinite {
		return bb.One()
	}
	return c.Not(c.Less(bb.Key(bb.Const(limit.Hi, 2), bb.Const(limit.Lo, 64)), square))
}

// NearEach reports for each of some rising limits whether two vectors are within it. A difference
// that is too large on one axis fails at once, so only the bits below the last limit's root are squared.
func (s Space) NearEach(c *bb.Builder, v, w Vector, limits []space.Square) (within bb.Word) {
	last := limits[len(limits)-1]
	width := new(big.Int).Sqrt(new(big.Int).SetUint64(last.Lo)).BitLen() + 1 // with a sign
	if last.Hi > 0 || width > s.Bits {
		square := c.SquaredDistance(v, w)
		for _, limit := range limits {
			within = append(within, AtMost(c, square, limit))
		}
		return within
	}

	// The sum starts at minus one more than the last limit, so its sign is the answer to that.
	sum, excess := c.NewSum(2*width+1), bb.Word(nil)
	sum.Sub(bb.Const(last.Lo+1, 64).Signed(), 0)
	for axis := range v {
		d := c.Sub(v[axis], w[axis])
		excess = append(excess, c.InvertIf(d.Negative(), bb.Word(d[width-1:len(d)-1]))...)
		sum.AddSquare(d[:width])
	}
	total := sum.Int()
	return withinEach(c, c.And(c.Not(c.Or(excess...)), total.Negative()), bb.Word(total), limits)
}

// withinEach reports for each limit whether a squared distance is within it. isNear says that of
// the last, and then the excess is the squared distance less that limit, less one.
func withinEach(c *bb.Builder, isNear bb.Bit, excess bb.Word, limits []space.Square) (within bb.Word) {
	last, spare := limits[len(limits)-1], c.Invert(excess) // by how much a near one is within the last limit
	for _, limit := range limits {
		within = append(within, c.And(isNear, c.Not(c.Less(spare, bb.Const(last.Lo-limit.Lo, len(spare))))))
	}
	return within
}
