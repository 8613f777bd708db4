package geometry

import (
	"github.com/twpayne/go-geom"
)

// addGeom appends a geometry, whose nesting has been checked.
func (g *Geometry) addGeom(t geom.T) error {
	switch t := t.(type) {
	case nil:
		return nil
	case *geom.GeometryCollection:
		for _, part := range t.Geoms() {
			if err := g.addGeom(part); err != nil {
				return err
			}
		}
		return nil
	case *geom.Point, *geom.MultiPoint:
		return g.addFlat(Point, t.FlatCoords(), t.Stride())
	case *geom.Polygon:
		return g.addRings(t, [][]int{t.Ends()})
	case *geom.MultiPolygon:
		return g.addRings(t, t.Endss())
	}
	return g.addFlat(Line, t.FlatCoords(), t.Stride())
}

// addRings takes, for each polygon of t, where its rings end among t's numbers.
func (g *Geometry) addRings(t geom.T, polygons [][]int) error {
	start := 0
	for _, ends := range polygons {
		for i, end := range ends {
			first := len(g.Vertices)
			if err := g.addFlat(Polygon, t.FlatCoords()[start:end], t.Stride()); err != nil {
				return err
			}
			g.MarkRing(first, i > 0)
			start = end
		}
	}
	return nil
}

// addFlat appends vertices of stride numbers each.
func (g *Geometry) addFlat(kind Kind, flat []float64, stride int) error {
	for ; len(flat) >= 2; flat = flat[max(2, stride):] {
		if err := g.AddUnlessEmpty(kind, flat[0], flat[1]); err != nil {
			return err
		}
	}
	return nil
}
