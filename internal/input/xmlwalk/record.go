package xmlwalk

import (
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A detail is an attribute that may describe something other than its record, such
// as the id of its author. It can be asked for, but is never guessed to be the id.
type detail struct{ name, value string }

// Begin starts a record at the current element.
func (w *Walker) Begin() {
	w.Reset()
	w.InRecord, w.Line, w.details = true, w.CurrentLine(), w.details[:0]
}

// Reserve keeps an attribute as a detail.
func (w *Walker) Reserve(name, value string) {
	if w.Wants(name) {
		w.details = append(w.details, detail{name, value})
	}
}

// OfferDetails comes after the record's own attributes, so that it hides none. It
// holds back those that might be taken for an id, unless they are selected or the
// user has named the id.
func (w *Walker) OfferDetails() {
	w.details = slices.DeleteFunc(w.details, func(d detail) bool {
		offered := w.Selects(d.name) || w.idColumn != "" || !w.isIDLike(d.name)
		if offered {
			w.Offer(d.name, d.value)
		}
		return offered
	})
}

// isIDLike remembers its answers, since every point of a track has the same details.
func (w *Walker) isIDLike(name string) bool {
	like, known := w.idLike[name]
	if !known {
		like = source.LikeliestID([]string{name}) >= 0
		if len(w.idLike) < mostNames {
			w.idLike[name] = like
		}
	}
	return like
}

// A reader offers the details of the first record, which is read before any are selected.
type reader struct {
	source.Reader
	walker *Walker
}

func (r reader) Select(columns []source.Column) error {
	err := r.Reader.Select(columns)
	r.walker.OfferDetails()
	return err
}

// mostNames bounds the names of elements that are remembered.
const mostNames = 64

// PassOver notes an element that seems to hold a place, and is not read.
func (w *Walker) PassOver(name string) {
	name = strings.TrimPrefix(name, foreignMark)
	if len(w.unread) < mostNames && !slices.Contains(w.unread, name) {
		w.unread = append(w.unread, name)
	}
}

// Unread returns a warning that names the elements passed over, if there are any.
func (w *Walker) Unread() []fault.Warning {
	if len(w.unread) == 0 {
		return nil
	}
	return []fault.Warning{fault.WarningOf(w.unreadError())}
}

func (w *Walker) unreadError() error {
	return fault.Partial("the elements %s hold coordinates, but not as %s gives places, and were not read", fault.QuoteAll(w.unread), w.dialect.Name).
		Hint("if they are your places, export them as a table or as GeoJSON; if not, delete them")
}

// End returns io.EOF, unless something was passed over that is not known to be a mere detail of the records.
func (w *Walker) End(onlyDetails bool) error {
	if len(w.unread) > 0 && !onlyDetails {
		return w.unreadError()
	}
	return io.EOF
}
