package xmlwalk

import (
	"bytes"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/transform"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Dialect is a format that is written in XML.
type Dialect struct {
	Name  string   // as users know it
	Roots []string // the elements that a file may start with
	Body  string   // a child of the root that may give the namespace in its place
	// Spaces matches its namespaces, old and new, and their usual prefixes, which files
	// often fail to declare. An element in none, or in that of the root, is its own too.
	Spaces *regexp.Regexp
}

const foreignMark = ":"

// IsForeign reports whether a name in a [Walker.Path] is from another namespace.
func IsForeign(name string) bool { return strings.HasPrefix(name, foreignMark) }

func (w *Walker) owns(space string) bool {
	if space == "" || space == w.root {
		return true
	}
	if space != w.matched { // a track repeats one namespace very many times
		w.matched, w.owned = space, w.dialect.Spaces.MatchString(space)
	}
	return w.owned
}

// Sniff reports whether the text that starts with head is in the dialect.
func (d Dialect) Sniff(head []byte) bool {
	head = bytes.TrimLeft(head, " \t\r\n\x1e")
	if !bytes.HasPrefix(head, []byte("<")) {
		return false
	}
	for decoder := newDecoder(transform.NewReader(bytes.NewReader(head), badByteHider{})); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return false
		}
		if start, ok := token.(xml.StartElement); ok {
			return slices.Contains(d.Roots, start.Name.Local)
		}
	}
}

// Open returns a reader of r, over the decoder that decode makes from its walker.
func (d Dialect) Open(r io.Reader, o source.Options, decode func(*Walker) source.Decoder) source.Reader {
	w := &Walker{dialect: d, idColumn: o.IDColumn, idLike: map[string]bool{}}
	w.Continue(r)
	return reader{source.NewStream(d.Name, o, func(attributes *source.Attributes) source.Decoder {
		w.Attributes = attributes
		return decode(w)
	}), w}
}

// Continue puts the walker before the first element of a further file.
func (w *Walker) Continue(r io.Reader) {
	w.limiter, w.began = source.Limiter{R: transform.NewReader(r, badByteHider{})}, false
	w.Path, w.Ended = nil, false
	w.xml = newDecoder(&w.limiter)
}
