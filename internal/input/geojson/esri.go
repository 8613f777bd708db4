package geojson

import (
	"cmp"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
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

// esriSystem reads a "spatialReference".
func esriSystem(reference []byte) (s srs.System, ok bool) {
	text := func(key string) string { return jsonwalk.Text(jsonwalk.Member(reference, key)) }
	switch code, wkt := cmp.Or(text("latestWkid"), text("wkid")), text("wkt"); {
	case code == "102100":
		return srs.OfReference("EPSG:3857"), true
	case len(code) == len("102003"): // the codes of EPSG are shorter
		return srs.OfReference("ESRI:" + code), true
	case code != "":
		return srs.OfReference("EPSG:" + code), true
	case wkt != "":
		if s, err := srs.OfWKT(wkt); err == nil {
			return s, true
		}
		return srs.OfReference(wkt), true
	}
	return s, false
}

// addEsri appends a geometry of ArcGIS.
func (d *geoJSON) addEsri(g *geometry.Geometry, value []byte) error {
	if err := d.declare(jsonwalk.Member(value, "spatialReference"), false); err != nil {
		return err
	}
	for key, member := range jsonwalk.Members(value) {
		switch key {
		case "x", "y":
			x, y := jsonwalk.Member(value, "x"), jsonwalk.Member(value, "y")
			return addPositions(g, geometry.Point, 0, fmt.Appendf(nil, "[%s,%s]", orNull(x), orNull(y)))
		case "points":
			return addPositions(g, geometry.Point, 1, member)
		case "paths":
			return addPositions(g, geometry.Line, 2, member)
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
		if err := addPositions(g, geometry.Polygon, 1, ring); err != nil {
			return err
		}
		g.MarkLooseRing(start)
	}
	return nil
}
