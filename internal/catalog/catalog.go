// Package catalog lists the black boxes that are exported as circuits.
package catalog

import (
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

//go:generate go test -run TestFilesAreCurrent -update

// An Entry is one box at the full width of the grid.
type Entry struct {
	Name, Summary string
	Circuit       *bb.Circuit
}

const width = 32

// point returns the i-th point of an input value.
func point(in bb.Word, i int) bb.Point {
	in = in[2*i*width:]
	return bb.Point{X: in[:width], Y: in[width : 2*width]}
}

// edge returns the i-th edge of an input value.
func edge(in bb.Word, i int) hull.Edge { return hull.Edge{From: point(in, 2*i), To: point(in, 2*i+1)} }

// All returns the boxes by name.
func All() []Entry {
	return []Entry{
		{"comparator", "a | b: whether a < b", bb.NewCircuit(width, width, func(c *bb.Builder, a, b bb.Word) bb.Word {
			return bb.Word{c.Less(a, b)}
		})},
		{"distance", "px,py | qx,qy: the squared distance", bb.NewCircuit(2*width, 2*width, func(c *bb.Builder, a, b bb.Word) bb.Word {
			p, q := point(a, 0), point(b, 0)
			return c.SquaredDistance([]bb.Word{p.X, p.Y}, []bb.Word{q.X, q.Y})
		})},
		{"minmax", "a | b: the smaller, then the larger", bb.NewCircuit(width, width, func(c *bb.Builder, a, b bb.Word) bb.Word {
			least, most := bb.Swap(c, c.Less(b, a), a, b)
			return bb.Key(most, least)
		})},
		{"multiplier", "a | b: the full product", bb.NewCircuit(width, width, (*bb.Builder).Mul)},
		{"orientation", "px,py,qx,qy | rx,ry: left turn, then right turn", bb.NewCircuit(4*width, 2*width, func(c *bb.Builder, a, b bb.Word) bb.Word {
			left, right := c.Orientation(point(a, 0), point(a, 1), point(b, 0))
			return bb.Word{left, right}
		})},
		{"ovl", "e | d, f, each from x,y to x,y: e is hidden, then e is kept", bb.NewCircuit(4*width, 8*width, func(c *bb.Builder, a, b bb.Word) bb.Word {
			hidden, kept := hull.Classify(c, edge(a, 0), edge(b, 0), edge(b, 1))
			return bb.Word{hidden, kept}
		})},
	}
}
