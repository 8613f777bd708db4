package jsonwalk

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// The faults that a [Scanner] finds in the text itself.
var (
	ErrNotJSON = problem.BadInput("the record is not valid JSON").
			Hint("check its quotes, commas and numbers")
	ErrCutShort = problem.BadInput("the JSON is cut short").Hint("copy or export the file again")
)

// A Scanner steps through JSON of any size. Its caller either enters a value or
// takes it whole. Outside what is taken whole, commas and colons count as spaces.
type Scanner struct {
	// Line is that of the next byte.
	Line int

	in   *bufio.Reader
	text []byte
}

// NewScanner returns a Scanner of in, which has been through [Strict].
func NewScanner(in *bufio.Reader) *Scanner { return &Scanner{in: in, Line: 1} }

// Peek returns the first byte of what comes next. At the end its error is [ErrCutShort].
func (s *Scanner) Peek() (byte, error) {
	for {
		c, err := s.readByte()
		if err != nil {
			return 0, err
		}
		if !isSeparator(c) {
			return c, s.in.UnreadByte()
		}
		if c < ' ' && c != '\n' && c != '\r' && c != '\t' {
			return 0, ErrNotJSON
		}
	}
}

// Step passes over the bracket that Peek has returned.
func (s *Scanner) Step() { _, _ = s.in.Discard(1) } // buffered, so it cannot fail

// Take returns the value whose start Peek has returned, which lies within depth
// others. It is valid JSON, and is overwritten by the next call.
func (s *Scanner) Take(depth int) ([]byte, error) {
	s.text = s.text[:0]
	quoted, escaped := false, false
	for open := 0; ; {
		if quoted && !escaped {
			s.copyPlain()
		}
		c, err := s.readByte()
		switch {
		case err != nil:
			return nil, err
		case len(s.text) >= fault.MaxRecord:
			return nil, source.ErrLongRecord
		case quoted:
			quoted, escaped = escaped || c != '"', !escaped && c == '\\'
		case c == '"':
			quoted = true
		case c == '{' || c == '[':
			open++
			if depth+open > fault.MaxDepth {
				return nil, fault.ErrTooDeep
			}
		case c == '}' || c == ']':
			open--
		}
		s.text = source.Grow(s.text, []byte{c})
		if quoted || open > 0 || !s.endsValue(c) {
			continue
		}
		if !json.Valid(s.text) {
			return nil, ErrNotJSON
		}
		return s.text, nil
	}
}

// endsValue reports whether c, which is within no string or bracket, is a value's last byte.
func (s *Scanner) endsValue(c byte) bool {
	if c == '"' || c == '}' || c == ']' {
		return true
	}
	next, _ := s.in.Peek(1) // the next read meets the error again
	return len(next) == 0 || isSeparator(next[0]) || bytes.ContainsAny(next, "{}[]")
}

// copyPlain copies what is buffered of a string, up to a quote or a backslash.
func (s *Scanner) copyPlain() {
	text, _ := s.in.Peek(min(s.in.Buffered(), 512)) // buffered, so neither call can fail
	text, _, _ = bytes.Cut(text, []byte(`"`))
	text, _, _ = bytes.Cut(text, []byte(`\`))
	s.text = source.Grow(s.text, text)
	_, _ = s.in.Discard(len(text))
}

func (s *Scanner) readByte() (byte, error) {
	c, err := s.in.ReadByte()
	switch {
	case err == io.EOF:
		return 0, ErrCutShort
	case err != nil:
		return 0, fault.Unreadable(err)
	case c == '\n':
		s.Line++
	}
	return c, nil
}
