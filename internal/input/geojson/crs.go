package geojson

import (
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func (d *geoJSON) system() srs.System {
	switch {
	case d.declared != nil:
		return *d.declared
	case d.esri:
		return srs.System{}
	}
	return srs.WGS84
}

// declare takes in a "crs" member, from the GeoJSON of 2008. An outer one covers
// the features before it too, so it must not change what they were taken to mean.
func (d *geoJSON) declare(crs []byte, outer bool) error {
	if jsonwalk.IsNull(crs) {
		return nil
	}
	s, was := SystemOf(crs), d.system()
	closing, before := outer && d.outer != nil && d.outer.collection, d.count
	if outer {
		before = d.read
	}
	switch {
	case s == was:
	case d.declared != nil, before > 0 && !closing:
		return problem.BadInput("the file mixes the coordinate systems %s and %s", fault.Quote(was.Name), fault.Quote(s.Name)).
			Hint("export all its features in one system")
	case before > 0:
		return problem.BadInput("the file declares the coordinate system %s only after its features", fault.Quote(s.Name)).
			Hint(`move "crs" before "features", or export the layer again from a GIS`)
	}
	d.declared = &s
	return nil
}

// SystemOf returns the system that a "crs" member declares, or the "spatialReference" of ArcGIS.
func SystemOf(crs []byte) srs.System {
	if jsonwalk.IsNull(crs) {
		return srs.System{}
	}
	if s, ok := esriSystem(crs); ok {
		return s
	}
	if !jsonwalk.IsObject(crs) {
		return srs.OfReference(jsonwalk.Text(crs))
	}
	for key, properties := range jsonwalk.Members(crs) {
		if key != "properties" {
			continue
		}
		for key, value := range jsonwalk.Members(properties) {
			switch key {
			case "name", "urn", "href":
				return srs.OfReference(jsonwalk.Text(value))
			case "code":
				return srs.OfReference("EPSG:" + jsonwalk.Text(value))
			}
		}
	}
	return srs.System{}
}
