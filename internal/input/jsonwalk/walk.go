// Package jsonwalk holds what the JSON formats share. [Strict] is the one rule
// for JSON that is not quite valid, and a [Scanner] steps through a stream of it.
//
// The other functions take apart one value that encoding/json has found valid,
// without copying it, and keep what its decoding would lose: the order of
// members, the text of numbers, and the difference between null and 0.
package jsonwalk

import (
	"bytes"
	"encoding/json"
	"iter"
)

// Cut splits the first value from a list of them, and gives its depth.
func Cut(b []byte) (value, rest []byte, depth int) {
	for len(b) > 0 && isSeparator(b[0]) {
		b = b[1:]
	}
	open := 0
	for i := 0; i < len(b); i++ {
		switch c := b[i]; {
		case c == '"':
			for i++; b[i] != '"'; i++ {
				if b[i] == '\\' {
					i++
				}
			}
		case c == '[' || c == '{':
			open++
			depth = max(depth, open)
		case c == ']' || c == '}':
			open--
		case open == 0 && isSeparator(c):
			return b[:i], b[i:], depth
		}
	}
	return b, nil, depth
}

func isSeparator(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

// IsArray reports whether value is an array.
func IsArray(value []byte) bool { return len(value) > 0 && value[0] == '[' }

// IsObject reports whether value is an object.
func IsObject(value []byte) bool { return len(value) > 0 && value[0] == '{' }

// IsNull is also true of a member that is absent.
func IsNull(value []byte) bool { return len(value) == 0 || string(value) == "null" }

// Elements yields the elements of an array, and nothing of any other value.
func Elements(array []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		if !IsArray(array) {
			return
		}
		value, rest, _ := Cut(array[1 : len(array)-1])
		for len(value) > 0 && yield(value) {
			value, rest, _ = Cut(rest)
		}
	}
}

// Members yields the members of an object, and nothing of any other value.
func Members(object []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		if !IsObject(object) {
			return
		}
		for key, rest, _ := Cut(object[1 : len(object)-1]); len(key) > 0; key, rest, _ = Cut(rest) {
			var value []byte
			value, rest, _ = Cut(rest)
			if !yield(Text(key), value) {
				return
			}
		}
	}
}

// Text returns a string's contents, nothing for null, and any other value as written.
func Text(value []byte) string {
	switch {
	case IsNull(value):
		return ""
	case value[0] != '"':
		return string(value)
	case bytes.IndexByte(value, '\\') < 0:
		return string(value[1 : len(value)-1])
	}
	var text string
	_ = json.Unmarshal(value, &text) // a valid string, so it cannot fail
	return text
}

// Member returns an object's first member of that name, or nil.
func Member(object []byte, name string) []byte {
	for key, value := range Members(object) {
		if key == name {
			return value
		}
	}
	return nil
}

// IsNested reports whether value is an array or an object.
func IsNested(value []byte) bool { return IsArray(value) || IsObject(value) }

// CountNumbers returns the length of an array that holds only numbers, or else 0.
func CountNumbers(array []byte) (count int) {
	for e := range Elements(array) {
		if e[0] != '-' && (e[0] < '0' || e[0] > '9') {
			return 0
		}
		count++
	}
	return count
}
