package geojson

import (
	"cmp"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

// IsEsriFeature reports whether value is a feature of ArcGIS that has a geometry.
func IsEsriFeature(value []byte) bool {
	for key := range jsonwalk.Members(jsonwalk.Member(value, "geometry")) {
		switch key {
		case "x", "points", "paths", "rings", "curvePaths", "curveRings":
			return true
		}
	}
	return false
}

// addEsri appends a geometry of ArcGIS.
func (d *geoJSON) addEsri(g *geometry.Geometry, value []byte) error {
	if err := d.declareInner(jsonwalk.Member(value, "spatialReference")); err != nil {
		return err
	}
	for key, member := range jsonwalk.Members(value) {
		switch key {
		case "x", "y":
			x, y := jsonwalk.Member(value, "x"), jsonwalk.Member(value, "y")
			return jsonshape.AddPositions(g, geometry.Point, 0, fmt.Appendf(nil, "[%s,%s]", orNull(x), orNull(y)))
		case "points":
			return jsonshape.AddPositions(g, geometry.Point, 1, member)
		case "paths":
			return jsonshape.AddPositions(g, geometry.Line, 2, member)
		case "rings":
			return addEsriRings(g, member)
		case "curvePaths", "curveRings", "xmin", "type":
			return fault.Invalid("the geometry is not one of points, paths or rings").
				Hint("export the layer as GeoJSON")
		}
	}
	return nil
}

func orNull(value []byte) string { return cmp.Or(string(value), "null") }

func addEsriRings(g *geometry.Geometry, rings []byte) error {
	for ring := range jsonwalk.Elements(rings) {
		start := len(g.Vertices)
		if err := jsonshape.AddPositions(g, geometry.Polygon, 1, ring); err != nil {
			return err
		}
		g.MarkLooseRing(start)
	}
	return nil
}
