package geojson

import (
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// fill reads a feature or a bare geometry.
func (d *geoJSON) fill(f *source.Feature, o *jsonshape.Object) error {
	d.attributes.Reset()
	for name, value := range d.attributesOf(o) {
		if d.attributes.Wants(name) {
			d.attributes.Offer(name, jsonwalk.Text(value))
		}
	}
	if d.esri {
		if err := d.addEsri(&f.Geometry, o.Geometry); err != nil || len(f.Vertices) > 0 {
			return err
		}
		return d.leftovers.placeFromProperties(f, o.Attributes, d.system())
	}
	if isFeature := jsonwalk.Text(o.Type) == "Feature" || o.Type == nil && o.Geometry != nil; !isFeature {
		return o.AddTo(&f.Geometry, d.declareInner)
	}
	if err := d.declareInner(o.CRS); err != nil {
		return err
	}
	if err := jsonshape.Add(&f.Geometry, o.Geometry, d.declareInner); err != nil {
		return err
	} else if len(f.Vertices) > 0 {
		return d.leftovers.checkSwap(f, o.Properties, d.system())
	}
	return d.leftovers.placeFromProperties(f, o.Properties, d.system())
}
