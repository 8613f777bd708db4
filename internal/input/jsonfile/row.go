package jsonfile

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A row is a record's members by name. A member of a member is called outer.inner.
type row map[string]field

type field struct {
	text  []byte
	value jsonvalue.Value // that the text stands for
	inner bool            // it is a member of a member, and does not just have a dot in its name
}

// flatten returns the row of a JSON object, which is empty for any other value.
func flatten(object jsonvalue.Value) row {
	r := row{}
	r.add("", object, 1)
	return r
}

func (r row) add(prefix string, object jsonvalue.Value, depth int) {
	const deepest, longestName = 4, 256
	for name, value := range object.Members() {
		name = prefix + name
		switch {
		case len(name) > longestName:
		case value.IsObject() && value.IsGeometry():
			r.set(name, field{value, value, depth > 1})
			r.add(name+".", value, deepest)
			delete(r, name+".coordinates")
		case value.IsObject() && depth < deepest:
			r.add(name+".", value, depth+1)
		default:
			r.set(name, field{textOf(value), value, depth > 1})
		}
	}
}

// textOf spells an array that may be a place, such as [4.9,52.3], in one way and on one line.
func textOf(v jsonvalue.Value) []byte {
	if !v.IsArray() || len(v) > 512 || v.Depth() > 1 {
		return []byte(v.Text())
	}
	var parts []string
	for element := range v.Elements() {
		parts = append(parts, element.Text())
	}
	if strings.Join(parts, "") == "" {
		return nil
	}
	return []byte("[" + strings.Join(parts, ", ") + "]")
}

// set spoils a name that two members share, so that neither is read in silence.
func (r row) set(name string, f field) {
	if old, taken := r[name]; taken && !bytes.Equal(old.text, f.text) {
		f = field{text: []byte("(two values)")}
	}
	r[name] = f
}

// member returns the member of that name, in another letter case if need be.
func (r row) member(name string) field {
	if f, ok := r[name]; ok {
		return f
	}
	names := r.names()
	if i := source.FindName(names, name); i >= 0 {
		return r[names[i]]
	}
	return field{}
}

func (r row) names() []string { return slices.Sorted(maps.Keys(r)) }

// texts returns a field for each of some names.
func (r row) texts(names []string) [][]byte {
	texts := make([][]byte, len(names))
	for i, name := range names {
		texts[i] = r[name].text
	}
	return texts
}
