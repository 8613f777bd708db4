package number

import (
	"bytes"
	"regexp"
	"slices"
)

// letteredPair is two angles that both end, or both start, with a hemisphere.
var letteredPair = regexp.MustCompile(`^(?:(\d[^NSEW]*[NSEW])[ ,;/]*(\d[^NSEW]*[NSEW])|([NSEW][^NSEW]*?)[ ,;/]*([NSEW][^NSEW]*))$`)

// CutPair splits a field that holds two coordinates, perhaps in brackets and
// followed by a height and an accuracy. Either part may be a missing value.
func CutPair(field []byte) (first, second []byte, ok bool) {
	field = bytes.TrimSpace(field)
	if len(field) > 200 {
		return nil, nil, false
	}
	text := bytes.TrimSpace(bytes.Trim(bytes.TrimPrefix(field, []byte("geo:")), "()[]{}"))
	isBracketed := len(text) < len(field) && !bytes.ContainsRune(text, ' ')
	commaMayBeDecimal := !bytes.ContainsRune(text, '.') && !isBracketed
	var parts [][]byte
	switch m := letteredPair.FindSubmatch(text); {
	case m != nil && m[1] != nil:
		parts = m[1:3]
	case m != nil:
		parts = m[3:5]
	case bytes.ContainsAny(text, ";/|"):
		parts = bytes.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '/' || r == '|' })
	case bytes.Contains(text, []byte(", ")):
		parts = bytes.Split(text, []byte(", "))
	case bytes.ContainsRune(text, ',') && !commaMayBeDecimal:
		parts = bytes.Split(text, []byte(","))
	default:
		parts = bytes.Fields(text)
	}
	isText := func(part []byte) bool { return !IsCoordinate(part) && !IsMissing(part) }
	if len(parts) < 2 || len(parts) > 4 || slices.ContainsFunc(parts, isText) {
		return nil, nil, false
	}
	// Four numbers that start with a whole one may be two of degrees and minutes.
	if len(parts) == 4 && !bytes.ContainsAny(parts[0], ".,") && string(parts[0]) != "0" {
		return nil, nil, false
	}
	return parts[0], parts[1], true
}
