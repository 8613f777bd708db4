package jsonrows

import (
	"bufio"
	"bytes"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

// A record is one of the chosen layer. Its text is valid until the next is read.
type record struct {
	text []byte
	key  string // in a layer whose records are keyed
	line int
}

// record yields the value that starts with c, then surveys any lists within it.
func (w *walker) record(at spot, key string, c byte) ([]byte, error) {
	w.start = w.Line
	if c != '{' && c != 'n' {
		return nil, errNotRecords
	}
	text, err := w.Take(at.depth)
	if err != nil {
		return nil, err
	}
	if !w.yield(record{text, key, w.start}) {
		return nil, errStopped
	}
	if w.chosen.dialect == plain && hasList(text) {
		if w.inner == nil {
			w.inner = bufio.NewReader(nil)
		}
		w.inner.Reset(bytes.NewReader(text))
		within := walker{Scanner: jsonwalk.NewScanner(w.inner), survey: w.survey}
		if _, err = within.Peek(); err == nil {
			_, err = within.object(spot{at.path, at.depth, true, true})
		}
	}
	return []byte("null"), err
}

// hasList reports whether text may have an array of arrays or of objects.
func hasList(text []byte) bool {
	for found := true; found; {
		_, text, found = bytes.Cut(text, []byte("["))
		text = bytes.TrimLeft(text, " \t\r\n")
		if len(text) > 0 && slices.Contains([]byte("[{n"), text[0]) {
			return true
		}
	}
	return false
}
