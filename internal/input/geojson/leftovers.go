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
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// leftovers keeps account of places that are not where GeoJSON puts them.
type leftovers struct {
	finder   jsonplace.Finder
	used     int      // features with no geometry, but a place among their properties
	compared int      // features with a point, which were compared with their properties
	lonName  string   // of the property in which one of those has its longitude too
	members  []string // of an outer object, that hold features or records of their own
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
		return fault.Invalid("the feature has no geometry, and the coordinates among its properties may be in any system").
			Hint("give it a geometry, or save the properties as a CSV")
	}
	l.used++
	row := source.Feature{Geometry: f.Geometry}
	err := verdict.Layout.Read(fields, &row)
	f.Geometry = row.Geometry
	return err
}

// checkSwap compares a feature's point with the degrees among its properties, unless the first
// features had none. Writing the latitude first is the usual fault of GeoJSON made by hand.
func (l *leftovers) checkSwap(f *source.Feature, properties []byte, system srs.System) error {
	if len(f.Vertices) != 1 || system.CRS != geo.LonLat {
		return nil
	}
	if l.compared >= columns.SampleSize && (l.lonName == "" || hasNumber(properties, l.lonName, f.Vertices[0].X)) {
		return nil
	}
	l.compared++
	var row source.Feature
	verdict, fields := l.finder.Find(fieldsOf(properties))
	if !readsDegrees(verdict) || verdict.Layout.Read(fields, &row) != nil || len(row.Vertices) != 1 {
		return nil //nolint:nilerr // properties that cannot be read contradict nothing
	}
	if x, _, paired := verdict.Layout.Axes(); paired && l.lonName == "" {
		l.lonName = verdict.Layout.About().Columns[x]
	}
	p, q := row.Vertices[0], f.Vertices
	if !columns.Contradicts(p, q) || columns.Contradicts(geo.Place{X: p.Y, Y: p.X}, q) {
		return nil
	}
	return fault.Invalid("the feature's geometry and its properties have the longitude and latitude the other way round").
		Hint("if the properties are right, write the geometry as [longitude, latitude], or set it to null to read them; if not, correct them")
}

// hasNumber reports whether a member of an object is v, give or take rounding.
func hasNumber(object []byte, name string, v float64) bool {
	got, ok := number.Parse([]byte(jsonwalk.Text(jsonwalk.Member(object, name))))
	return ok && math.Abs(got-v) < 0.001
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
	if len(l.members) > 0 {
		warnings = append(warnings, fault.Warn("the GeoJSON may also have places in %s, which are not read", fault.QuoteAll(l.members)).
			WithHint("move them into \"features\", or save them as a file of their own"))
	}
	return warnings
}
