package jsonwalk

import (
	"bytes"
	"io"

	"golang.org/x/text/transform"
)

// Strict respells what programs write between strings and encoding/json
// refuses: Python's NaN becomes null, and RFC 8142's record separator a space.
func Strict(r io.Reader) io.Reader { return transform.NewReader(r, new(respeller)) }

// A respeller is the [transform.Transformer] of Strict.
type respeller struct{ quoted, escaped bool }

func (j *respeller) Reset() { *j = respeller{} }

func (j *respeller) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const nan, null = "NaN", "null"
	for read < len(src) {
		if len(dst)-written < len(null) {
			return written, read, transform.ErrShortDst
		}
		c := src[read]
		switch {
		case j.quoted:
			j.quoted, j.escaped = j.escaped || c != '"', !j.escaped && c == '\\'
		case c == '"':
			j.quoted = true
		case c == 0x1e:
			c = ' '
		case c != nan[0]:
		case bytes.HasPrefix(src[read:], []byte(nan)):
			written += copy(dst[written:], null)
			read += len(nan)
			continue
		case len(src)-read < len(nan) && !atEOF:
			return written, read, transform.ErrShortSrc
		}
		dst[written] = c
		written, read = written+1, read+1
	}
	return written, read, nil
}
