package jsonfile

import (
	"fmt"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// features is the [source.Decoder] of a layer of features or bare geometries, or of an empty one.
type features struct {
	document   *document
	attributes *source.Attributes
	count      int // of the calls of Next
	ended      bool

	system    srs.System
	declared  bool // the file says so, and it is not just the default
	inRecords bool // a feature or a geometry says so

	finder   finder // of places among properties
	placed   int    // features with no geometry, but such a place
	compared int    // features with a point, which were compared with their properties
	lonName  string // of the property in which one of those has its longitude too
}

func newFeatures(d *document, o source.Options) source.Reader {
	return source.NewStream(string(d.layer.dialect), o, func(attributes *source.Attributes) source.Decoder {
		s := &features{document: d, attributes: attributes, system: d.system, declared: d.system != d.layer.dialect.system()}
		s.finder.options.Independent = o.Independent
		attributes.Avoid(s.blankNames(d.ahead))
		return s
	})
}

func (s *features) Position() string { return fmt.Sprintf("feature %d", s.count) }

func (s *features) About() source.About {
	a := source.About{System: s.system, SystemInRecords: s.inRecords, Empty: s.ended && s.count == 1}
	if s.placed > 0 {
		a.Warnings = append(a.Warnings, fault.Warn("%d of the features have no geometry, so the coordinates among their properties are read", s.placed).
			WithHint("if those are not their places, remove the features or the properties"))
	}
	return a
}

func (s *features) Next(f *source.Feature) error {
	s.count++
	r, err := s.document.next()
	if err != nil {
		s.ended = err == io.EOF //nolint:errorlint // a failed read that wraps io.EOF is not the end
		return err
	}
	properties := s.propertiesOf(r.value)
	s.attributes.Reset()
	for name, value := range attributesOf(properties, r.value.Member("id")) {
		if s.attributes.Wants(name) {
			s.attributes.OfferTyped(name, value.Text(), value.Type())
		}
	}
	b := jsonvalue.Builder{Geometry: &f.Geometry, Declare: s.declare}
	if s.document.layer.dialect == esriJSON {
		err = b.AddEsri(r.value.Member("geometry"))
	} else if err = b.AddGeoJSON(r.value); err == nil && len(f.Vertices) == 1 {
		err = s.checkSwap(f, properties)
	}
	if err != nil && r.value.IsCollection() { // which is too much to skip as one record
		return problem.BadInput("the file mixes collections and lone features").Hint("save all the features as one collection, or one a line")
	} else if err != nil || len(f.Vertices) > 0 {
		return err
	}
	return s.placeFromProperties(f, properties)
}

// declare takes in the system of a feature or a geometry, which only the first may change.
func (s *features) declare(crs jsonvalue.Value) error {
	system := jsonvalue.SystemOf(crs)
	if system != s.system && (s.declared || s.count > 1) {
		return problem.BadInput("the file mixes the coordinate systems %s and %s", fault.Quote(s.system.Name), fault.Quote(system.Name)).
			Hint("export all its features in one system")
	}
	s.inRecords = s.inRecords || system != s.system
	s.system, s.declared = system, true
	return nil
}

func (s *features) propertiesOf(feature jsonvalue.Value) jsonvalue.Value {
	if s.document.layer.dialect == esriJSON {
		return feature.Member("attributes")
	}
	return feature.Member("properties")
}

// attributesOf yields a feature's properties, then its own id. Of two with one name the
// first counts, so a property "id" that is no label is left out if the own id is one.
func attributesOf(properties, id jsonvalue.Value) iter.Seq2[string, jsonvalue.Value] {
	return func(yield func(string, jsonvalue.Value) bool) {
		for name, value := range properties.Members() {
			hides := isLabel(id) && !isLabel(value) && strings.EqualFold(name, "id")
			if !hides && !yield(name, value) {
				return
			}
		}
		if id != nil {
			yield("id", id)
		}
	}
}

func isLabel(v jsonvalue.Value) bool { return !v.IsNull() && !v.IsNested() && string(v) != `""` }

// blankNames returns the attributes of the first feature that label none of a sample.
func (s *features) blankNames(sample []record) map[string]bool {
	blank := map[string]bool{}
	for i, r := range sample {
		for name, value := range attributesOf(s.propertiesOf(r.value), r.value.Member("id")) {
			if isLabel(value) {
				delete(blank, name)
			} else if i == 0 {
				blank[name] = true
			}
		}
	}
	return blank
}

// placeFromProperties gives a feature that has no geometry the longitude and latitude among
// its properties, if the file is in degrees. Other coordinates may be in any system.
func (s *features) placeFromProperties(f *source.Feature, properties jsonvalue.Value) error {
	v, fields := s.finder.find(flatten(properties))
	switch {
	case !v.holds:
		return nil
	case s.system.CRS != geo.LonLat || !v.readsDegrees():
		return fault.AtOdds(fault.Invalid("the feature has no geometry, and the coordinates among its properties may be in any system").
			Hint("give it a geometry, or save the properties as a CSV"))
	}
	s.placed++
	read := source.Feature{Geometry: f.Geometry}
	err := v.layout.Read(fields, &read)
	f.Geometry = read.Geometry
	return err
}

// checkSwap compares a feature's point with the degrees among its properties, unless the first
// features had none. Writing the latitude first is the usual fault of GeoJSON made by hand.
func (s *features) checkSwap(f *source.Feature, properties jsonvalue.Value) error {
	if s.system.CRS != geo.LonLat {
		return nil
	}
	if s.compared >= columns.SampleSize && (s.lonName == "" || isNear(properties.Member(s.lonName), f.Vertices[0].X)) {
		return nil
	}
	s.compared++
	var read source.Feature
	v, fields := s.finder.find(flatten(properties))
	if !v.readsDegrees() || v.layout.Read(fields, &read) != nil || len(read.Vertices) != 1 {
		return nil //nolint:nilerr // properties that cannot be read contradict nothing
	}
	if x, _, paired := v.layout.Axes(); paired && s.lonName == "" {
		s.lonName = v.layout.About().Columns[x]
	}
	p := read.Vertices[0]
	if !columns.Contradicts(p, f.Vertices) || columns.Contradicts(geo.Place{X: p.Y, Y: p.X}, f.Vertices) {
		return nil
	}
	return fault.AtOdds(fault.Invalid("the feature's geometry and its properties have the longitude and latitude the other way round").
		Hint("if the properties are right, write the geometry as [longitude, latitude], or set it to null to read them; if not, correct them"))
}

// isNear reports whether v is a number that differs from x only by rounding.
func isNear(v jsonvalue.Value, x float64) bool {
	got, ok := number.Parse([]byte(v.Text()))
	return ok && math.Abs(got-x) < 0.001
}
