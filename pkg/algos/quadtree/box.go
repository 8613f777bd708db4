package quadtree

import (
	"slices"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Box is a masked square of the quadtree, from Corner to Corner + Span on both
// axes. Span is one less than a power of two, and Corner has zeros in those bits.
type Box struct {
	Corner bb.Point
	Span   bb.Word
}

// Map implements blackbox.Record.
func (b Box) Map(f bb.Mapper) Box { return Box{b.Corner.Map(f), b.Span.Map(f)} }

// IsLeaf reports whether b is one cell of the grid.
func (b Box) IsLeaf(c *bb.Builder) bb.Bit { return c.Not(b.Span[0]) }

// Level returns the number of ones in Span, for free.
func (b Box) Level(c *bb.Builder) bb.Word { return ones(c, b.Span) }

// boxAround returns the box of the given span that holds p.
func boxAround(c *bb.Builder, p bb.Point, span bb.Word) Box {
	return Box{p.Map(func(w bb.Word) bb.Word { return each(w, c.Invert(span), c.And) }), span}
}

// top returns the greatest cell of b, for free.
func (b Box) top(c *bb.Builder) bb.Point {
	return b.Corner.Map(func(w bb.Word) bb.Word { return bb.Xor(c, w, b.Span) })
}

// postorder orders boxes as a walk of the tree leaves them.
func (b Box) postorder(c *bb.Builder) bb.Word {
	top := b.top(c)
	return bb.Key(algos.MortonKey(top.X, top.Y), b.Level(c))
}

// steps returns n times the side of a box of the given span, for free.
func steps(c *bb.Builder, n int, span bb.Word) bb.Word {
	var product bb.Word
	for level, is := range topOne(c, span) {
		product = bb.Xor(c, product, bb.Mask(c, is, bb.Const(uint64(n)<<level, level+bb.Width(n+1))))
	}
	return product
}

// smear sets every bit of w below its highest one.
func smear(c *bb.Builder, w bb.Word) bb.Word {
	w = slices.Clone(w)
	for i := len(w) - 2; i >= 0; i-- {
		w[i] = c.Or(w[i], w[i+1])
	}
	return w
}

// topOne returns run + 1, for a word whose ones are a run at the bottom.
func topOne(c *bb.Builder, run bb.Word) bb.Word { return bb.Xor(c, run, bb.Key(run, bb.Const(1, 1))) }

// ones returns the length of such a run, for free.
func ones(c *bb.Builder, run bb.Word) (count bb.Word) {
	for n, is := range topOne(c, run) {
		count = bb.Xor(c, count, bb.Mask(c, is, bb.Const(uint64(n), bb.Width(len(run)+1))))
	}
	return count
}

// each applies a gate to two equally wide words, bit by bit.
func each(a, b bb.Word, gate func(...bb.Bit) bb.Bit) bb.Word {
	out := make(bb.Word, len(a))
	for i := range out {
		out[i] = gate(a[i], b[i])
	}
	return out
}
