package geojson

import (
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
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

// declareInner takes in the "crs" member of a feature or a geometry, from the GeoJSON of 2008.
func (d *geoJSON) declareInner(crs []byte) error {
	was := d.system()
	err := d.declare(crs, d.count, false)
	d.systemInRecords = d.systemInRecords || d.system() != was
	return err
}

// declare takes in a "crs" member that comes after some features. That of a collection
// covers those too, so it must not change what they were taken to mean.
func (d *geoJSON) declare(crs []byte, before int, ofCollection bool) error {
	if jsonwalk.IsNull(crs) {
		return nil
	}
	s, was := jsonshape.SystemOf(crs), d.system()
	switch {
	case s == was:
	case d.declared != nil, before > 0 && !ofCollection:
		return problem.BadInput("the file mixes the coordinate systems %s and %s", fault.Quote(was.Name), fault.Quote(s.Name)).
			Hint("export all its features in one system")
	case before > 0:
		return problem.BadInput("the file declares the coordinate system %s only after its features", fault.Quote(s.Name)).
			Hint(`move "crs" before "features", or export the layer again from a GIS`)
	}
	d.declared = &s
	return nil
}
