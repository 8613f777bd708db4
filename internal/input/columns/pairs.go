package columns

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// mostPairs bounds the work that a header can cause.
const mostPairs = 64

// allPairs returns the columns whose names go together as x and y, the well-known
// first. It keeps two columns for each meaning, which is enough to show that there is a choice.
func (s *survey) allPairs() (pairs []*pair) {
	columns := map[meaning][]int{}
	var known, others []meaning
	for i, n := range s.names {
		for _, m := range n.meanings {
			if len(columns[m]) == 2 || slices.Contains(columns[m], i) {
				continue
			}
			switch columns[m] = append(columns[m], i); {
			case len(columns[m]) > 1 || m.isY:
			case m.qualifier == "":
				known = append(known, m)
			default:
				others = append(others, m)
			}
		}
	}
	seen := map[[2]int]bool{}
	for _, m := range slices.Concat(known, others) {
		for _, x := range columns[m] {
			for _, y := range columns[meaning{isY: true, crs: m.crs, qualifier: m.qualifier}] {
				if !seen[[2]int{x, y}] && (len(pairs) < mostPairs || s.asksFor(x, y)) {
					seen[[2]int{x, y}] = true
					p := s.newPair(x, y, m.crs)
					p.known = m.qualifier == ""
					pairs = append(pairs, p)
				}
			}
		}
	}
	// The minutes or hemispheres of one pair are not another.
	return slices.DeleteFunc(slices.Clone(pairs), func(p *pair) bool {
		return slices.ContainsFunc(pairs, func(q *pair) bool { return q.hasPart(p.x.column) || q.hasPart(p.y.column) })
	})
}

// asksFor reports whether the options name one of two columns.
func (s *survey) asksFor(x, y int) bool {
	return s.header[x] == s.XColumn || s.header[y] == s.YColumn
}

func (p *pair) hasPart(column int) bool {
	return slices.Contains(p.x.columns()[1:], column) || slices.Contains(p.y.columns()[1:], column)
}

// chosenPair returns the pair that the user asked for.
func (s *survey) chosenPair(x, y int) *pair {
	var crs geo.CRS
	if mx, my := s.names[x].meanings, s.names[y].meanings; mx != nil && my != nil && mx[0].crs == my[0].crs && !mx[0].isY && my[0].isY {
		crs = mx[0].crs
	}
	return s.newPair(x, y, crs)
}

// strayPair returns a longitude and a latitude that are in none of the places,
// since their names do not go together, or nil.
func (s *survey) strayPair(places []place) *pair {
	found := map[bool]int{}
	for i, n := range slices.Backward(s.names) {
		if n.axis.crs == geo.LonLat && s.mostly(i, numberThat(func(v float64) bool { return !isWhole(v) })) &&
			!slices.ContainsFunc(places, func(p place) bool { return slices.Contains(p.columns(), i) }) {
			found[n.axis.isY] = i
		}
	}
	if len(found) < 2 {
		return nil
	}
	return s.newPair(found[false], found[true], geo.LonLat)
}

// fitsDegrees reports whether most of a pair's sample could be degrees.
func (s *survey) fitsDegrees(p *pair) bool {
	return s.mostly(p.x.column, numberThat(func(v float64) bool { return math.Abs(v) <= 360 })) &&
		s.mostly(p.y.column, numberThat(func(v float64) bool { return math.Abs(v) <= 90 }))
}

// onMap reports whether a pair has the names or the size of a map's coordinates,
// which no sensor's readings have.
func (s *survey) onMap(p *pair) bool {
	large := numberThat(func(v float64) bool { return math.Abs(v) >= 5e4 })
	return s.mostly(p.x.column, large) || s.mostly(p.y.column, large) || hasWord(wordsOf(s.header[p.x.column]), "easting eastings")
}
