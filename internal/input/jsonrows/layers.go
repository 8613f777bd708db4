package jsonrows

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A layer is the records at one path of a document, of which some hold a place.
type layer struct {
	address
	dialect dialect
	count   int    // of its records, from the first with a place
	example []byte // the digest of that one
	// doubtful means that the document has a table by columns, which may be why the layer cannot be read.
	doubtful bool
}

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

// A dialect is how a record holds its place.
type dialect int

const (
	plain dialect = iota // in members named like a table's columns
	geoJSON
	esriJSON
)

// fewKeys is how many places an object may have as members and still be one thing,
// such as a trip's two ends or a box's corners.
const fewKeys = 2

// top is the name of the layer at the top of a document.
const top = "."

func (l *layer) name() string { return cmp.Or(l.path, top) }

func (l *layer) is(path string, f form) bool { return l != nil && l.address == address{path, f} }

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
	for _, matches := range []func(string) bool{
		func(name string) bool { return name == want },
		func(name string) bool {
			name, want := "."+strings.ToLower(name)+".", "."+strings.ToLower(want)+"."
			return strings.HasSuffix(name, want) || strings.HasPrefix(name, want)
		},
	} {
		if some := slices.DeleteFunc(slices.Clone(layers), func(l *layer) bool { return !matches(l.name()) }); len(some) > 0 {
			return some
		}
	}
	return nil
}

// likeliest returns the layers with the best claim to be the user's records.
func likeliest(layers []*layer) []*layer {
	layers = source.Prefer(slices.Clone(layers), func(l *layer) bool { return l.form != ofPairs })
	layers = source.Prefer(layers, func(l *layer) bool { return l.is("", inList) && l.count > 1 })
	// A wrapper's own place gives way to the records inside it.
	all := slices.Clone(layers)
	layers = source.Prefer(layers, func(l *layer) bool { return l.count > 1 || !slices.ContainsFunc(all, l.encloses) })
	return source.Prefer(layers, func(l *layer) bool { return l.form != keyed || l.count > fewKeys })
}

// settles reports whether a layer can be read with no knowledge of the rest of the document.
func (s *survey) settles(l *layer, want string) bool {
	switch {
	case l.dialect == esriJSON && s.system(l) == "":
		return false
	case want != "":
		return l.name() == want
	}
	return (l.form != ofPairs || l.path == "") && (l.form != keyed || l.count > fewKeys)
}

// choose returns the layer to read, or nil if no record holds a place.
func (s *survey) choose(want string) (*layer, error) {
	layers := s.found()
	choices := layers
	if want != "" {
		choices = named(layers, want)
	}
	_, isList := s.lengths[want]
	isList = isList && want != "" && len(choices) == 0
	choices = likeliest(choices)
	switch {
	case len(choices) == 1 && (choices[0].form != ofPairs || !s.byColumns):
		return choices[0], nil
	case len(choices) > 1:
		return nil, errSeveral(choices)
	case isList:
		return nil, nil
	case s.byColumns && (len(choices) == 1 || s.lengths[""] == 1 && len(layers) == 0):
		return nil, errByColumns
	case want != "" && len(layers) > 0:
		return nil, problem.BadInput("the JSON has no records with places at %s", fault.Quote(want)).
			Hint("give --layer one of %s", namesOf(layers))
	}
	return nil, nil
}

// fallback returns the layer to try where no record holds a place, so that the error
// can list its names: the one that the user gave, or else the longest list of objects.
func (s *survey) fallback(want string) *layer {
	var path string
	for _, other := range slices.Sorted(maps.Keys(s.lengths)) {
		length := s.lengths[other]
		longest := length > 0 && length >= s.lengths[path] && s.lengths[""] < 2 // unless the top is a list
		switch {
		case want != "" && other == want, want == "" && longest:
			path = other
		case want == "" && length == 0 && lastKey(other) == "features" && s.collection:
			return &layer{address: address{other, inList}, dialect: geoJSON}
		}
	}
	return &layer{address: address{path, inList}}
}

var errByColumns = problem.BadInput("the JSON holds a table by columns, or its rows apart from their names").
	Hint(`save one object for each point, as pandas does with to_json(orient="records"), or save a CSV`)

func errSeveral(layers []*layer) error {
	return problem.BadInput("the JSON has several sets of records with places").
		Hint("give --layer one of %s", namesOf(layers))
}

// leftOver returns the warnings of a whole survey about what lies outside the chosen layer,
// or an error if that is more than the layer's own records.
func (s *survey) leftOver(chosen *layer, records int) (warnings []fault.Warning, _ error) {
	others := slices.DeleteFunc(s.found(), func(l *layer) bool { return l.address == chosen.address })
	// Pairs within several records are their outlines or routes.
	isLarger := func(l *layer) bool { return l.count > records && (l.form != ofPairs || records == 1) }
	switch {
	case s.byColumns && records == 1:
		return nil, errByColumns
	case slices.ContainsFunc(others, isLarger):
		return nil, errSeveral(s.found())
	}
	if i := slices.IndexFunc(others, func(l *layer) bool { return l.is("", inList) }); i >= 0 {
		others = slices.Delete(others, i, i+1)
		warnings = append(warnings, fault.Warn("the JSON's records are those in %s, and the place of the object around them is not read", fault.Quote(chosen.name())).
			WithHint("give --layer %s to read that place alone, or name the records with --layer to silence this", top))
	}
	if len(others) > 0 {
		warnings = append(warnings, fault.Warn("the JSON may also have places in %s, which are not read", namesOf(others)).
			WithHint("give --layer one of those to read it, or %s to silence this", fault.Quote(chosen.name())))
	}
	return warnings, nil
}
