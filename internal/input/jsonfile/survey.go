package jsonfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A survey finds the layers of a document from the digests of its values.
type survey struct {
	finder finder
	layers map[address]*layer
	// systems has those that objects declare, by their paths.
	systems map[string]srs.System
	lengths map[string]int // of the lists of objects and the empty lists, by their paths
	// byColumns means that some object is a table kept by columns, or as names and rows.
	byColumns bool
	paging    paging
}

// mostPaths bounds each of a survey's maps. Layers of pairs cannot crowd out the others.
const mostPaths = 1000

var errQuantized = problem.BadInput(`the JSON is TopoJSON, or its coordinates are scaled by a "transform"`).
	Hint("convert it with ogr2ogr -f GeoJSON out.geojson FILE")

func newSurvey(o source.Options) *survey {
	return &survey{finder: finder{options: o}, layers: map[address]*layer{}, systems: map[string]srs.System{}, lengths: map[string]int{}}
}

func (s *survey) layer(a address) *layer {
	l := s.layers[a]
	if l == nil {
		l = newLayer(a)
		if len(s.layers) < mostPaths || a.form != ofPairs && len(s.layers) < 2*mostPaths {
			s.layers[a] = l
		}
	}
	return l
}

// seeksFeatures is false if the user names columns, which makes every object a plain record.
func (s *survey) seeksFeatures() bool {
	return s.finder.options.XColumn == "" && s.finder.options.YColumn == ""
}

// holds reports whether an object holds a place, and in which dialect.
func (s *survey) holds(path string, digest jsonvalue.Value) (dialect, bool) {
	inFeatures, shape := lastKey(path) == "features", digest.Member("geometry")
	switch {
	case !s.seeksFeatures():
	case digest.IsCollection():
		return geoJSON, false
	case digest.IsFeature(), digest.IsGeometry(), inFeatures && shape.IsGeometry() && digest.Member("properties") != nil:
		return geoJSON, true
	case inFeatures && shape.IsEsriGeometry():
		return esriJSON, true
	}
	v, _ := s.finder.find(flatten(digest))
	return plain, v.holds
}

// add counts an object towards the layer at a. The first with a place starts the layer.
func (s *survey) add(a address, digest jsonvalue.Value) {
	if l := s.layers[a]; l != nil && l.example != nil && (a.form != keyed || l.count > fewKeys) {
		l.count++
	} else if dialect, ok := s.holds(a.path, digest); ok {
		l = s.layer(a)
		if l.example == nil {
			l.dialect, l.example = dialect, slices.Clone(digest)
		}
		l.count++
	}
}

func (s *survey) noteElement(at spot, digest jsonvalue.Value) {
	switch {
	case digest.IsObject() && (at.listed || !s.isKeyed(at.path)):
		s.lengthen(at.path, 1)
		s.add(address{at.path, inList}, digest)
	case isPair(digest):
		s.layer(address{at.path, ofPairs}).count++
	}
}

func isPair(v jsonvalue.Value) bool {
	parts := slices.Collect(v.Elements())
	return len(parts) == 2 && parts[0].Type() == source.Number && parts[1].Type() == source.Number
}

func (s *survey) noteMember(at spot, key string, digest jsonvalue.Value) error {
	switch {
	case !at.listed && isQuantized(key, digest):
		return errQuantized
	case (key == "crs" || key == "spatialReference") && !digest.IsNull():
		s.noteSystem(at, jsonvalue.SystemOf(digest))
	case !at.listed && digest.IsObject():
		s.add(address{at.path, keyed}, digest)
	}
	return nil
}

// isQuantized reports whether a member shows the coordinates to be steps on a grid.
func isQuantized(key string, digest jsonvalue.Value) bool {
	if key == "transform" {
		return digest.Member("scale") != nil && digest.Member("translate") != nil
	}
	return key == "type" && digest.Text() == "Topology"
}

// mixed stands for the systems of objects at one path that disagree.
var mixed = srs.System{Name: "mixed"}

func (s *survey) noteSystem(at spot, system srs.System) {
	old, known := s.systems[at.path]
	if l := s.layers[featuresOf(at)]; !known && l != nil && l.dialect == geoJSON && l.count > 0 {
		old, known = srs.WGS84, true // of the features so far
	}
	if known && old != system {
		s.systems[at.path] = mixed
	} else if len(s.systems) < mostPaths && len(system.Name) < source.HeadSize {
		s.systems[at.path] = system
	}
}

func featuresOf(collection spot) address { return address{collection.member("features").path, inList} }

func (s *survey) lengthen(path string, by int) {
	if _, ok := s.lengths[path]; ok || len(s.lengths) < mostPaths {
		s.lengths[path] += by
	}
}

// noteObject looks at an object that is whole, and takes back what turns out to be part of one record.
func (s *survey) noteObject(at spot, digest jsonvalue.Value) {
	// A collection's features are a layer even if there are none.
	isEsriSet := digest.Member("geometryType") != nil || digest.Member("objectIdFieldName") != nil
	if s.seeksFeatures() && (digest.IsCollection() || isEsriSet && string(digest.Member("features")) == "[]") {
		if l := s.layer(featuresOf(at)); l.dialect == plain {
			l.dialect = geoJSON
		}
	}
	if digest.IsGeometry() {
		delete(s.layers, address{at.member("coordinates").path, ofPairs})
	}
	if at.listed {
		return
	}
	nested, scalars := row{}, false
	for key, value := range digest.Members() {
		if value.IsNested() {
			nested[key] = field{text: []byte("1")}
			s.byColumns = s.byColumns || at.path == "" && isColumn(value)
		} else {
			scalars = scalars || !value.IsNull()
		}
	}
	a := address{at.path, keyed}
	if l := s.layers[a]; l != nil && (l.count < 2 || l.count <= fewKeys && scalars) {
		delete(s.layers, a)
	}
	v, _ := s.finder.find(nested)
	namesApart := nested["columns"].text != nil && nested["data"].text != nil
	s.byColumns = s.byColumns || namesApart || v.holds && v.layout != nil
}

// isColumn reports whether value has cells under the row numbers of pandas.
func isColumn(value jsonvalue.Value) bool {
	first := value.Member("0")
	return first != nil && !first.IsObject() && value.Member("1") != nil
}

func (s *survey) isKeyed(path string) bool {
	l := s.layers[address{path, keyed}]
	return l != nil && l.count >= 2
}

// forgetKeyed is for a document that turns out to be a sequence of records.
func (s *survey) forgetKeyed() {
	maps.DeleteFunc(s.layers, func(a address, _ *layer) bool { return a.form == keyed })
}

// found returns the layers in the order of their names, less the parts of features.
func (s *survey) found() []*layer {
	all := slices.SortedFunc(maps.Values(s.layers), func(a, b *layer) int {
		return strings.Compare(a.path+"\x00"+string(a.form), b.path+"\x00"+string(b.form))
	})
	all = those(all, func(l *layer) bool { return l.form != keyed || l.count >= 2 })
	features := those(all, func(l *layer) bool { return l.dialect != plain })
	return those(all, func(l *layer) bool {
		return !slices.ContainsFunc(features, func(outer *layer) bool { return outer.encloses(l) })
	})
}

// system returns that of the nearest object around a layer that declares one.
func (s *survey) system(l *layer) srs.System {
	for path := l.path; path != ""; {
		path = path[:max(0, strings.LastIndexByte(path, '.'))]
		if system, ok := s.systems[path]; ok {
			return system
		}
	}
	return l.dialect.system()
}

func lastKey(path string) string { return path[strings.LastIndexByte(path, '.')+1:] }
