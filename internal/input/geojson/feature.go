package geojson

import (
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A jsonObject holds the undecoded members of a feature or a geometry.
type jsonObject struct {
	typ, id, crs, properties, geometry, geometries, coordinates []byte
	attributes                                                  []byte // the properties of ArcGIS

	collection bool // it has "features"
}

func parseObject(value []byte) (*jsonObject, error) {
	o := new(jsonObject)
	if jsonwalk.IsNull(value) {
		o.typ = []byte(`"Feature"`)
	} else if !jsonwalk.IsObject(value) {
		return nil, notGeoJSON(jsonwalk.Text(value))
	}
	for key, member := range jsonwalk.Members(value) {
		if err := o.set(key, member); err != nil {
			return nil, err
		}
	}
	return o, nil
}

func (o *jsonObject) set(key string, value []byte) error {
	var member *[]byte
	switch key {
	case "type":
		member = &o.typ
	case "id":
		member = &o.id
	case "crs":
		member = &o.crs
	case "properties":
		member = &o.properties
	case "attributes":
		o.attributes = value
		return nil
	case "geometry":
		member = &o.geometry
	case "geometries":
		member = &o.geometries
	case "coordinates":
		member = &o.coordinates
	default:
		return nil
	}
	if *member != nil {
		return problem.BadInput("an object has two members %s", fault.Quote(key)).Hint(fault.FixFeature)
	}
	*member = value
	return nil
}

// geometryTypes gives each type's kind, and how many arrays surround a position.
var geometryTypes = map[string]struct {
	kind  geometry.Kind
	depth int
}{
	"Point": {geometry.Point, 0}, "MultiPoint": {geometry.Point, 1},
	"LineString": {geometry.Line, 1}, "MultiLineString": {geometry.Line, 2},
	"Polygon": {geometry.Polygon, 2}, "MultiPolygon": {geometry.Polygon, 3},
}

// fill reads a feature or a bare geometry.
func (d *geoJSON) fill(f *source.Feature, o *jsonObject) error {
	d.attributes.Reset()
	for name, value := range d.attributesOf(o) {
		if d.attributes.Wants(name) {
			d.attributes.Offer(name, jsonwalk.Text(value))
		}
	}
	if d.esri {
		if err := d.addEsri(&f.Geometry, o.geometry); err != nil || len(f.Vertices) > 0 {
			return err
		}
		return d.leftovers.placeFromProperties(f, o.attributes, d.system())
	}
	if isFeature := jsonwalk.Text(o.typ) == "Feature" || o.typ == nil && o.geometry != nil; !isFeature {
		return d.addObject(&f.Geometry, o)
	}
	if err := d.declare(o.crs, false); err != nil {
		return err
	}
	if err := d.addGeometry(&f.Geometry, o.geometry); err != nil {
		return err
	} else if len(f.Vertices) > 0 {
		d.leftovers.noteSwap(f, o.properties, d.system())
		return nil
	}
	return d.leftovers.placeFromProperties(f, o.properties, d.system())
}

func (d *geoJSON) addGeometry(g *geometry.Geometry, value []byte) error {
	if jsonwalk.IsNull(value) {
		return nil
	}
	o, err := parseObject(value)
	if err != nil {
		return fault.AsInvalid(err)
	}
	return d.addObject(g, o)
}

func (d *geoJSON) addObject(g *geometry.Geometry, o *jsonObject) error {
	if err := d.declare(o.crs, false); err != nil {
		return err
	}
	name := jsonwalk.Text(o.typ)
	t, simple := geometryTypes[name]
	switch {
	case simple && o.coordinates == nil:
		return fault.Invalid("a %s has no \"coordinates\"", name).Hint(fault.FixFeature)
	case simple && jsonwalk.IsNull(o.coordinates):
		return nil
	case simple:
		return addPositions(g, t.kind, t.depth, o.coordinates)
	case name == "":
		return fault.Invalid("an object has no GeoJSON \"type\"").Hint(fault.FixFeature)
	case name != "GeometryCollection":
		return fault.Invalid("found the type %s in place of a feature or a geometry", fault.Quote(name)).Hint(fault.FixFeature)
	case !jsonwalk.IsArray(o.geometries):
		return fault.Invalid("a GeometryCollection has no array of \"geometries\"").Hint(fault.FixFeature)
	}
	for part := range jsonwalk.Elements(o.geometries) {
		if err := d.addGeometry(g, part); err != nil {
			return err
		}
	}
	return nil
}

// addPositions appends the positions that lie depth arrays down in value.
func addPositions(g *geometry.Geometry, kind geometry.Kind, depth int, value []byte) error {
	if !jsonwalk.IsArray(value) {
		return fault.Invalid("found %s in place of an array of coordinates", fault.Quote(jsonwalk.Text(value))).
			Hint(fault.FixFeature)
	}
	if depth > 0 {
		hole := false
		for part := range jsonwalk.Elements(value) {
			start := len(g.Vertices)
			if err := addPositions(g, kind, depth-1, part); err != nil {
				return err
			}
			if kind == geometry.Polygon && depth == 2 {
				g.MarkRing(start, hole)
				hole = true
			}
		}
		return nil
	}
	x, rest, _ := jsonwalk.Cut(value[1 : len(value)-1])
	y, _, _ := jsonwalk.Cut(rest)
	if !jsonwalk.IsArray(x) && jsonwalk.IsNull(x) != jsonwalk.IsNull(y) {
		return fault.Invalid("the position %s lacks a coordinate", fault.Quote(string(value))).Hint(fault.FixFeature)
	}
	if err := g.AddText(kind, jsonwalk.Text(x), jsonwalk.Text(y)); err != nil {
		return fault.AsInvalid(err)
	}
	return nil
}
