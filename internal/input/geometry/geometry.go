// Package geometry holds the vertices, lines and rings of one record, and the one reader
// each of well-known text and well-known binary.
package geometry

import (
	"iter"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Kind says what a geometry's vertices outline, as a word for messages.
type Kind string

// The kinds of geometry. Each covers its multi-part form too.
const (
	Point   Kind = "point"
	Line    Kind = "line"
	Polygon Kind = "polygon"
)

// A Geometry is the vertices of a record, and on request the lines and rings they form.
type Geometry struct {
	// Kind is empty if there are no vertices. A collection is a Point if it holds
	// only points, and otherwise of the kind of its first line or polygon.
	Kind Kind
	// Vertices are finite and in file order, a ring's closing vertex included.
	// There are none if the feature has no place.
	Vertices []geo.Place
	// Mixed means that the file has it as a collection with parts of more than one kind.
	Mixed bool
	// LooseRings means that the format has only rings, and does not say which make a polygon.
	LooseRings bool
	// KeepParts is set by the owner, and asks for the Parts.
	KeepParts bool
	// Parts are the lines and rings, in file order. A vertex that is in none is a point.
	Parts []Part
}

// A Ring is one closed border of a polygon.
type Ring struct {
	// Vertices are as the file has them: never none, and as a rule the first is
	// repeated last. Nothing is checked of their number, winding or crossings.
	Vertices []geo.Place
	// Hole is set if the ring belongs to the same polygon as the one before it. Among
	// LooseRings it means only that the ring runs anticlockwise, as a hole should.
	Hole bool
}

// A Part says which of a geometry's vertices form a line, or a ring of a polygon.
type Part struct {
	Kind       Kind
	Start, End int
	Hole       bool // as in a Ring
}

// Clone returns a copy of g that shares no memory with it.
func (g *Geometry) Clone() Geometry {
	c := *g
	c.Vertices, c.Parts = slices.Clone(g.Vertices), slices.Clone(g.Parts)
	return c
}

// Rings yields the rings of all the polygons in file order, if KeepParts was set.
// They share their memory with Vertices.
func (g *Geometry) Rings() iter.Seq[Ring] {
	return func(yield func(Ring) bool) {
		for _, p := range g.Parts {
			if p.Kind == Polygon && !yield(Ring{g.Vertices[p.Start:p.End:p.End], p.Hole}) {
				return
			}
		}
	}
}

// Paths returns the lines, and each point as a path of one vertex, if KeepParts was set.
// They share their memory with Vertices.
func (g *Geometry) Paths() (paths [][]geo.Place) {
	end := 0
	for _, p := range g.Parts {
		paths = slices.AppendSeq(paths, slices.Chunk(g.Vertices[end:p.Start], 1))
		if end = p.End; p.Kind == Line {
			paths = append(paths, g.Vertices[p.Start:end:end])
		}
	}
	return slices.AppendSeq(paths, slices.Chunk(g.Vertices[end:], 1))
}

// Mark says that the vertices from index start on, if there are any, form a line or a ring of a
// polygon. Only a ring can be a hole, and points need no mark.
func (g *Geometry) Mark(kind Kind, start int, hole bool) {
	if g.KeepParts && kind != Point && start < len(g.Vertices) {
		g.Parts = append(g.Parts, Part{kind, start, len(g.Vertices), hole && kind == Polygon})
	}
}

// MarkLooseRing is Mark for a format that has only rings.
func (g *Geometry) MarkLooseRing(start int) {
	g.LooseRings = true
	g.Mark(Polygon, start, isAnticlockwise(g.Vertices[start:]))
}

// isAnticlockwise sums areas about the first vertex, so that a small ring far from
// the origin keeps its sign.
func isAnticlockwise(ring []geo.Place) bool {
	area := 0.0
	for i := 2; i < len(ring); i++ {
		o, a, b := ring[0], ring[i-1], ring[i]
		area += (a.X-o.X)*(b.Y-o.Y) - (a.Y-o.Y)*(b.X-o.X)
	}
	return area > 0
}

// KeepOnlyPolygons drops the points and lines of a collection, if it has rings too.
func (g *Geometry) KeepOnlyPolygons() {
	rings := slices.Collect(g.Rings())
	if len(rings) == 0 {
		return
	}
	g.Kind, g.Vertices, g.Parts = Polygon, g.Vertices[:0], g.Parts[:0]
	for _, ring := range rings {
		start := len(g.Vertices)
		g.Vertices = append(g.Vertices, ring.Vertices...)
		g.Mark(Polygon, start, ring.Hole)
	}
}

// Reset empties g, and keeps its memory and KeepParts.
func (g *Geometry) Reset() {
	// Field by field, since assigning a whole Geometry slows a plain CSV by a twentieth.
	g.Kind, g.Mixed, g.LooseRings = "", false, false
	g.Vertices, g.Parts = g.Vertices[:0], g.Parts[:0]
}

// AddUnlessEmpty is Add for the formats in which a point whose x and y are both NaN is an empty one.
func (g *Geometry) AddUnlessEmpty(kind Kind, x, y float64) error {
	if kind == Point && math.IsNaN(x) && math.IsNaN(y) {
		return nil
	}
	return g.Add(kind, x, y)
}

// Add appends a vertex of a part of the given kind.
func (g *Geometry) Add(kind Kind, x, y float64) error {
	if math.IsNaN(x) || math.IsNaN(y) || math.IsInf(x, 0) || math.IsInf(y, 0) {
		return problem.BadInput("the coordinates %g, %g are not finite numbers", x, y).Hint(fault.FixFeature)
	}
	g.Mixed = g.Mixed || g.Kind != "" && g.Kind != kind
	if g.Kind == "" || g.Kind == Point {
		g.Kind = kind
	}
	g.Vertices = append(g.Vertices, geo.Place{X: x, Y: y})
	return nil
}
