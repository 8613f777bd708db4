package gpx

import (
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// labels sorts the elements of one point by their right to be taken for its id. The
// point's own come first. One that an extension adds counts only if the point has no
// name, and one that lies deeper describes something else, such as an author.
type labels struct {
	named bool
	added []field
}

type field struct {
	name, value string
	column      bool // of the table that the file was made from
}

// take is given the path from the point down to the element that has just ended.
func (l *labels) take(w *xmlwalk.Walker, within []string) {
	name := w.Local()
	switch {
	case !w.Leaf:
	case !isExtension(within[0]):
		if len(within) == 1 {
			w.OfferContent(name)
			l.named = l.named || name == "name" && w.Content() != ""
		}
	case len(within) == 1, len(within) == 2 && within[0] == "extensions":
		// GDAL writes columns in a namespace of its own, and simple programs in none.
		column := !xmlwalk.IsForeign(w.Name(0)) || w.Space() == "ogr" || strings.HasSuffix(w.Space(), "osgeo.org/gdal")
		if w.Wants(name) {
			l.added = append(l.added, field{name, w.Content(), column})
		}
	default:
		w.Reserve(name, w.Content())
	}
}

func (l *labels) offer(w *xmlwalk.Walker) {
	for _, f := range l.added {
		if f.column || !l.named && f.name != "name" {
			w.Offer(f.name, f.value)
		} else {
			w.Reserve(f.name, f.value)
		}
	}
	w.OfferDetails()
}
