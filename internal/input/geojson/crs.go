package geojson

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
)

func (d *geoJSON) system() srs.System {
	if d.declared == nil {
		return srs.WGS84
	}
	return *d.declared
}

// declare takes in a "crs" member, from the GeoJSON of 2008. An outer one covers
// the features before it too, so it must not change what they were taken to mean.
func (d *geoJSON) declare(crs []byte, outer bool) error {
	if jsonwalk.IsNull(crs) {
		return nil
	}
	s, was := systemOfMember(crs), d.system()
	closing := outer && d.outer.collection
	switch {
	case s == was:
	case d.declared != nil, d.count > 0 && !closing:
		return fmt.Errorf("the file mixes the coordinate systems %s and %s\nhint: export all its features in one system",
			fault.Quote(was.Name), fault.Quote(s.Name))
	case d.count > 0:
		return fmt.Errorf("the file declares the coordinate system %s only after its features\n"+
			"hint: move \"crs\" before \"features\", or export the layer again from a GIS", fault.Quote(s.Name))
	}
	d.declared = &s
	return nil
}

func systemOfMember(crs []byte) srs.System {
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
