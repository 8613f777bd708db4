package columns

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A pair is two columns that may hold a place.
type pair struct {
	x, y  int
	crs   geo.CRS // that their names imply, if any
	known bool    // the names are well known, not just alike
}

// A NotFoundError is the error for a header that names no place, and so may be a title.
type NotFoundError struct{ error }

// place returns the pair of columns that holds the places, or else the column
// of WKT. A pair with well-known names comes first, then WKT, then any pair.
func (h header) place(sample [][][]byte, o source.Options) (axes pair, wkt int, err error) {
	axes, err = h.coordinates(o)
	wkt = none
	switch _, lacking := errors.AsType[NotFoundError](err); {
	case o.XColumn != "" && (o.YColumn == "" && lacking || o.YColumn == o.XColumn):
		if x, _ := h.find("--x-column", o.XColumn); x != none {
			if holds, _ := holdsWKT(sample, x); holds {
				wkt = x
			}
		}
	case o.XColumn == "" && o.YColumn == "" && (lacking || err == nil && !axes.known):
		wkt = h.wktColumn(sample, !lacking)
	}
	if wkt != none {
		return pair{x: none, y: none}, wkt, nil
	}
	return axes, none, err
}

// coordinates returns the columns that the options name, or else the one most
// likely pair.
func (h header) coordinates(o source.Options) (pair, error) {
	x, err := h.find("--x-column", o.XColumn)
	if err != nil {
		return pair{}, err
	}
	y, err := h.find("--y-column", o.YColumn)
	if err != nil {
		return pair{}, err
	}
	if x != none && y != none {
		return h.chosenPair(x, y)
	}

	pairs := slices.DeleteFunc(h.pairs(), func(p pair) bool { return x != none && p.x != x || y != none && p.y != y })
	pairs = source.Prefer(pairs, func(p pair) bool { return p.known })
	if o.CRS != "" {
		pairs = source.Prefer(pairs, func(p pair) bool { return (p.crs == geo.LonLat) == (o.CRS == geo.LonLat) })
	}
	switch {
	case len(pairs) == 1:
		return pairs[0], nil
	case len(pairs) > 1:
		a, b := pairs[0], pairs[1]
		return pair{}, fmt.Errorf("the coordinates could be in columns %s and %s, or in %s and %s\n"+
			"hint: choose with --x-column and --y-column, by name or by number from 1",
			h.name(a.x), h.name(a.y), h.name(b.x), h.name(b.y))
	}
	return pair{}, NotFoundError{fmt.Errorf("found no pair of coordinate columns among %s\n"+
		"hint: name both with --x-column and --y-column, or start the file with a header such as x,y or lon,lat", fault.QuoteAll(h))}
}

// pairs returns the columns whose names go together as x and y. It keeps two
// columns for each meaning, which is enough to show that there is a choice.
func (h header) pairs() (pairs []pair) {
	columns := map[meaning][]int{}
	var xs []meaning
	for i, name := range h {
		for _, m := range meaningsOf(name) {
			if len(columns[m]) == 2 {
				continue
			}
			if columns[m] = append(columns[m], i); len(columns[m]) == 1 && !m.isY {
				xs = append(xs, m)
			}
		}
	}
	seen := map[[2]int]bool{}
	for _, m := range xs {
		for _, x := range columns[m] {
			for _, y := range columns[meaning{isY: true, crs: m.crs, qualifier: m.qualifier}] {
				if !seen[[2]int{x, y}] {
					seen[[2]int{x, y}] = true
					pairs = append(pairs, pair{x: x, y: y, crs: m.crs, known: m.qualifier == ""})
				}
			}
		}
	}
	return pairs
}

// chosenPair returns the pair that the user asked for.
func (h header) chosenPair(x, y int) (pair, error) {
	if x == y {
		return pair{}, fmt.Errorf("column %s cannot be both x and y\nhint: give --x-column and --y-column different columns", h.name(x))
	}
	p := pair{x: x, y: y}
	mx, my := meaningsOf(h[x]), meaningsOf(h[y])
	if mx != nil && my != nil && mx[0].crs == my[0].crs && !mx[0].isY && my[0].isY {
		p.crs = mx[0].crs
	}
	return p, nil
}

// id returns the column that the options name, or else the one most likely to
// label a point, or none.
func (h header) id(o source.Options, axes pair) (int, error) {
	if o.IDColumn != "" {
		id, err := h.find("--id-column", o.IDColumn)
		if lacking, ok := errors.AsType[NotFoundError](err); ok {
			err = lacking.error // the place was found, so this is the header
		}
		return id, err
	}
	return source.LikeliestID(h, axes.x, axes.y), nil
}
