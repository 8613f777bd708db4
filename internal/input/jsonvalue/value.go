// Package jsonvalue takes apart one JSON value that is in memory, and reads the geometry
// that it holds, whether it came from a file of JSON or from a field of a table.
package jsonvalue

import (
	"bytes"
	"iter"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Value is text that package jsontext has found valid under [Lenient], or is empty for a
// member that is absent. Its parts share its memory.
type Value []byte

// Lenient leaves bad bytes and repeated names to be judged where they are needed.
var Lenient = []jsontext.Options{jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)}

// cut splits the first value from a list of them, and gives its depth. A decoder
// would validate the text again at every level.
func cut(list []byte) (value Value, rest []byte, depth int) {
	for len(list) > 0 && isSeparator(list[0]) {
		list = list[1:]
	}
	open := 0
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '"':
			for i++; list[i] != '"'; i++ {
				if list[i] == '\\' {
					i++
				}
			}
		case c == '[' || c == '{':
			open++
			depth = max(depth, open)
		case c == ']' || c == '}':
			open--
		case open == 0 && isSeparator(c):
			return list[:i], list[i:], depth
		}
	}
	return list, nil, depth
}

func isSeparator(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

// Depth returns how many arrays and objects lie within each other in v.
func (v Value) Depth() int {
	_, _, depth := cut(v)
	return depth
}

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return len(v) > 0 && v[0] == '[' }

// IsObject reports whether v is an object.
func (v Value) IsObject() bool { return len(v) > 0 && v[0] == '{' }

// IsNested reports whether v is an array or an object.
func (v Value) IsNested() bool { return v.IsArray() || v.IsObject() }

// IsNull is also true of a member that is absent.
func (v Value) IsNull() bool { return len(v) == 0 || string(v) == "null" }

// Type tells a number from any other value, whose [Value.Text] is as a person wrote it.
func (v Value) Type() source.Type {
	if jsontext.Value(v).Kind() == jsontext.KindNumber {
		return source.Number
	}
	return source.Text
}

// Text returns a string's contents, nothing for null, and any other value as written.
// A string that is not UTF-8 keeps its bad bytes, and its escapes too.
func (v Value) Text() string {
	switch {
	case v.IsNull():
		return ""
	case v[0] != '"':
		return string(v)
	case bytes.IndexByte(v, '\\') < 0 || !utf8.Valid(v):
		return string(v[1 : len(v)-1])
	}
	text, _ := jsontext.AppendUnquote(nil, v) // half a surrogate pair becomes U+FFFD
	return string(text)
}

// Elements yields the elements of an array, and nothing of any other value.
func (v Value) Elements() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if !v.IsArray() {
			return
		}
		element, rest, _ := cut(v[1 : len(v)-1])
		for len(element) > 0 && yield(element) {
			element, rest, _ = cut(rest)
		}
	}
}

// Members yields the members of an object, and nothing of any other value.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if !v.IsObject() {
			return
		}
		for key, rest, _ := cut(v[1 : len(v)-1]); len(key) > 0; key, rest, _ = cut(rest) {
			var member Value
			member, rest, _ = cut(rest)
			if !yield(key.Text(), member) {
				return
			}
		}
	}
}

// Member returns an object's first member of that name, or nil.
func (v Value) Member(name string) Value {
	for key, member := range v.Members() {
		if key == name {
			return member
		}
	}
	return nil
}
