package columns

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Two columns give the same spot if they are rounded differently at most. A copy may be coarser.
const (
	sameSpot = 1e-4
	nearSpot = 0.01
)

// A rival is a place that the table has, and that is not read.
type rival struct {
	place
	copies bool // it claims to be the place that is read, so each record must bear that out
	onMap  bool // it may be that place in another system
	warns  bool // the user is told of it
}

// readsInto sets g to a record's place, and reports whether it has a good one.
func readsInto(p place, fields [][]byte, g *geometry.Geometry) bool {
	g.Reset()
	return p.read(Row{Fields: fields}, g) == nil && len(g.Vertices) > 0
}

// compare counts the records of the sample that have both places, and those in which they are
// more than tolerance apart. Two numbers of unknown order may match in either.
func (s *survey) compare(p, q place, tolerance float64) (shared, parted int) {
	var a, b geometry.Geometry
	for _, fields := range s.sample {
		if !readsInto(p, fields, &a) || !readsInto(q, fields, &b) {
			continue
		}
		u, v := a.Vertices[0], b.Vertices[0]
		distance := math.Hypot(u.X-v.X, u.Y-v.Y)
		if q.rank() == unorderedJoined {
			distance = min(distance, math.Hypot(u.X-v.Y, u.Y-v.X))
		}
		shared++
		if len(a.Vertices) != len(b.Vertices) || distance > tolerance {
			parted++
		}
	}
	return shared, parted
}

// agree reports whether the sample shows two places to be the same.
func (s *survey) agree(p, q place) bool {
	shared, parted := s.compare(p, q, sameSpot)
	return shared > 0 && parted == 0
}

// watchRivals accounts for the places that are not read.
func (l *Layout) watchRivals(s *survey, others []place) (doubt error) {
	var names []string
	for _, other := range others {
		r, err := s.weigh(l.place, other)
		l.rivals, l.watched, doubt = append(l.rivals, r), append(l.watched, r.columns()...), cmp.Or(doubt, err)
		if s.proven(other) {
			names = append(names, s.namesOf(other))
		}
		if r.warns {
			l.warnOf(other, "others")
		} else if r.copies {
			l.watch(func(fields [][]byte, p geo.Place) error {
				if readsInto(other, fields, &l.spare) && Contradicts(p, l.spare.Vertices) {
					return l.header.contradiction(l.place, other)
				}
				return nil
			})
		}
	}
	if names != nil {
		l.about.Facts = append(l.about.Facts, source.Fact{Name: "not read", Value: strings.Join(names, "; ")})
	}
	return doubt
}

// weigh compares the chosen place with another.
func (s *survey) weigh(chosen, other place) (rival, error) {
	flat, isPair := other.(*pair)
	shared, parted := s.compare(chosen, other, nearSpot)
	r := rival{place: other, onMap: isPair && flat.known && s.onMap(flat)}
	isOwnGeometry := other.rank() == usualShapes && chosen.rank() != usualShapes
	switch {
	case isPair && shared > parted && other.rank() <= chosen.rank(): // it could have been chosen as well
		r.copies = true
	case isOwnGeometry && parted == 0, other.rank() == usualGeoJSON && chosen.rank() != usualShapes: // as exports add it
		r.copies = true
	case parted == 0: // nothing is lost
	case !isPair && inDegrees(chosen) && s.projectedPoint(other): // the same place on a map, as a database exports it
	case chosen.rank() == usualShapes && s.isNamed(other, centreWords): // worked out from the geometry
	case isOwnGeometry: // both claim to be the record's own place
		return r, s.contradiction(chosen, other)
	case isPair && inDegrees(chosen) && !inDegrees(other) && (r.onMap || !flat.known): // the same place on a map, or a sensor's acc_x
	case s.CRS != "" && other.rank() == chosen.rank() && inDegrees(other) != inDegrees(chosen): // the user has chosen
	case 2*shared > len(s.sample): // these may be the places that the user means
		r.warns = true
	}
	return r, nil
}

func (h header) contradiction(chosen, other place) error {
	return problem.BadInput("the places could be in %s, or in %s, and they differ", h.columnsOf(chosen), h.namesOf(other)).
		Hint("choose with %s, or with %s", h.flagsFor(chosen), h.flagsFor(other))
}

// projectedPoint reports whether the first place in the sample is one point, and not in degrees.
func (s *survey) projectedPoint(p place) bool {
	i := slices.IndexFunc(s.sample, p.proves)
	var g geometry.Geometry
	return i >= 0 && readsInto(p, s.sample[i], &g) && len(g.Vertices) == 1 && math.Hypot(g.Vertices[0].X, g.Vertices[0].Y) > 1000
}

// flagsFor returns the flags that choose a place.
func (h header) flagsFor(p place) string {
	flags := "--x-column " + h.name(p.main()[0])
	if main := p.main(); len(main) == 2 {
		flags += " --y-column " + h.name(main[1])
	} else if p.rank() == unorderedJoined {
		flags += " and --pair-order"
	}
	return flags
}

// warnOf tells that a rival holds places, and which, unless there are warnings enough.
func (l *Layout) warnOf(other place, which string) {
	const mostWarnings = 4
	if h := l.header; len(l.about.Warnings) < mostWarnings {
		w := fault.Warn("the places are read from %s, and there may be %s in %s", h.columnsOf(l.place), which, h.namesOf(other))
		l.about.Warnings = append(l.about.Warnings, w.WithHint("to read those instead, give %s", h.flagsFor(other)))
	}
}

// Contradicts reports whether p is off the box round a geometry by more than rounding explains.
// Degrees beside a projection contradict nothing.
func Contradicts(p geo.Place, vertices []geo.Place) bool {
	fitsDegrees := func(p geo.Place) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= 360 }
	if fitsDegrees(p) != fitsDegrees(vertices[0]) {
		return false
	}
	rounding := 1.0
	if fitsDegrees(p) {
		rounding = nearSpot
		p.X -= 360 * math.Round((p.X-vertices[0].X)/360)
	}
	low, high := vertices[0], vertices[0]
	for _, v := range vertices {
		low = geo.Place{X: min(low.X, v.X), Y: min(low.Y, v.Y)}
		high = geo.Place{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
	}
	return max(low.X-p.X, p.X-high.X, low.Y-p.Y, p.Y-high.Y) > rounding
}

// checkPlaceless refuses a record that would be skipped though another column has its place.
func (l *Layout) checkPlaceless(fields [][]byte) error {
	for i := range l.rivals {
		switch r := &l.rivals[i]; {
		case !readsInto(r.place, fields, &l.spare):
		case l.spare.Vertices[0] == geo.Place{}: // a placeholder
		case r.copies || r.onMap:
			return fault.Invalid("the record has no place in %s, but has one in %s", l.header.columnsOf(l.place), l.header.namesOf(r.place)).
				Hint("fill it in, or choose with %s, or with %s", l.header.flagsFor(l.place), l.header.flagsFor(r.place))
		case r.rank() == alikePair && !inDegrees(r.place): // such as acc_x and acc_y
		case !r.warns:
			r.warns = true
			l.warnOf(r.place, "some for records that have none there")
		}
	}
	return nil
}
