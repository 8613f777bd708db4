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
		return g.addParts(Polygon, t, t.Ends())
	case *geom.MultiPolygon:
		return g.addParts(Polygon, t, t.Endss()...)
	case *geom.MultiLineString:
		return g.addParts(Line, t, t.Ends())
	}
	return g.addParts(Line, t, []int{len(t.FlatCoords())})
}

// addParts takes where the lines of t end among its numbers, or the rings of each of its polygons.
func (g *Geometry) addParts(kind Kind, t geom.T, lists ...[]int) error {
	start := 0
	for _, ends := range lists {
		for i, end := range ends {
			first := len(g.Vertices)
			if err := g.addFlat(kind, t.FlatCoords()[start:end], t.Stride()); err != nil {
				return err
			}
			g.Mark(kind, first, i > 0)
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
