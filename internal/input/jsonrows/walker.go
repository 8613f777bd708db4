package jsonrows

import (
	"bufio"
	"bytes"
	"errors"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var (
	errNotRecords = problem.BadInput("the JSON holds something other than records").
			Hint(`give GeoJSON, an array such as [{"lon":2.35,"lat":48.85}], or one such object a line`)
	errStopped = errors.New("the walk was stopped")

	holdsList = regexp.MustCompile(`^\[\s*[\[{]`)
)

// A walker goes once through a document. It yields the records of the chosen
// layer, if there is one, and shows everything else to its survey.
//
// It holds no more of a value than a digest: the value with its long parts left out.
type walker struct {
	*jsonwalk.Scanner
	*survey
	chosen *layer
	yield  func(record) bool
	enough func() bool // ends the walk early, if it is set
	start  int         // the line of the latest value
	inner  *bufio.Reader
}

// A spot is where in a document a value lies.
type spot struct {
	path    string // the keys that lead to it; arrays add none
	depth   int
	listed  bool // it is in an array, or in a sequence after the first value
	inArray bool
}

func (at spot) member(key string) spot {
	const longestKey = 256
	key = key[:min(len(key), longestKey)]
	if at.path != "" || key == "" {
		key = at.path + "." + key
	}
	return spot{key, at.depth + 1, at.listed, at.inArray}
}

// document walks the values at the top, which are one list.
func (w *walker) document() error {
	for count := 0; ; count++ {
		c, err := w.Peek()
		switch {
		case errors.Is(err, jsonwalk.ErrCutShort) && count > 0:
			return nil
		case err != nil:
			return err
		case c == '[':
			_, err = w.array(spot{})
		default:
			if count == 1 {
				w.forgetKeyed()
			}
			_, err = w.element(spot{listed: count > 0}, c)
		}
		if err != nil {
			return err
		}
		w.paging.EndPage()
	}
}

// value walks the value that starts with c, and returns its digest.
func (w *walker) value(at spot, c byte) ([]byte, error) {
	w.start = w.Line
	switch {
	case w.enough != nil && w.enough():
		return nil, errStopped
	case c != '{' && c != '[':
		return w.Take(at.depth)
	case at.depth >= fault.MaxDepth:
		return nil, fault.ErrTooDeep
	case c == '{':
		return w.object(at)
	}
	return w.array(at)
}

// each calls visit with the first byte of each part of an array or object.
func (w *walker) each(end byte, visit func(c byte) error) error {
	for w.Step(); ; {
		c, err := w.Peek()
		if err == nil && c == end {
			w.Step()
			return nil
		}
		if err == nil {
			err = visit(c)
		}
		if err != nil {
			return err
		}
	}
}

func (w *walker) array(at spot) ([]byte, error) {
	const longest = 1 << 10
	digest, long := []byte("["), false
	err := w.each(']', func(c byte) error {
		part, err := w.element(spot{at.path, at.depth + 1, true, true}, c)
		long = long || len(digest)+len(part) > longest
		if !long {
			digest = append(append(digest, part...), ',')
		}
		return err
	})
	if long {
		return []byte("[[]]"), err
	}
	if len(digest) == 1 {
		w.lengthen(at.path, 0)
	}
	return closed(digest, ']'), err
}

func closed(digest []byte, end byte) []byte {
	return append(bytes.TrimSuffix(digest, []byte(",")), end)
}

// element walks one value of a list.
func (w *walker) element(at spot, c byte) ([]byte, error) {
	pairs := w.chosen.is(at.path, ofPairs)
	if c != '[' && w.chosen.is(at.path, inList) || c == '{' && pairs {
		return w.record(at, "", c)
	}
	line := w.Line
	digest, err := w.value(at, c)
	switch {
	case err != nil:
	case !pairs:
		w.noteElement(at, digest)
	case c == '[' && !holdsList.Match(digest) && !w.yield(record{text: digest, line: line}):
		err = errStopped
	}
	return digest, err
}

func (w *walker) object(at spot) ([]byte, error) {
	const longest = 256 << 10
	digest := []byte("{")
	err := w.each('}', func(c byte) error {
		if c != '"' {
			return jsonwalk.ErrNotJSON
		}
		quoted, err := w.Take(at.depth)
		if err != nil {
			return err
		}
		key, before := jsonwalk.Text(quoted), len(digest)
		digest = append(append(digest, quoted...), ':')
		part, err := w.member(at, key)
		digest = append(append(digest, part...), ',')
		if part == nil || before > longest && key != "type" || before > fault.MaxRecord {
			digest = digest[:before]
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	digest = closed(digest, '}')
	w.noteObject(at, digest)
	return digest, nil
}

// member walks the value of a member of the object at a spot. Its digest is nil if it
// is a layer of keyed records, which are no part of a record around them.
func (w *walker) member(at spot, key string) ([]byte, error) {
	c, err := w.Peek()
	if err != nil {
		return nil, err
	}
	if (c == '{' || c == 'n') && w.chosen.is(at.path, keyed) {
		_, err = w.record(at.member(key), key, c)
		return nil, err
	}
	inner := at.member(key)
	digest, err := w.value(inner, c)
	if err != nil || c == '{' && w.isKeyed(inner.path) {
		return nil, err
	}
	if !at.inArray || key == "exceededTransferLimit" { // in an array, other names are a record's own
		w.paging.Note(key, digest, w.chosen != nil && w.chosen.isWithin(at.path))
	}
	return digest, w.noteMember(at, key, digest)
}
