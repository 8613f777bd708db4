package table

import (
	"bytes"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

// hintForR returns the end of the hint for a record with a geometry as R prints it, or "" for any other.
// Such a geometry is not read: it has lost its system, and a line's numbers can pass for a point's.
func hintForR(fields [][]byte) string {
	for _, field := range fields {
		if bytes.HasPrefix(field, []byte("c(")) || bytes.HasPrefix(field, []byte("list(")) {
			return "; if R wrote this from an sf object x, write that again with " + fault.BySF
		}
	}
	return ""
}
