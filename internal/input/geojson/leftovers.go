package geojson

import (
	"bytes"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonplace"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// leftovers keeps account of places that are not where GeoJSON puts them.
type leftovers struct {
	finder       jsonplace.Finder
	used, unused int      // features with no geometry, but a place among their properties
	compared     int      // features with a point, which were compared with their properties
	swapped      bool     // one has its longitude and latitude the other way round
	members      []string // of an outer object, that hold features or records of their own
}

func fieldsOf(object []byte) map[string][]byte {
	fields := map[string][]byte{}
	for name, value := range jsonwalk.Members(object) {
		fields[name] = []byte(jsonwalk.Text(value))
	}
	return fields
}

func readsDegrees(v jsonplace.Verdict) bool {
	return v.Layout != nil && v.Layout.About().System.CRS == geo.LonLat
}

// placeFromProperties gives a feature that has no geometry the longitude and latitude among
// its properties, if the file is in degrees. Other coordinates may be in any system.
func (l *leftovers) placeFromProperties(f *source.Feature, properties []byte, system srs.System) error {
	verdict, fields := l.finder.Find(fieldsOf(properties))
	switch {
	case !verdict.Holds:
		return nil
	case system.CRS != geo.LonLat || !readsDegrees(verdict):
		l.unused++
		return nil
	}
	l.used++
	row := source.Feature{Geometry: f.Geometry}
	err := verdict.Layout.Read(fields, &row)
	f.Geometry = row.Geometry
	return err
}

// noteSwap compares the first features' points with the degrees among their properties.
// Writing the latitude first is the usual fault of GeoJSON made by hand.
func (l *leftovers) noteSwap(f *source.Feature, properties []byte, system srs.System) {
	if l.compared == columns.SampleSize || len(f.Vertices) != 1 || system.CRS != geo.LonLat {
		return
	}
	l.compared++
	var row source.Feature
	verdict, fields := l.finder.Find(fieldsOf(properties))
	if !readsDegrees(verdict) || verdict.Layout.Read(fields, &row) != nil || len(row.Vertices) != 1 {
		return
	}
	const rounding = 0.01
	p, q := f.Vertices[0], row.Vertices[0]
	l.swapped = l.swapped || math.Hypot(p.X-q.Y, p.Y-q.X) < rounding && math.Hypot(p.X-q.X, p.Y-q.Y) > 2*rounding
}

// noteMember looks at a member of an outer object.
func (l *leftovers) noteMember(key string, value []byte) {
	const most = 24
	if len(l.members) < most && !slices.Contains(l.members, key) && l.holdsPlaces(value) {
		l.members = append(l.members, key)
	}
}

// holdsPlaces reports whether a value has features at any depth, or is a list of records or geometries.
func (l *leftovers) holdsPlaces(value []byte) bool {
	for element := range jsonwalk.Elements(value) {
		if verdict, _ := l.finder.Find(fieldsOf(element)); verdict.Holds || jsonshape.IsGeometry(element) {
			return true
		}
	}
	return jsonwalk.IsNested(value) && bytes.Contains(value, []byte(`"Feature"`)) && bytes.Contains(value, []byte(`"coordinates"`))
}

func (l *leftovers) warnings() (warnings []fault.Warning) {
	if l.used > 0 {
		warnings = append(warnings, fault.Warn("%d of the features have no geometry, so the coordinates among their properties are read", l.used).
			WithHint("if those are not their places, remove the features or the properties"))
	}
	if l.unused > 0 {
		warnings = append(warnings, fault.Warn("%d of the features have no geometry, and the coordinates among their properties are not read", l.unused).
			WithHint("give them a geometry, or save the properties as a CSV"))
	}
	if l.swapped {
		warnings = append(warnings, fault.Warn("a feature's geometry is read, but its properties have the longitude and latitude the other way round").
			WithHint("if the properties are right, write each geometry as [longitude, latitude], or set it to null to read them"))
	}
	if len(l.members) > 0 {
		warnings = append(warnings, fault.Warn("the GeoJSON may also have places in %s, which are not read", fault.QuoteAll(l.members)).
			WithHint("move them into \"features\", or save them as a file of their own"))
	}
	return warnings
}
