package jsonfile

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/transform"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var (
	errNotJSON  = problem.BadInput("the record is not valid JSON").Hint("check its quotes, commas and numbers")
	errCutShort = problem.BadInput("the JSON is cut short").Hint("copy or export the file again")
	newline     = []byte("\n")
)

// tokens is a decoder that keeps to the limits and knows its line.
type tokens struct {
	decoder  *jsontext.Decoder
	in       source.Limiter
	readErr  error // of the latest read
	newlines int   // in all that the decoder has been given
	fault    int   // how far past the decoder's position the text is not valid
}

// reset starts on JSON that has been through [strict].
func (t *tokens) reset(in io.Reader) {
	*t = tokens{decoder: cmp.Or(t.decoder, new(jsontext.Decoder)), in: source.Limiter{R: in}}
	t.decoder.Reset(t, jsonvalue.Lenient...)
}

// Read gives the decoder little at a time, so that line has little to count.
func (t *tokens) Read(p []byte) (int, error) {
	n, err := t.in.Read(p[:min(len(p), 4<<10)])
	t.newlines += bytes.Count(p[:n], newline)
	t.readErr = err
	return n, err
}

// line returns that of the latest token's end, or of the fault that followed it.
func (t *tokens) line() int {
	unread := t.decoder.UnreadBuffer()
	return 1 + t.newlines - bytes.Count(unread[min(t.fault, len(unread)):], newline)
}

// peek returns the kind of what comes next. After the last value its error is io.EOF.
func (t *tokens) peek() (jsontext.Kind, error) {
	t.in.Start = t.decoder.InputOffset()
	if kind := t.decoder.PeekKind(); kind != jsontext.KindInvalid {
		return kind, nil
	}
	return jsontext.KindInvalid, t.step() // which meets the same error
}

// step passes over a bracket.
func (t *tokens) step() error {
	_, err := t.decoder.ReadToken()
	if t.decoder.StackDepth() > fault.MaxDepth {
		return fault.ErrTooDeep
	}
	return t.explain(err)
}

// take returns the next value whole. It is valid until the next call of any method.
func (t *tokens) take() (jsonvalue.Value, error) {
	text, err := t.decoder.ReadValue()
	if err != nil {
		return nil, t.explain(err)
	}
	v := jsonvalue.Value(text)
	if t.decoder.StackDepth()+v.Depth() > fault.MaxDepth {
		return nil, fault.ErrTooDeep
	}
	return v, nil
}

// explain words an error of the decoder. It keeps nil and io.EOF.
func (t *tokens) explain(err error) error {
	if err == nil || err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
		return err
	}
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case !ok || errors.Is(err, t.readErr):
		return fault.Unreadable(t.readErr)
	case strings.Count(string(syntax.JSONPointer), "/") > fault.MaxDepth:
		return fault.ErrTooDeep
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	}
	t.fault = int(max(0, syntax.ByteOffset-t.decoder.InputOffset()))
	return errNotJSON
}

// strict respells what programs write between strings and a decoder
// refuses: Python's NaN becomes null, and RFC 8142's record separator a space.
func strict(r io.Reader) io.Reader { return transform.NewReader(r, new(respeller)) }

// A respeller is the [transform.Transformer] of strict.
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
