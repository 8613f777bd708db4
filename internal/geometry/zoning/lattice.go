package zoning

import (
	"math"
	"math/big"

	"github.com/smcgeo/smcgeo/internal/int128"
)

// sharePoint reports whether some halves, which bound a part of the grid, all hold one of its
// points. It is exact, and as quick for a long thin part as for any.
//
// It counts the points column by column, between each side that is a ceiling and each that is
// a floor, over the columns where those two are the tightest.
func sharePoint(halves []half) bool {
	all := columns{0, math.MaxUint32}
	var ceilings, floors []half
	for _, h := range halves {
		switch {
		case h.normal[1] > 0:
			ceilings = append(ceilings, h)
		case h.normal[1] < 0:
			floors = append(floors, h)
		default:
			all = all.where(int128.Of(h.normal[0]), h.offset)
		}
	}
	overFloors := all.tightest(floors)
	for i, under := range all.tightest(ceilings) {
		for j, over := range overFloors {
			both := columns{max(under.first, over.first), min(under.last, over.last)}
			both = both.whereOpen(ceilings[i], floors[j])
			if both.isEmpty() {
				continue
			}
			// A column has the points from -reach(floor) to reach(ceiling).
			points := big.NewInt(both.last - both.first + 1)
			points.Add(points, both.totalReach(ceilings[i])).Add(points, both.totalReach(floors[j]))
			if points.Sign() > 0 {
				return true
			}
		}
	}
	return false
}

// columns are the values of x from first to last. The reach of a half in a column is
// (offset - normal[0] x) / rise, which bounds y for a ceiling, and -y for a floor.
type columns struct{ first, last int64 }

func (c columns) isEmpty() bool { return c.first > c.last }

func (h half) rise() int64 { return max(h.normal[1], -h.normal[1]) }

// where returns the columns of c with slope x <= limit.
func (c columns) where(slope, limit int128.Int) columns {
	holds := func(x int64) bool { return limit.Minus(slope.Times(int128.Of(x))).Sign() >= 0 }
	first, last := holds(c.first), holds(c.last)
	if c.isEmpty() || first && last {
		return c
	}
	if !first && !last {
		return columns{1, 0}
	}
	change := c.first + firstChange(c.last-c.first, func(i int64) bool { return holds(c.first + i) })
	if first {
		return columns{c.first, change - 1}
	}
	return columns{change, c.last}
}

// scaled returns the terms of h's reach, times its own rise and that of another half.
func (h half) scaled(other half) (slope, offset int128.Int) {
	return int128.Product(h.normal[0], other.rise()), h.offset.Times(int128.Of(other.rise()))
}

// tightest returns for each half the columns of c where no other has less reach.
func (c columns) tightest(halves []half) []columns {
	tight := make([]columns, len(halves))
	for i, h := range halves {
		tight[i] = c
		for _, other := range halves {
			slope, offset := h.scaled(other)
			otherSlope, otherOffset := other.scaled(h)
			tight[i] = tight[i].where(otherSlope.Minus(slope), otherOffset.Minus(offset))
		}
	}
	return tight
}

// whereOpen returns the columns of c where a ceiling is not below a floor.
func (c columns) whereOpen(ceiling, floor half) columns {
	slope, offset := ceiling.scaled(floor)
	floorSlope, floorOffset := floor.scaled(ceiling)
	return c.where(slope.Plus(floorSlope), offset.Plus(floorOffset))
}

// totalReach returns the sum over c of the reach of h, rounded down in each column.
func (c columns) totalReach(h half) *big.Int {
	start := h.offset.Minus(int128.Product(h.normal[0], c.first))
	wide := new(big.Int).Lsh(big.NewInt(start.Hi), 64)
	wide.Add(wide, new(big.Int).SetUint64(start.Lo))
	return floorSum(big.NewInt(c.last-c.first+1), big.NewInt(-h.normal[0]), wide, big.NewInt(h.rise()))
}

// floorSum returns the sum of (step i + start) / divisor, each rounded down, for i from 0 up to n,
// which is left out. It takes out the whole parts, and counts the points under the line that is
// left by rows in place of columns, which shrinks the numbers as Euclid's algorithm does.
func floorSum(n, step, start, divisor *big.Int) *big.Int {
	if n.Sign() == 0 {
		return new(big.Int)
	}
	wholeStep, step := new(big.Int).DivMod(step, divisor, new(big.Int))
	wholeStart, start := new(big.Int).DivMod(start, divisor, new(big.Int))
	sum := new(big.Int).Binomial(n.Int64(), 2)
	sum.Mul(sum, wholeStep).Add(sum, wholeStart.Mul(wholeStart, n))

	top := new(big.Int).Mul(step, n)
	rows, rest := new(big.Int).DivMod(top.Add(top, start), divisor, new(big.Int))
	return sum.Add(sum, floorSum(rows, divisor, rest, step))
}
