package input

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/geofile"
)

// quote makes text from a file safe to print.
func quote(text string) string { return geofile.Quote(text) }

// printable returns a file's name as it is, or quoted if a terminal might act on it.
func printable(name string) string {
	if !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// unreadable explains a failure to open or read, without repeating the path.
func unreadable(err error) error {
	if hasHint(err) {
		return err
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read the file: %w\nhint: give the path of a file that you can read, or - for standard input", err)
}

// hasHint reports whether err has been explained already.
func hasHint(err error) bool { return strings.Contains(err.Error(), "\nhint: ") }

// grow appends like append, but doubles even a large buffer, so that a record
// near the limit is not copied dozens of times.
func grow(buffer, more []byte) []byte {
	if need := len(buffer) + len(more); need > cap(buffer) {
		buffer = append(make([]byte, 0, max(need, min(2*need, maxRecordBytes+headSize))), buffer...)
	}
	return append(buffer, more...)
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

func skipSpace(b []byte) []byte {
	for len(b) > 0 && isSpace(b[0]) {
		b = b[1:]
	}
	return b
}

func trimSpace(b []byte) []byte {
	for len(b) > 0 && isSpace(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return skipSpace(b)
}
