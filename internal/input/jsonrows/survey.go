package jsonrows

import (
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/geojson"
	"github.com/smcgeo/smcgeo/internal/input/jsonplace"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A survey finds the layers of a document from the digests of its values.
type survey struct {
	finder *jsonplace.Finder
	layers map[address]*layer
	// systems has the text of each member that declares one, by the path of its object.
	systems map[string]string
	lengths map[string]int // of the lists of objects and the empty lists, by their paths
	// byColumns means that some object is a table kept by columns, or as names and rows.
	byColumns bool
	// collection means that some object says it is a collection of features.
	collection bool
	paging     geojson.Paging
}

// mostPaths bounds each of a survey's maps. Layers of pairs cannot crowd out the others.
const mostPaths = 1000

var errQuantized = problem.BadInput(`the JSON is TopoJSON, or its coordinates are scaled by a "transform"`).
	Hint("convert it with ogr2ogr -f GeoJSON out.geojson FILE")

func newSurvey(o source.Options) *survey {
	o.IDColumn = ""
	return &survey{finder: &jsonplace.Finder{Options: o}, layers: map[address]*layer{}, systems: map[string]string{}, lengths: map[string]int{}}
}

func (s *survey) layer(a address) *layer {
	l := s.layers[a]
	if l == nil {
		l = &layer{address: a}
		if len(s.layers) < mostPaths || a.form != ofPairs && len(s.layers) < 2*mostPaths {
			s.layers[a] = l
		}
	}
	return l
}

// holds reports whether an object holds a place, and in which dialect.
func (s *survey) holds(path string, digest []byte) (dialect, bool) {
	if s.finder.Options.XColumn == "" && s.finder.Options.YColumn == "" {
		switch {
		case jsonshape.IsFeature(digest), jsonshape.IsGeometry(digest):
			return geoJSON, true
		case lastKey(path) == "features" && geojson.IsEsriFeature(digest):
			return esriJSON, true
		}
	}
	verdict, _ := s.finder.Find(flatten(digest).members)
	return plain, verdict.Holds
}

// add counts an object towards the layer at a. The first with a place starts the layer.
func (s *survey) add(a address, digest []byte) {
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

func (s *survey) noteElement(at spot, digest []byte) {
	switch {
	case jsonwalk.IsObject(digest) && (at.listed || !s.isKeyed(at.path)):
		s.lengthen(at.path, 1)
		s.add(address{at.path, inList}, digest)
	case jsonwalk.CountNumbers(digest) == 2:
		s.layer(address{at.path, ofPairs}).count++
	}
}

func (s *survey) noteMember(at spot, key string, digest []byte) error {
	esri := key == "geometryType" || key == "objectIdFieldName"
	s.collection = s.collection || esri || key == "type" && string(digest) == `"FeatureCollection"`
	switch {
	case !at.listed && isQuantized(key, digest):
		return errQuantized
	case (key == "crs" || key == "spatialReference") && !jsonwalk.IsNull(digest):
		if old, ok := s.systems[at.path]; ok && old != string(digest) {
			s.systems[at.path] = mixed
		} else if len(s.systems) < mostPaths && len(digest) < source.HeadSize {
			s.systems[at.path] = string(digest)
		}
	case !at.listed && jsonwalk.IsObject(digest):
		s.add(address{at.path, keyed}, digest)
	}
	return nil
}

// isQuantized reports whether a member shows the coordinates to be steps on a grid.
func isQuantized(key string, digest []byte) bool {
	if key == "transform" {
		return jsonwalk.Member(digest, "scale") != nil && jsonwalk.Member(digest, "translate") != nil
	}
	return key == "type" && jsonwalk.Text(digest) == "Topology"
}

// mixed stands for the systems of objects at one path that disagree.
const mixed = "mixed"

func (s *survey) lengthen(path string, by int) {
	if _, ok := s.lengths[path]; ok || len(s.lengths) < mostPaths {
		s.lengths[path] += by
	}
}

// noteObject takes back what turns out to be part of one record, now that it is whole.
func (s *survey) noteObject(at spot, digest []byte) {
	if jsonshape.IsGeometry(digest) {
		delete(s.layers, address{at.member("coordinates").path, ofPairs})
	}
	if at.listed {
		return
	}
	nested, scalars := map[string][]byte{}, false
	for key, value := range jsonwalk.Members(digest) {
		if jsonwalk.IsNested(value) {
			nested[key] = []byte("1")
			s.byColumns = s.byColumns || at.path == "" && isColumn(value)
		} else {
			scalars = scalars || !jsonwalk.IsNull(value)
		}
	}
	a := address{at.path, keyed}
	if l := s.layers[a]; l != nil && (l.count < 2 || l.count <= fewKeys && scalars) {
		delete(s.layers, a)
	}
	verdict, _ := s.finder.Find(nested)
	namesApart := nested["columns"] != nil && nested["data"] != nil
	s.byColumns = s.byColumns || namesApart || verdict.Holds && verdict.Layout != nil
}

// isColumn reports whether value has cells under the row numbers of pandas.
func isColumn(value []byte) bool {
	first := jsonwalk.Member(value, "0")
	return first != nil && !jsonwalk.IsObject(first) && jsonwalk.Member(value, "1") != nil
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
	all = slices.DeleteFunc(all, func(l *layer) bool { return l.form == keyed && l.count < 2 })
	features := slices.DeleteFunc(slices.Clone(all), func(l *layer) bool { return l.dialect == plain })
	return slices.DeleteFunc(all, func(l *layer) bool {
		return slices.ContainsFunc(features, func(outer *layer) bool { return outer.encloses(l) })
	})
}

// system returns the text of the nearest member around a layer that declares one.
func (s *survey) system(l *layer) string {
	for path := l.path; path != ""; {
		path = path[:max(0, strings.LastIndexByte(path, '.'))]
		if text, ok := s.systems[path]; ok {
			return text
		}
	}
	return ""
}

func lastKey(path string) string { return path[strings.LastIndexByte(path, '.')+1:] }
