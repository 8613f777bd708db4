package locate

import (
	"math"
	"math/bits"
	"slices"
)

// Polytopes are in floating point, yet never lose a vector that they should hold.
// Each face is set a margin outside its plane, and a clip moves a face by less than
// 2^-19, for coordinates below 2^32. So after mostClips the faces still wind round
// every such vector, which therefore lies in the hull of the vertices, even where
// rounding has left the surface not quite convex.
const (
	margin    = 0x1p-8
	mostClips = 1 << 10
)

// A polytope is a convex solid with three edges at each vertex. It is empty if it
// has no vertices.
type polytope struct {
	vertices []vertex
	clips    int
}

type vertex struct {
	at      point
	edges   [3]end   // their far ends, in the same turning order at every vertex
	faces   [3]int32 // the label of the face opposite each edge
	settled bool     // a mark that a new vertex takes if both ends of its edge had it
}

// An end of an edge is a vertex, and the edge's place among that vertex's three.
type end struct{ vertex, place uint16 }

// unlabelled is the label of a face that is no bisector.
const unlabelled = -1

func newBox(lo, hi [3]float64) polytope {
	// Neighbouring corners mirror each other, so their edges go in opposite orders.
	place := func(corner, axis int) uint16 { return uint16(axis * (1 + bits.OnesCount(uint(corner))%2) % 3) }
	vertices := make([]vertex, 8)
	for corner := range vertices {
		v := &vertices[corner]
		var at [3]float64
		for axis := range at {
			at[axis] = [2]float64{lo[axis] - margin, hi[axis] + margin}[corner>>axis&1]
			other := corner ^ 1<<axis
			v.edges[place(corner, axis)], v.faces[axis] = end{uint16(other), place(other, axis)}, unlabelled
		}
		v.at = pointAt(at)
	}
	return polytope{vertices: vertices}
}

// span returns the least and the greatest direction·p over the polytope.
func (p *polytope) span(direction point) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for i := range p.vertices {
		x := direction.dot(p.vertices[i].at)
		if x < lo {
			lo = x
		}
		if x > hi {
			hi = x
		}
	}
	return lo, hi
}

// middle returns the mean of the vertices.
func (p *polytope) middle() (sum point) {
	for i := range p.vertices {
		sum = sum.plus(p.vertices[i].at)
	}
	return sum.times(1 / float64(len(p.vertices)))
}

// A clipper is the working memory for clipping one polytope at a time.
type clipper struct {
	polytope
	beyond  []float64 // how far each vertex lies outside the plane
	numbers []uint16  // of the vertices that stay
}

// load starts work on a copy of p.
func (c *clipper) load(p polytope) {
	c.vertices, c.clips = append(c.vertices[:0], p.vertices...), p.clips
}

// result returns a copy of the polytope as it stands.
func (c *clipper) result() polytope { return polytope{slices.Clone(c.vertices), c.clips} }

// clip cuts off what lies more than the margin outside h, and labels the new face.
func (c *clipper) clip(h halfSpace, label int32) {
	old, outside := len(c.vertices), 0
	c.beyond = c.beyond[:0]
	for i := range c.vertices {
		beyond := h.normal.dot(c.vertices[i].at) - h.offset - margin
		if c.beyond = append(c.beyond, beyond); beyond > 0 {
			outside++
		}
	}
	if outside == old {
		c.vertices = c.vertices[:0]
	} else if outside > 0 && c.clips < mostClips {
		c.clips++
		c.cutEdges(label)
		c.closeFace(old)
		c.dropOutside()
	}
}

// cutEdges ends each edge that leaves the half-space at a new vertex.
func (c *clipper) cutEdges(label int32) {
	for i, inside := range c.beyond {
		if inside > 0 {
			continue
		}
		for place, far := range c.vertices[i].edges {
			if outside := c.beyond[far.vertex]; outside > 0 {
				v, w := &c.vertices[i], &c.vertices[far.vertex]
				v.edges[place] = end{uint16(len(c.vertices)), 0}
				c.vertices = append(c.vertices, vertex{
					at:      v.at.plus(w.at.minus(v.at).times(inside / (inside - outside))),
					edges:   [3]end{{uint16(i), uint16(place)}},
					faces:   [3]int32{label, v.faces[(place+2)%3], v.faces[(place+1)%3]},
					settled: v.settled && w.settled,
				})
			}
		}
	}
}

// closeFace joins each new vertex to the next one round the face that was cut.
func (c *clipper) closeFace(old int) {
	for i := old; i < len(c.vertices); i++ {
		at := c.vertices[i].edges[0]
		for int(at.vertex) < old {
			at = c.vertices[at.vertex].edges[(at.place+1)%3]
		}
		c.vertices[i].edges[2], c.vertices[at.vertex].edges[1] = end{at.vertex, 1}, end{uint16(i), 2}
	}
}

func (c *clipper) dropOutside() {
	kept := 0
	c.numbers = c.numbers[:0]
	for i := range c.vertices {
		if c.numbers = append(c.numbers, uint16(kept)); i >= len(c.beyond) || c.beyond[i] <= 0 {
			c.vertices[kept] = c.vertices[i]
			kept++
		}
	}
	c.vertices = c.vertices[:kept]
	for i := range c.vertices {
		for place := range 3 {
			far := &c.vertices[i].edges[place]
			far.vertex = c.numbers[far.vertex]
		}
	}
}
