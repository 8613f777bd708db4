package columns

import (
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/rule"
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
	seen    bool          // the sample has a place in it
	copies  bool          // it claims to be the place that is read, so each record must bear that out
	onMap   bool          // it may be that place in another system
	warning fault.Warning // once there is cause for one
}

// mayBeSensor reports whether r is a pair such as acc_x and acc_y.
func (r *rival) mayBeSensor() bool { return r.rank() == alikePair && !inDegrees(r.place) }

// readsInto sets g to a record's place, and reports whether it has a good one.
func readsInto(p place, fields [][]byte, g *geometry.Geometry) bool {
	g.Reset()
	return p.read(Row{Fields: fields}, g) == nil && len(g.Vertices) > 0
}

// differ reports whether a record has both places, and whether they are more than
// tolerance apart. Two numbers of unknown order may match in either.
func differ(p, q place, fields [][]byte, tolerance float64, a, b *geometry.Geometry) (both, apart bool) {
	if !readsInto(p, fields, a) || !readsInto(q, fields, b) {
		return false, false
	}
	u, v := a.Vertices[0], b.Vertices[0]
	distance := math.Hypot(u.X-v.X, u.Y-v.Y)
	if q.rank() == unorderedJoined {
		distance = min(distance, math.Hypot(u.X-v.Y, u.Y-v.X))
	}
	return true, len(a.Vertices) != len(b.Vertices) || distance > tolerance
}

// compare counts the records of the sample that have both places, and those in which they are apart.
func (s *survey) compare(p, q place, tolerance float64) (shared, parted int) {
	var a, b geometry.Geometry
	for _, fields := range s.sample {
		both, apart := differ(p, q, fields, tolerance, &a, &b)
		if both {
			shared++
		}
		if apart {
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

// A rivalry is between the chosen place and another.
type rivalry struct {
	*survey
	chosen, other  place
	flat           *pair // the other, if it is a pair
	shared, parted int   // records that have both places, and those in which they are apart
}

type rivalVerdict int

const (
	passOver rivalVerdict = iota
	watchCopy
	warnOfRival
	refuseRival
)

var rivalRules = rule.List[rivalry, rivalVerdict]{
	// It could have been chosen as well, so it must be the same in every record.
	{Name: "as likely, and the same somewhere", Then: watchCopy, If: func(r rivalry) bool {
		return r.shared > r.parted && r.flat != nil && r.other.rank() <= r.chosen.rank()
	}},
	// Exports add it as a copy of the coordinates, or as the outline round them.
	{Name: "the record's own geometry", Then: watchCopy, If: func(r rivalry) bool {
		isCopy := r.other.rank() == usualShapes && r.parted == 0 || r.other.rank() == usualGeoJSON
		return isCopy && r.chosen.rank() != usualShapes
	}},
	// Nothing is lost.
	{Name: "never apart", Then: passOver, If: func(r rivalry) bool { return r.parted == 0 }},
	// That is the same place on a map, as a database exports it.
	{Name: "projected point", Then: passOver, If: func(r rivalry) bool { return r.flat == nil && inDegrees(r.chosen) && r.projectedPoint(r.other) }},
	// It was worked out from the geometry.
	{Name: "centre of the geometry", Then: passOver, If: func(r rivalry) bool { return r.chosen.rank() == usualShapes && r.isNamed(r.other, centreWords) }},
	// Both claim to be the record's own place.
	{Name: "geometry contradicts", Then: refuseRival, If: func(r rivalry) bool { return r.other.rank() == usualShapes && r.chosen.rank() != usualShapes }},
	// That is the same place on a map, or else the readings of a sensor such as acc_x.
	{Name: "x and y beside degrees", Then: passOver, If: func(r rivalry) bool {
		besideDegrees := r.flat != nil && inDegrees(r.chosen) && !inDegrees(r.flat)
		return besideDegrees && (r.onMap(r.flat) || !r.flat.known)
	}},
	// The user has chosen between the two.
	{Name: "settled by --crs", Then: passOver, If: func(r rivalry) bool {
		return r.CRS != "" && r.other.rank() == r.chosen.rank() && inDegrees(r.other) != inDegrees(r.chosen)
	}},
	// These may be the places that the user means.
	{Name: "in most records", Then: warnOfRival, If: func(r rivalry) bool { return 2*r.shared > len(r.sample) }},
}

// weigh compares the chosen place with another.
func (s *survey) weigh(chosen, other place) (rival, error) {
	c := rivalry{survey: s, chosen: chosen, other: other}
	c.flat, _ = other.(*pair)
	c.shared, c.parted = s.compare(chosen, other, nearSpot)
	r := rival{place: other, seen: s.proven(other)}
	r.onMap = c.flat != nil && c.flat.known && s.onMap(c.flat)
	switch rivalRules.Decide(c) {
	case watchCopy:
		r.copies = true
	case warnOfRival:
		r.warning = s.unread(chosen, other, "others")
	case refuseRival:
		return r, s.contradiction(chosen, other)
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

// unread words the warning that a rival holds places, and which.
func (h header) unread(chosen, other place, which string) fault.Warning {
	return fault.Warn("the places are read from %s, and there may be %s in %s", h.columnsOf(chosen), which, h.namesOf(other)).
		WithHint("to read those instead, give %s", h.flagsFor(other))
}

// checkCopies refuses a table in which a copy of a record's place, p, is somewhere else.
func (l *Layout) checkCopies(fields [][]byte, p geo.Place) error {
	for i := range l.rivals {
		r := &l.rivals[i]
		if r.copies && len(fields) > l.lastRival && readsInto(r.place, fields, &l.spare) && Contradicts(p, l.spare.Vertices) {
			return l.header.contradiction(l.place, r.place)
		}
	}
	return nil
}

// checkPlaceless refuses a record that would be skipped though another column has its place.
func (l *Layout) checkPlaceless(fields [][]byte) error {
	for i := range l.rivals {
		switch r := &l.rivals[i]; {
		case len(fields) <= l.lastRival || !readsInto(r.place, fields, &l.spare):
		case l.spare.Vertices[0] == geo.Place{}: // a placeholder
		case r.copies || r.onMap:
			return fault.Invalid("the record has no place in %s, but has one in %s", l.header.columnsOf(l.place), l.header.namesOf(r.place)).
				Hint("fill it in, or choose with %s, or with %s", l.header.flagsFor(l.place), l.header.flagsFor(r.place))
		case r.warning.Message == "" && !r.mayBeSensor():
			r.warning = l.header.unread(l.place, r.place, "some for records that have none there")
		}
	}
	return nil
}

// aboutRivals adds to a the columns that are not read, and the first few warnings of them.
func (l *Layout) aboutRivals(a *source.About) {
	var names []string
	var warnings []fault.Warning
	for _, r := range l.rivals {
		if r.seen {
			names = append(names, l.header.namesOf(r.place))
		}
		if r.warning.Message != "" {
			warnings = append(warnings, r.warning)
		}
	}
	if names != nil {
		a.Facts = append(a.Facts, source.Fact{Name: "not read", Value: strings.Join(names, "; ")})
	}
	a.Warnings = slices.Concat(a.Warnings, warnings[:min(len(warnings), 4)])
}
