package jsonfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A layer is the records at one path of a document, of which some hold a place.
type layer struct {
	address
	dialect dialect
	count   int             // of its records, from the first with a place
	example jsonvalue.Value // the digest of that one
}

func newLayer(a address) *layer { return &layer{address: a, dialect: plain} }

type address struct {
	path string
	form form
}

// A form is how a layer holds its records.
type form string

const (
	inList  form = "list"  // objects in an array, or one after another at the top
	keyed   form = "names" // objects that are the members of an object
	ofPairs form = "pairs" // arrays of two numbers in an array
)

// A dialect is how a record holds its place, by the name that users know.
type dialect string

const (
	plain    dialect = "JSON records" // in members named like a table's columns
	geoJSON  dialect = "GeoJSON"
	esriJSON dialect = "Esri JSON"
)

// system returns that of records which declare none.
func (d dialect) system() srs.System {
	if d == geoJSON {
		return srs.WGS84
	}
	return srs.System{}
}

// fewKeys is how many places an object may have as members and still be one thing,
// such as a trip's two ends or a box's corners.
const fewKeys = 2

// name is "." for the layer at the top of a document.
func (l *layer) name() string { return cmp.Or(l.path, ".") }

func (l *layer) is(path string, f form) bool { return l != nil && l.address == address{path, f} }

// isFileOfGeoJSON reports whether the features are where the standard puts them.
func (l *layer) isFileOfGeoJSON() bool {
	return l.dialect == geoJSON && (l.is("", inList) || l.is("features", inList))
}

func (l *layer) encloses(other *layer) bool { return other.isWithin(l.path) }

func (l *layer) isWithin(path string) bool {
	return l.path != path && (path == "" || strings.HasPrefix(l.path, path+"."))
}

func namesOf(layers []*layer) string {
	var names []string
	for _, l := range layers {
		names = append(names, l.name())
	}
	return fault.QuoteAll(slices.Compact(names))
}

// named returns the layers that --layer means: by the whole path, or else by its end or its start.
func named(layers []*layer, want string) []*layer {
	if exact := those(layers, func(l *layer) bool { return l.name() == want }); len(exact) > 0 {
		return exact
	}
	want = "." + strings.ToLower(want) + "."
	return those(layers, func(l *layer) bool {
		name := "." + strings.ToLower(l.name()) + "."
		return strings.HasSuffix(name, want) || strings.HasPrefix(name, want)
	})
}

func those(layers []*layer, test func(*layer) bool) []*layer {
	return slices.DeleteFunc(slices.Clone(layers), func(l *layer) bool { return !test(l) })
}

// likeliest returns the layers with the best claim to be the user's records.
func likeliest(layers []*layer) []*layer {
	layers = source.Prefer(slices.Clone(layers), (*layer).isFileOfGeoJSON)
	layers = source.Prefer(layers, func(l *layer) bool { return l.count > 0 })
	layers = source.Prefer(layers, func(l *layer) bool { return l.form != ofPairs })
	layers = source.Prefer(layers, func(l *layer) bool { return l.is("", inList) && l.count > 1 })
	// A wrapper's own place gives way to the records inside it.
	all := slices.Clone(layers)
	layers = source.Prefer(layers, func(l *layer) bool { return l.count > 1 || !slices.ContainsFunc(all, l.encloses) })
	return source.Prefer(layers, func(l *layer) bool { return l.form != keyed || l.count > fewKeys })
}

// settles reports whether a layer can be read with no knowledge of the rest of the document.
func (s *survey) settles(l *layer, want string) bool {
	switch {
	case l.dialect == esriJSON && s.system(l) == srs.System{}, lastKey(l.path) == "geometries": // its system or its type may follow
		return false
	case want != "":
		return l.name() == want
	}
	return (l.form != ofPairs || l.path == "") && (l.form != keyed || l.count > fewKeys)
}

// choose returns the layer to read. If no record holds a place it is a list all the same,
// so that the error can show its names.
func (s *survey) choose(want string) (*layer, error) {
	layers := s.found()
	choices := layers
	if want != "" {
		choices = named(layers, want)
	}
	_, isList := s.lengths[want]
	choices = likeliest(choices)
	switch {
	case len(choices) == 1 && (choices[0].form != ofPairs || !s.byColumns):
		return choices[0], nil
	case len(choices) > 1:
		return nil, errSeveral(choices)
	case isList && want != "" && len(choices) == 0:
		return newLayer(address{want, inList}), nil
	case s.byColumns && (len(choices) == 1 || s.lengths[""] == 1 && len(layers) == 0):
		return nil, errByColumns
	case want != "" && len(layers) > 0:
		return nil, problem.BadInput("the JSON has no records with places at %s", fault.Quote(want)).
			Hint("give --layer one of %s", namesOf(layers))
	}
	longest, topIsList := "", s.lengths[""] > 1
	for _, path := range slices.Sorted(maps.Keys(s.lengths)) {
		if want == "" && !topIsList && s.lengths[path] >= max(1, s.lengths[longest]) {
			longest = path
		}
	}
	return newLayer(address{longest, inList}), nil
}

var errByColumns = problem.BadInput("the JSON holds a table by columns, or its rows apart from their names").
	Hint(`save one object for each point, as pandas does with to_json(orient="records"), or save a CSV`)

func errSeveral(layers []*layer) error {
	return problem.BadInput("the JSON has several sets of records with places").
		Hint("give --layer one of %s", namesOf(layers))
}

// leftOver returns the warnings of a whole survey about what lies outside the chosen layer,
// or an error if that has as good a claim, or is more than the layer's own records.
func (s *survey) leftOver(chosen *layer, records int) (warnings []fault.Warning, _ error) {
	s.layers[chosen.address] = chosen
	all := s.found()
	best := likeliest(all)
	others := those(all, func(l *layer) bool { return l != chosen && l.count > 0 })
	// Pairs within several records are their outlines or routes.
	isLarger := func(l *layer) bool { return l.count > records && (l.form != ofPairs || records == 1) }
	switch {
	case len(best) != 1 || best[0] != chosen:
		return nil, errSeveral(all)
	case chosen.isFileOfGeoJSON():
	case s.byColumns && records == 1:
		return nil, errByColumns
	case slices.ContainsFunc(others, isLarger):
		return nil, errSeveral(all)
	case len(others) > 0 && s.finder.options.Independent && s.finder.options.Layer == "":
		return nil, fault.RecordsDecide("which of the JSON's lists is read").Hint("give --layer one of %s", namesOf(all))
	}
	if len(others) > 0 {
		warnings = append(warnings, fault.Warn("the JSON's records are those in %s, and it may also have places in %s, which are not read", fault.Quote(chosen.name()), namesOf(others)).
			WithHint("give --layer one of those to read it, or %s to silence this", fault.Quote(chosen.name())))
	}
	return warnings, nil
}
