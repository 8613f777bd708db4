package jsonrows

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

// An object is a record as a row: a member of a member is called outer.inner.
type object struct {
	members    map[string][]byte
	geometries []string // the members that are GeoJSON
	lists      []string // the members that are arrays
	objects    []string // the members that were objects
	line       int
}

// flatten returns the row of a JSON object or null. It shares the memory of text.
func flatten(text []byte) object {
	o := object{members: map[string][]byte{}}
	o.add("", text, 1)
	return o
}

func (o *object) add(prefix string, text []byte, depth int) {
	const deepest = 4
	for name, value := range jsonwalk.Members(text) {
		name = prefix + name
		switch {
		case len(name) > 256:
		case jsonshape.IsGeometry(value):
			o.geometries = append(o.geometries, name)
			o.set(name, value)
			o.add(name+".", value, deepest)
			delete(o.members, name+".coordinates")
		case jsonwalk.IsObject(value) && depth < deepest:
			o.objects = append(o.objects, name)
			o.add(name+".", value, depth+1)
		case value[0] == '"':
			o.set(name, []byte(jsonwalk.Text(value)))
		case jsonwalk.IsNull(value):
			o.set(name, nil)
		case jsonwalk.IsArray(value):
			o.lists = append(o.lists, name)
			o.set(name, tidy(value))
		default:
			o.set(name, value)
		}
	}
}

// isInner reports whether a name is that of a member of a member, and does not just have a dot.
func (o *object) isInner(name string) bool {
	return slices.ContainsFunc(o.objects, func(outer string) bool { return strings.HasPrefix(name, outer+".") })
}

// tidy spells an array that may be a place, such as [4.9,52.3], in one way and on one line.
func tidy(value []byte) []byte {
	if len(value) > 512 {
		return value
	}
	var parts [][]byte
	for e := range jsonwalk.Elements(value) {
		if jsonwalk.IsNested(e) {
			return value
		}
		parts = append(parts, []byte(jsonwalk.Text(e)))
	}
	if len(bytes.Join(parts, nil)) == 0 {
		return nil
	}
	return []byte("[" + string(bytes.Join(parts, []byte(", "))) + "]")
}

// set spoils a name that two members share, so that neither is read in silence.
func (o *object) set(name string, value []byte) {
	if old, taken := o.members[name]; taken && !bytes.Equal(old, value) {
		value = []byte("(two values)")
	}
	o.members[name] = value
}

// member returns the member of that name, in another letter case if need be.
func (o *object) member(name string) []byte {
	if value, ok := o.members[name]; ok {
		return value
	}
	var least string
	for other := range o.members {
		if strings.EqualFold(other, name) && (least == "" || other < least) {
			least = other
		}
	}
	if least == "" {
		return nil
	}
	return o.members[least]
}
