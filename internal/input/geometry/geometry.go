// Package geometry holds the vertices and rings of one record, and the one reader
// each of well-known text and well-known binary.
package geometry

import (
	"iter"
	"math"

	"github.com/smcgeo/smcgeo/internal/input/fault"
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

// A Geometry is the vertices of a record, and on request the rings they form.
type Geometry struct {
	// Kind is empty if there are no vertices. A collection is a Point if it holds
	// only points, and otherwise of the kind of its first line or polygon.
	Kind Kind
	// Vertices are finite and in file order, a ring's closing vertex included.
	// There are none if the feature has no place.
	Vertices []geo.Place
	// Mixed means that it is a collection with parts of more than one kind.
	Mixed bool
	// KeepRings is set by the owner, and asks for [Geometry.Rings].
	KeepRings bool

	rings []ringMark
}

// A Ring is one closed border of a polygon.
type Ring struct {
	// Vertices are as the file has them: never none, and as a rule the first is
	// repeated last. Nothing is checked of their number, winding or crossings.
	Vertices []geo.Place
	// Hole is the file's word that the ring is an inner one.
	Hole bool
}

// A ringMark says which of a geometry's vertices form a ring.
type ringMark struct {
	start, end int
	hole       bool
}

// Rings yields the rings of all the polygons in file order, if KeepRings was set.
// They share their memory with Vertices.
func (g *Geometry) Rings() iter.Seq[Ring] {
	return func(yield func(Ring) bool) {
		for _, r := range g.rings {
			if !yield(Ring{g.Vertices[r.start:r.end:r.end], r.hole}) {
				return
			}
		}
	}
}

// MarkRing says that the vertices from index start on form a ring, if there are any.
func (g *Geometry) MarkRing(start int, hole bool) {
	if g.KeepRings && start < len(g.Vertices) {
		g.rings = append(g.rings, ringMark{start, len(g.Vertices), hole})
	}
}

// Reset empties g, and keeps its memory and KeepRings.
func (g *Geometry) Reset() {
	g.Kind, g.Mixed, g.Vertices, g.rings = "", false, g.Vertices[:0], g.rings[:0]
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
