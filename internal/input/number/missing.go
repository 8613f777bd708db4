package number

import "bytes"

// IsMissing reports whether a field says that it has no value.
func IsMissing(field []byte) bool {
	field = bytes.TrimSpace(field)
	for _, word := range [...]string{"", "NA", "N/A", "#N/A", "NaN", "null", "EMPTY"} {
		if bytes.EqualFold(field, []byte(word)) {
			return true
		}
	}
	return false
}
