package jsonfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var (
	errNotRecords = problem.BadInput("the JSON holds something other than records").
			Hint(`give GeoJSON, an array such as [{"lon":2.35,"lat":48.85}], or one such object a line`)
	errStopped = errors.New("the walk was stopped")

	// listOfLists matches the start of an array of arrays or of objects.
	listOfLists = regexp.MustCompile(`\[\s*[\[{n]`)
	// longArray is the digest of an array that is not kept.
	longArray = jsonvalue.Value("[[]]")
)

// A record is one of the chosen layer.
type record struct {
	value jsonvalue.Value
	key   string // in a layer whose records are keyed
	line  int
}

// A walker goes once through a document. It yields the records of the chosen
// layer, if there is one, and shows everything else to its survey.
//
// It holds no more of a value than a digest: the value with its long parts left out.
type walker struct {
	tokens
	*survey
	chosen *layer
	yield  func(record) bool
	enough func() bool // ends the walk early, if it is set
	inner  *walker     // of the lists within records
}

// A spot is where in a document a value lies.
type spot struct {
	path    string // the keys that lead to it; arrays add none
	listed  bool   // it is in an array, or in a sequence after the first value
	inArray bool
}

func (at spot) member(key string) spot {
	const longestKey = 256
	key = key[:min(len(key), longestKey)]
	if at.path != "" || key == "" {
		key = at.path + "." + key
	}
	return spot{key, at.listed, at.inArray}
}

// document walks the values at the top, which are one list.
func (w *walker) document() error {
	for count := 0; ; count++ {
		kind, err := w.peek()
		switch {
		case err == io.EOF && count > 0: //nolint:errorlint // a failed read that wraps io.EOF is not the end
			return nil
		case err == io.EOF: //nolint:errorlint // as above
			return errCutShort
		case kind == '[':
			_, err = w.array(spot{})
		case err == nil:
			if count == 1 {
				w.forgetKeyed()
			}
			_, err = w.element(spot{listed: count > 0}, kind)
		}
		if err != nil {
			return err
		}
		w.paging.endPage()
	}
}

// value walks the next value, and returns its digest.
func (w *walker) value(at spot, kind jsontext.Kind) (jsonvalue.Value, error) {
	switch {
	case w.enough != nil && w.enough():
		return nil, errStopped
	case kind == '{':
		return w.object(at)
	case kind == '[':
		return w.array(at)
	}
	return w.take()
}

// each calls visit before each part of an array or object.
func (w *walker) each(visit func(jsontext.Kind) error) error {
	err := w.step()
	for err == nil {
		var kind jsontext.Kind
		if kind, err = w.peek(); kind == ']' || kind == '}' {
			return w.step()
		} else if err == nil {
			err = visit(kind)
		}
	}
	return err
}

func (w *walker) array(at spot) (jsonvalue.Value, error) {
	longest := 1 << 10
	if lastKey(at.path) == "links" { // one of which may be to a next page
		longest = 64 << 10
	}
	digest, long := []byte("["), false
	err := w.each(func(kind jsontext.Kind) error {
		part, err := w.element(spot{at.path, true, true}, kind)
		long = long || len(digest)+len(part) > longest
		if !long {
			digest = append(append(digest, part...), ',')
		}
		return err
	})
	if long {
		return longArray, err
	}
	if len(digest) == 1 {
		w.lengthen(at.path, 0)
	}
	return closed(digest, ']'), err
}

func closed(digest []byte, end byte) jsonvalue.Value {
	return append(bytes.TrimSuffix(digest, []byte(",")), end)
}

// element walks one value of a list.
func (w *walker) element(at spot, kind jsontext.Kind) (jsonvalue.Value, error) {
	pairs := w.chosen.is(at.path, ofPairs)
	if kind != '[' && w.chosen.is(at.path, inList) || kind == '{' && pairs {
		return jsonvalue.Value("null"), w.record(at, "", kind)
	}
	digest, err := w.value(at, kind)
	switch {
	case err != nil:
	case !pairs:
		w.noteElement(at, digest)
	case kind == '[' && digest.Depth() == 1 && !w.yield(record{value: digest, line: w.line()}):
		err = errStopped
	}
	return digest, err
}

func (w *walker) object(at spot) (jsonvalue.Value, error) {
	const longest = 256 << 10
	digest, shape := []byte("{"), ""
	err := w.each(func(jsontext.Kind) error {
		quoted, err := w.take()
		if err != nil {
			return err
		}
		key, before := quoted.Text(), len(digest)
		digest = append(append(digest, quoted...), ':')
		part, err := w.member(at, key, shape != "" && key == shape)
		if key == "type" {
			shape = jsonvalue.ShapeMember(part.Text())
		}
		digest = append(append(digest, part...), ',')
		if part == nil || before > longest && key != "type" || before > fault.MaxRecord {
			digest = digest[:before]
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	whole := closed(digest, '}')
	w.noteObject(at, whole)
	return whole, nil
}

// member walks the value of a member of the object at a spot. Its digest is nil if it
// is a layer of keyed records, which are no part of a record around them.
// The shape of a feature or a geometry has no layers, so it is passed over.
func (w *walker) member(at spot, key string, isShape bool) (jsonvalue.Value, error) {
	kind, err := w.peek()
	inner := at.member(key)
	switch {
	case err != nil:
		return nil, err
	case isShape && w.seeksFeatures():
		_, err = w.take()
		return longArray, err
	case (kind == '{' || kind == 'n') && w.chosen.is(at.path, keyed):
		return nil, w.record(inner, key, kind)
	}
	digest, err := w.value(inner, kind)
	if err != nil || kind == '{' && w.isKeyed(inner.path) {
		return nil, err
	}
	if !at.inArray || key == "exceededTransferLimit" { // in an array, other names are a record's own
		w.paging.note(key, digest, w.chosen != nil && w.chosen.isWithin(at.path))
	}
	return digest, w.noteMember(at, key, digest)
}

// record yields the next value, then surveys any lists within it.
func (w *walker) record(at spot, key string, kind jsontext.Kind) error {
	v, err := w.take()
	switch {
	case err != nil:
		return err
	case kind != '{' && kind != 'n':
		return errNotRecords
	case !w.yield(record{slices.Clone(v), key, w.line() - bytes.Count(v, newline)}):
		return errStopped
	case w.chosen.dialect != plain || !listOfLists.Match(v):
		return nil
	}
	if w.inner == nil {
		w.inner = &walker{survey: w.survey}
	}
	w.inner.reset(bytes.NewReader(v))
	_, err = w.inner.object(spot{at.path, true, true})
	return err
}
