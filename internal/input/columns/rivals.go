package columns

import (
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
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
	twin    bool          // it is as likely as the one that is read, and the same in the sample
	warning fault.Warning // once there is cause for one
}

// differ reports whether a record has both places, and whether they are more than
// tolerance apart. Two numbers of unknown order may match in either.
func differ(p, q place, fields [][]byte, tolerance float64, a, b *geometry.Geometry) (both, apart bool) {
	a.Reset()
	b.Reset()
	if p.read(Row{Fields: fields}, a) != nil || q.read(Row{Fields: fields}, b) != nil || len(a.Vertices) == 0 || len(b.Vertices) == 0 {
		return false, false
	}
	u, v := a.Vertices[0], b.Vertices[0]
	distance := math.Hypot(u.X-v.X, u.Y-v.Y)
	if rankOf(q) == unorderedJoined {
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
func (s *survey) agree(p, q place, tolerance float64) bool {
	shared, parted := s.compare(p, q, tolerance)
	return shared > 0 && parted == 0
}

// weigh compares the chosen place with another. It refuses a pair that the record's
// own geometry contradicts, and warns of any other that most records have, unless that
// is the same place again: in the same numbers, or on a map beside degrees.
func (s *survey) weigh(chosen, other place) (rival, error) {
	r := rival{place: other, seen: slices.ContainsFunc(s.sample, other.proves)}
	shared, parted := s.compare(chosen, other, nearSpot)
	flat, isPair := other.(*pair)
	switch {
	case parted == 0:
		r.twin = shared > 0 && isPair && (rankOf(other) <= rankOf(chosen))
	case !isPair && inDegrees(chosen) && s.projectedPoint(other):
	case rankOf(chosen) == usualShapes && hasWord(wordsOf(s.header[other.main()[0]]), "centroid center centre"):
	case rankOf(other) == usualShapes && rankOf(chosen) != usualShapes:
		return r, problem.BadInput("the places could be in %s, or in %s, and they differ", s.columnsOf(chosen), s.namesOf(other)).
			Hint("choose the pair with --x-column and --y-column, or the geometry with --x-column alone")
	case isPair && inDegrees(chosen) && !inDegrees(other) && (s.onMap(flat) || !flat.known):
	case s.CRS != "" && rankOf(other) == rankOf(chosen) && inDegrees(other) != inDegrees(chosen):
	case 2*shared > len(s.sample):
		r.warning = s.unread(chosen, other, "others")
	}
	return r, nil
}

// projectedPoint reports whether the first place in the sample is one point, and not in degrees.
func (s *survey) projectedPoint(p place) bool {
	i := slices.IndexFunc(s.sample, p.proves)
	var g geometry.Geometry
	return i >= 0 && p.read(Row{Fields: s.sample[i]}, &g) == nil && len(g.Vertices) == 1 && math.Hypot(g.Vertices[0].X, g.Vertices[0].Y) > 1000
}

// unread words the warning that a rival holds places, and which.
func (h header) unread(chosen, other place, which string) fault.Warning {
	flags := "--x-column " + h.name(other.main()[0])
	if main := other.main(); len(main) == 2 {
		flags += " --y-column " + h.name(main[1])
	} else if rankOf(other) == unorderedJoined {
		flags += " and --pair-order"
	}
	return fault.Warn("the places are read from %s, and there may be %s in %s", h.columnsOf(chosen), which, h.namesOf(other)).
		WithHint("to read those instead, give %s", flags)
}

// watchRivals looks in a record for what the sample did not show: a place that only
// a rival has, or a twin that parts from the chosen one.
func (l *Layout) watchRivals(fields [][]byte, placed bool) {
	for i := range l.rivals {
		switch r := &l.rivals[i]; {
		case r.warning.Message != "" || len(fields) <= l.lastRival:
		case !placed:
			if l.spare[0].Reset(); r.read(Row{Fields: fields}, &l.spare[0]) == nil && len(l.spare[0].Vertices) > 0 && (r.twin || inDegrees(r.place) || rankOf(r.place) != alikePair) {
				r.warning = l.header.unread(l.place, r.place, "some for records that have none there")
			}
		case r.twin:
			if _, apart := differ(l.place, r.place, fields, nearSpot, &l.spare[0], &l.spare[1]); apart {
				r.warning = l.header.unread(l.place, r.place, "others")
			}
		}
	}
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
