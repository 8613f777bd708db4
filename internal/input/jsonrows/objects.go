package jsonrows

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

var (
	errNotJSON    = errors.New("the record is not valid JSON\nhint: check its quotes, commas and numbers")
	errNotRecords = errors.New("the JSON holds something other than records\n" +
		`hint: give GeoJSON, an array such as [{"lon":2.35,"lat":48.85}], or one such object a line`)
	errCutShort = errors.New("the JSON is cut short\nhint: copy or export the file again")
)

// An objectScanner splits JSON into the objects at its top, or in arrays at its
// top. It bounds their size and depth.
type objectScanner struct {
	in      *bufio.Reader
	line    int
	inArray bool

	text  []byte // of the latest object, valid until the next scan
	start int    // its line
}

// scan reads the next object or null, or returns io.EOF.
func (s *objectScanner) scan() error {
	for {
		c, err := s.readByte()
		s.start = s.line
		switch {
		case errors.Is(err, errCutShort) && !s.inArray:
			return io.EOF
		case err != nil:
			return err
		case c == '{':
			return s.copyObject()
		case c == 'n' && s.skip("ull"):
			s.text = append(s.text[:0], "null"...)
			return nil
		case c == '[' && !s.inArray, c == ']' && s.inArray:
			s.inArray = !s.inArray
		case strings.IndexByte(", \t\r\n", c) < 0:
			return errNotRecords
		}
	}
}

func (s *objectScanner) copyObject() error {
	s.text = append(s.text[:0], '{')
	quoted, escaped := false, false
	for depth := 1; depth > 0; {
		if quoted && !escaped {
			s.copyPlain()
		}
		c, err := s.readByte()
		switch {
		case err != nil:
			return err
		case len(s.text) >= fault.MaxRecord:
			return source.ErrLongRecord
		case quoted:
			quoted, escaped = escaped || c != '"', !escaped && c == '\\'
		case c == '"':
			quoted = true
		case c == '{' || c == '[':
			if depth++; depth > fault.MaxDepth {
				return fault.ErrTooDeep
			}
		case c == '}' || c == ']':
			depth--
		}
		s.text = source.Grow(s.text, []byte{c})
	}
	return nil
}

// copyPlain copies what is buffered of a string, up to a quote or a backslash.
func (s *objectScanner) copyPlain() {
	text, _ := s.in.Peek(min(s.in.Buffered(), 512)) // buffered, so neither call can fail
	text, _, _ = bytes.Cut(text, []byte(`"`))
	text, _, _ = bytes.Cut(text, []byte(`\`))
	s.text = source.Grow(s.text, text)
	_, _ = s.in.Discard(len(text))
}

func (s *objectScanner) readByte() (byte, error) {
	c, err := s.in.ReadByte()
	switch {
	case err == io.EOF:
		return 0, errCutShort
	case err != nil:
		return 0, fault.Unreadable(err)
	case c == '\n':
		s.line++
	}
	return c, nil
}

// skip passes over text if that comes next.
func (s *objectScanner) skip(text string) bool {
	if next, _ := s.in.Peek(len(text)); string(next) != text {
		return false
	}
	_, err := s.in.Discard(len(text))
	return err == nil
}
