package geojson

import (
	"iter"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// attributesOf yields a feature's properties, then its own id. Of two with one name the
// first counts, so a property "id" that is no label is left out if the own id is one.
func (d *geoJSON) attributesOf(o *jsonshape.Object) iter.Seq2[string, []byte] {
	properties := o.Properties
	if d.esri {
		properties = o.Attributes
	}
	return func(yield func(string, []byte) bool) {
		for name, value := range jsonwalk.Members(properties) {
			if hides := isLabel(o.ID) && !isLabel(value) && strings.EqualFold(name, "id"); !hides && !yield(name, value) {
				return
			}
		}
		if o.ID != nil {
			yield("id", o.ID)
		}
	}
}

func isLabel(value []byte) bool {
	return !jsonwalk.IsNull(value) && !jsonwalk.IsNested(value) && string(value) != `""`
}

// judgeIDs keeps the id from being an attribute that labels none of the first features.
// It reads on only while the first feature's likeliest id has had no label.
func (d *geoJSON) judgeIDs() {
	if !d.readAhead() {
		return
	}
	var names []string
	blank := map[string]bool{}
	for name, value := range d.attributesOf(d.ahead[0]) {
		names = append(names, name)
		if !isLabel(value) {
			blank[name] = true
		}
	}
	best := source.LikeliestID(names)
	for size := 0; best >= 0 && blank[names[best]]; {
		if len(d.ahead) == columns.SampleSize || size >= 16*source.HeadSize || !d.readAhead() {
			break
		}
		o := d.ahead[len(d.ahead)-1]
		size += len(o.Properties) + len(o.Attributes) + len(o.Geometry) + len(o.Coordinates) + len(o.Geometries)
		for name, value := range d.attributesOf(o) {
			if isLabel(value) {
				delete(blank, name)
			}
		}
	}
	d.attributes.Avoid(blank)
}
