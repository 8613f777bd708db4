package columns

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A NotFoundError causes the error for a header that names no place, and so may be a title.
type NotFoundError struct{ error }

// notFound starts an error that a [NotFoundError] causes.
func notFound(format string, args ...any) problem.Draft {
	return problem.BadInput("%w", NotFoundError{fmt.Errorf(format, args...)})
}

// choose returns the place to read, and unless the options chose it, the others that the table has.
func (s *survey) choose() (chosen place, others []place, err error) {
	if s.XColumn != "" || s.YColumn != "" {
		chosen, err = s.asked()
		return chosen, nil, err
	}
	all := slices.Concat(s.allPairs(), s.allShapes(), s.allJoined())
	if chosen, err = s.likeliest(slices.Clone(all)); err != nil {
		return chosen, nil, err
	}
	if p := s.strayPair(all); p != nil {
		all = append(all, p)
	}
	return chosen, slices.DeleteFunc(all, func(p place) bool { return p == chosen }), nil
}

// asked returns the place that the options name, in whole or in part.
func (s *survey) asked() (place, error) {
	x, errX := s.find("--x-column", s.XColumn)
	y, errY := s.find("--y-column", s.YColumn)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	if x != none && y != none && x != y {
		return s.chosenPair(x, y), nil
	}
	fitting := slices.DeleteFunc(s.allPairs(), func(p place) bool { return x == y || p.main()[0] != x && p.main()[1] != y })
	switch {
	case len(fitting) > 0 || x == none:
		return s.likeliest(fitting)
	case s.some(x, IsShape):
		return s.newShapes(x), nil
	case s.some(x, isPair), s.PairOrder != "" && s.blank(x):
		return s.newJoined(x), nil
	case s.Independent && s.blank(x): // with no --pair-order, that is what the flag alone says
		return s.newShapes(x), nil
	case x == y:
		return nil, problem.BadInput("column %s cannot be both x and y", s.name(x)).
			Hint("give --x-column and --y-column different columns")
	}
	return nil, s.noPlace()
}

// A rank says how sure a name is to be that of the records' own places. The lowest wins.
type rank int

const (
	knownPair       rank = iota // lon and lat
	usualShapes                 // WKT or WKB in a column such as geometry
	alikePair                   // pickup_lon and pickup_lat, which may be one of several places
	orderedJoined               // "lat, lon"
	usualGeoJSON                // which exports add beside the columns that the user made
	otherShapes                 // geometries under any other name
	unorderedJoined             // two numbers, which cannot be read without a flag
)

func inDegrees(p place) bool { return p.about().System.CRS == geo.LonLat }

// likeliest returns the best of some places, or an error if two that differ are as good.
func (s *survey) likeliest(places []place) (place, error) {
	if len(places) == 0 {
		return nil, s.noPlace()
	}
	// Only a well-known name counts with no place under it.
	places = source.Prefer(places, func(p place) bool { return p.rank() == knownPair || s.proven(p) })
	if s.CRS == geo.Planar {
		places = source.Prefer(places, s.suitsPlanar)
	}
	slices.SortStableFunc(places, func(p, q place) int { return cmp.Compare(p.rank(), q.rank()) })
	best := places[0]
	flat, isPair := best.(*pair)
	if i := slices.IndexFunc(places, inDegrees); isPair && i > 0 && s.CRS != geo.Planar {
		if best = s.flatOrDegrees(flat, places[i]); best == nil {
			return flat, s.either(flat, places[i])
		}
	}
	for _, p := range places {
		asLikely := p != best && p.rank() == best.rank() && inDegrees(p) == inDegrees(best)
		// A table may have two usual geometries, such as an outline and a simpler copy.
		if asLikely && p.rank() != usualShapes && !s.agree(best, p) {
			return best, s.either(best, p)
		}
	}
	return best, nil
}

// suitsPlanar leaves out degrees, and an x and a y that may be no place at all.
func (s *survey) suitsPlanar(p place) bool {
	flat, isPair := p.(*pair)
	return !inDegrees(p) && (!isPair || flat.known || s.onMap(flat))
}

// flatOrDegrees chooses between the best-named place, which is an x and a y, and the best
// in degrees. It returns nil if only the user can.
func (s *survey) flatOrDegrees(flat *pair, degrees place) place {
	asWellNamed := degrees.rank() == flat.rank()
	switch {
	case asWellNamed && s.proven(degrees): // degrees mean the same to both parties, and x and y may not
		return degrees
	case s.CRS == geo.LonLat && (asWellNamed || !s.fitsDegrees(flat)):
		return degrees
	case asWellNamed: // the degrees may be filled further down, or never
		return nil
	case s.onMap(flat):
		return flat
	case degrees.rank() != unorderedJoined && s.agree(flat, degrees): // the copy's name tells what the numbers are
		return degrees
	case s.isNamed(degrees, receiverWords): // a tag with a receiver often has an accelerometer, whose axes are x and y
		return degrees
	case s.CRS == "" && !s.agree(flat, degrees): // small numbers may be metres in a plot, or no place at all
		return nil
	}
	return flat
}

func (s *survey) noPlace() error {
	return notFound("found no pair of coordinate columns among %s", fault.QuoteAll(s.header)).
		Hint("name both with --x-column and --y-column, or start the file with a header such as x,y or lon,lat")
}

func (s *survey) either(p, q place) error {
	return problem.BadInput("the coordinates could be in %s, or in %s", s.columnsOf(p), s.namesOf(q)).
		Hint("choose with --x-column and --y-column, by name or by number from 1, or with --x-column alone if one column holds the place")
}

// id returns the column that the options name, or else the one most likely to
// label a point, or none.
func (s *survey) id(p place) (int, error) {
	if s.IDColumn == "" {
		return source.LikeliestID(s.header, p.columns()...), nil
	}
	id, err := s.find("--id-column", s.IDColumn)
	if lacking, ok := errors.AsType[NotFoundError](err); ok {
		// The place was found, so this is the header and no title.
		err = problem.BadInput("%w", lacking.error).Hint("%s", problem.From(err).Hint)
	}
	return id, err
}
