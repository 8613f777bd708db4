// Package xmlwalk holds what the XML formats share.
package xmlwalk

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Walker visits the starts and ends of elements, by their local names. The name of
// one from a foreign namespace starts with a colon, and so equals none of the dialect's.
type Walker struct {
	*source.Attributes
	Path  []string // the open elements, with the one that has just ended
	Ended bool     // the last of Path has ended
	Leaf  bool     // and held no elements

	// The owner sets these.
	InRecord bool // what is read counts towards one record's limit
	Line     int  // of the latest feature or error

	dialect Dialect
	limiter source.Limiter
	xml     *xml.Decoder
	attrs   []xml.Attr
	text    []byte // since the latest start or end
	began   bool
	root    string // the namespace of the first element
	space   string // and that of the current one
	matched string // the latest that was matched against the dialect's
	owned   bool   // and whether it is one

	idColumn string
	idLike   map[string]bool // the names of details that have been judged
	details  []detail        // of the current record, until they are selected
	unread   []string        // names of elements
}

func newDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return d
}

// Position is that of a [source.Reader].
func (w *Walker) Position() string { return fmt.Sprintf("line %d", w.Line) }

// RestartLimit gives what follows the room of a whole record.
func (w *Walker) RestartLimit() { w.limiter.Start = w.xml.InputOffset() }

// CurrentLine returns the line that has been reached.
func (w *Walker) CurrentLine() int {
	line, _ := w.xml.InputPos()
	return line
}

// Step moves to the next start or end, and returns io.EOF after the last.
func (w *Walker) Step() error {
	w.Leaf = !w.Ended
	if w.Ended {
		w.Path = w.Path[:len(w.Path)-1]
	}
	w.text = w.text[:0]
	if !w.InRecord {
		w.RestartLimit()
	}
	for {
		token, err := w.xml.Token()
		if err == io.EOF && w.began { //nolint:errorlint // a failed read that wraps io.EOF is not the end
			return w.stop(io.EOF)
		} else if err != nil {
			return w.stop(w.explain(err))
		}
		switch t := token.(type) {
		case xml.StartElement:
			return w.start(t)
		case xml.EndElement:
			w.Ended, w.space = true, t.Name.Space
			return nil
		case xml.CharData:
			w.text = append(w.text, t...)
		}
	}
}

func (w *Walker) start(t xml.StartElement) error {
	name := t.Name.Local
	switch {
	case len(w.Path) == fault.MaxDepth:
		return w.stop(fault.ErrTooDeep)
	case len(w.Path) == 0 && !slices.Contains(w.dialect.Roots, name):
		return w.stop(fault.Damaged("the XML holds %s, not %s", fault.Quote(name), w.dialect.Name))
	case len(w.Path) == 0, len(w.Path) == 1 && name == w.dialect.Body && !w.owns(t.Name.Space):
		w.root = t.Name.Space
	case !w.owns(t.Name.Space):
		name = foreignMark + name
	}
	w.Path, w.attrs, w.space = append(w.Path, name), t.Attr, t.Name.Space
	w.began, w.Ended = true, false
	return nil
}

// stop notes the line of an error.
func (w *Walker) stop(err error) error {
	w.Line = w.CurrentLine()
	return err
}

func (w *Walker) explain(err error) error {
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	} else if w.limiter.Caused(err) {
		return fault.FailedRead(err)
	}
	if strings.HasPrefix(message, "unexpected EOF") { // encoding/xml tells this only by its text
		return fault.ErrTruncated
	}
	return fault.Damaged("the XML is not valid: %s", fault.QuoteUpTo(100, message))
}

// Name returns the name of the current element for 0, of its parent for 1, and so on.
func (w *Walker) Name(up int) string {
	if up >= len(w.Path) {
		return ""
	}
	return w.Path[len(w.Path)-1-up]
}

// Local returns the name of the current element, without the mark of a foreign one.
func (w *Walker) Local() string { return strings.TrimPrefix(w.Name(0), foreignMark) }

// Space returns the namespace of the current element, or its prefix if that is undeclared.
func (w *Walker) Space() string { return w.space }

// Attr returns an attribute of the element that started last, unless it is foreign to it.
func (w *Walker) Attr(name string) (value string, ok bool) {
	for _, a := range w.attrs {
		if a.Name.Local == name && (a.Name.Space == w.space || w.owns(a.Name.Space)) {
			return withBadBytes(a.Value), true
		}
	}
	return "", false
}

// Content returns the text of the leaf that has just ended.
func (w *Walker) Content() string { return withBadBytes(strings.TrimSpace(string(w.text))) }

// OfferContent offers the leaf that has just ended as the attribute name.
func (w *Walker) OfferContent(name string) {
	if w.Leaf && w.Wants(name) {
		w.Offer(name, w.Content())
	}
}
