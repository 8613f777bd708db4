package locate

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// A Test passes the vectors v with Normal·v <= Offset. On a grid of b bits, each
// part of the Normal is below 2^b in magnitude, and the Offset below 2^(2b+2).
// The zero Test passes every vector.
type Test struct {
	Normal [3]int64
	Offset int128.Int
}

// Passes reports whether v passes t.
func (t Test) Passes(v space.Vector) bool { return t.Offset.Minus(Dot(t.Normal, v)).Hi >= 0 }

// Opposite returns the Test that passes just the vectors that fail t.
func (t Test) Opposite() Test {
	return Test{[3]int64{-t.Normal[0], -t.Normal[1], -t.Normal[2]}, t.Offset.Not()}
}

// bisector returns the Test, in lowest terms, that passes the vectors for which
// site i beats site j: it is nearer, or as near and earlier.
func bisector(sites []space.Vector, i, j int32) (t Test) {
	var divisor int64
	for axis := range t.Normal {
		t.Normal[axis] = int64(sites[j][axis]) - int64(sites[i][axis])
		for rest := max(t.Normal[axis], -t.Normal[axis]); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	twice := Dot(t.Normal, sites[i]).Plus(Dot(t.Normal, sites[j]))
	if j < i {
		twice = twice.Plus(int128.Of(-1))
	}
	for axis := range t.Normal {
		t.Normal[axis] /= divisor
	}
	t.Offset = twice.Div(2 * uint64(divisor))
	return t
}

// Dot returns normal·v.
func Dot(normal [3]int64, v space.Vector) (sum int128.Int) {
	for axis, n := range normal {
		sum = sum.Plus(int128.Product(n, int64(v[axis])))
	}
	return sum
}
