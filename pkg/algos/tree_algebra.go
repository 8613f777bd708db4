package algos

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// An Algebra tells Evaluate how to compute with values V and operations O. An E
// stands for a function from values to values, and keeps its size when composed.
type Algebra[V bb.Record[V], O bb.Record[O], E bb.Record[E]] struct {
	// Identity is the function that changes nothing, as constants.
	Identity E
	// Partial returns op as a function of one operand, when the other is known.
	// The known one is the right operand where right is set.
	Partial func(c *bb.Builder, op O, known V, right bb.Bit) E
	// Compose returns the function that applies inner and then outer.
	Compose func(c *bb.Builder, outer, inner E) E
	// Apply returns f of x.
	Apply func(c *bb.Builder, f E, x V) V
}

// Or returns the Algebra in which every inner node is the OR of its children.
// There is no operation to choose, so pass nil for the ops.
func Or() Algebra[bb.Bit, bb.Word, bb.Bit] {
	or := func(c *bb.Builder, a, b bb.Bit) bb.Bit { return c.Or(a, b) }
	return Algebra[bb.Bit, bb.Word, bb.Bit]{
		Partial: func(_ *bb.Builder, _ bb.Word, known, _ bb.Bit) bb.Bit { return known },
		Compose: or,
		Apply:   or,
	}
}

// Arithmetic returns the Algebra of words modulo 2^width. A node multiplies where
// its op is set, and adds elsewhere. A function is the pair A, B of Ax + B, and
// evaluating a tree takes three multiplications a node.
func Arithmetic(width int) Algebra[bb.Word, bb.Bit, bb.Pair[bb.Word, bb.Word]] {
	type affine = bb.Pair[bb.Word, bb.Word]
	apply := func(c *bb.Builder, f affine, x bb.Word) bb.Word {
		s := c.NewSum(width)
		s.AddProduct(f.A.Signed(), x.Resize(width).Signed())
		s.Add(f.B.Resize(width).Signed(), 0)
		return s.Word()
	}
	return Algebra[bb.Word, bb.Bit, affine]{
		Identity: affine{A: bb.Const(1, width), B: bb.Const(0, width)},
		Partial: func(c *bb.Builder, times bb.Bit, known bb.Word, _ bb.Bit) affine {
			factor, term := bb.Swap(c, times, bb.Const(0, width), known)
			factor[0] = c.Or(factor[0], c.Not(times))
			return affine{A: factor, B: term}
		},
		Compose: func(c *bb.Builder, outer, inner affine) affine {
			return affine{A: apply(c, affine{A: outer.A}, inner.A), B: apply(c, outer, inner.B)}
		},
		Apply: apply,
	}
}
