package columns

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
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

const chooseHint = "choose with --x-column and --y-column, by name or by number from 1, or with --x-column alone if one column holds the place"

// choose returns the place to read, and unless the options chose it, the others that the table has.
func (s *survey) choose() (chosen place, others []place, err error) {
	if s.XColumn != "" || s.YColumn != "" {
		chosen, err = s.asked()
		return chosen, nil, err
	}
	var all []place
	for _, p := range s.allPairs() {
		all = append(all, p)
	}
	for _, p := range s.allShapes() {
		all = append(all, p)
	}
	for _, p := range s.allJoined() {
		all = append(all, p)
	}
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
	x, err := s.find("--x-column", s.XColumn)
	if err != nil {
		return nil, err
	}
	y, err := s.find("--y-column", s.YColumn)
	if err != nil {
		return nil, err
	}
	if x != none && y != none && x != y {
		return s.chosenPair(x, y), nil
	}
	var fitting []place
	for _, p := range s.allPairs() {
		if x != y && (p.x.column == x || p.y.column == y) {
			fitting = append(fitting, p)
		}
	}
	switch {
	case fitting != nil || x == none:
	case s.some(x, geometry.IsGeometry):
		return s.newShapes(x), nil
	case s.some(x, isPair) || s.PairOrder != "" && s.blank(x):
		return s.newJoined(x), nil
	case x == y:
		return nil, problem.BadInput("column %s cannot be both x and y", s.name(x)).
			Hint("give --x-column and --y-column different columns")
	}
	return s.likeliest(fitting)
}

// A rank says how sure a name is to be that of the records' own places. The lowest wins.
type rank int

const (
	knownPair rank = iota
	usualShapes
	alikePair
	orderedJoined
	otherShapes
	unorderedJoined
)

func rankOf(p place) rank {
	switch p := p.(type) {
	case *pair:
		if p.known {
			return knownPair
		}
		return alikePair
	case *shapes:
		if p.usual {
			return usualShapes
		}
	case *joined:
		if p.order != "" {
			return orderedJoined
		}
		return unorderedJoined
	}
	return otherShapes
}

func inDegrees(p place) bool { return p.about().System.CRS == geo.LonLat }

// likeliest returns the best of some places, or an error if two that differ are as good.
func (s *survey) likeliest(places []place) (place, error) {
	if len(places) == 0 {
		return nil, notFound("found no pair of coordinate columns among %s", fault.QuoteAll(s.header)).
			Hint("name both with --x-column and --y-column, or start the file with a header such as x,y or lon,lat")
	}
	places = source.Prefer(places, func(p place) bool { return rankOf(p) == knownPair || slices.ContainsFunc(s.sample, p.proves) })
	if s.CRS == geo.Planar {
		places = source.Prefer(places, func(p place) bool { return !inDegrees(p) && (!s.doubtful(p) || rankOf(p) == knownPair) })
	}
	slices.SortStableFunc(places, func(p, q place) int { return int(rankOf(p) - rankOf(q)) })
	best := places[0]
	if i := slices.IndexFunc(places, inDegrees); i > 0 && s.CRS != geo.Planar {
		degrees := places[i]
		switch flat, isPair := best.(*pair); {
		case !isPair:
		case rankOf(degrees) == rankOf(best) && slices.ContainsFunc(s.sample, degrees.proves),
			s.CRS == geo.LonLat && (rankOf(degrees) == rankOf(best) || !s.fitsDegrees(flat)):
			best = degrees
		case rankOf(degrees) == rankOf(best):
			return best, s.either(best, degrees)
		case !s.doubtful(best):
		case s.agree(best, degrees, sameSpot) && rankOf(degrees) != unorderedJoined, s.fromReceiver(degrees):
			best = degrees
		case s.CRS == "" && !s.agree(best, degrees, sameSpot):
			return best, s.either(best, degrees)
		}
	}
	for _, p := range places {
		if p != best && rankOf(p) == rankOf(best) && rankOf(p) != usualShapes && inDegrees(p) == inDegrees(best) && !s.agree(best, p, sameSpot) {
			return best, s.either(best, p)
		}
	}
	return best, nil
}

// doubtful reports whether p is an x and a y that may be no place at all, like those of an accelerometer.
func (s *survey) doubtful(p place) bool {
	flat, ok := p.(*pair)
	return ok && flat.crs != geo.LonLat && !s.onMap(flat)
}

// fromReceiver reports whether p is named as what a GPS receiver gives.
func (s *survey) fromReceiver(p place) bool {
	return hasWord(wordsOf(s.header[p.main()[0]]), "gps gnss")
}

func (s *survey) either(p, q place) error {
	return problem.BadInput("the coordinates could be in %s, or in %s", s.columnsOf(p), s.namesOf(q)).Hint(chooseHint)
}

// id returns the column that the options name, or else the one most likely to
// label a point, or none.
func (s *survey) id(p place) (int, error) {
	if s.IDColumn != "" {
		id, err := s.find("--id-column", s.IDColumn)
		if lacking, ok := errors.AsType[NotFoundError](err); ok {
			// The place was found, so this is the header and no title.
			err = problem.BadInput("%w", lacking.error).Hint("%s", problem.From(err).Hint)
		}
		return id, err
	}
	return source.LikeliestID(s.header, p.columns()...), nil
}
