package columns

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// mostPairs bounds the work that a header can cause.
const mostPairs = 64

// allPairs returns the columns whose names go together as x and y, the well-known first.
func (s *survey) allPairs() (pairs []place) {
	columns, xs := s.columnsByMeaning()
	seen := map[[2]int]bool{}
	for _, m := range xs {
		for _, x := range columns[m] {
			for _, y := range columns[m.partner()] {
				askedFor := s.header[x] == s.XColumn || s.header[y] == s.YColumn
				if !seen[[2]int{x, y}] && (len(pairs) < mostPairs || askedFor) {
					seen[[2]int{x, y}] = true
					p := s.newPair(x, y, m.crs)
					p.known = m.qualifier == ""
					pairs = append(pairs, p)
				}
			}
		}
	}
	// The minutes or hemispheres of one pair are not another.
	return slices.DeleteFunc(slices.Clone(pairs), func(p place) bool {
		return slices.ContainsFunc(pairs, func(q place) bool { return hasPart(q, p.main()[0]) || hasPart(q, p.main()[1]) })
	})
}

// columnsByMeaning keeps two columns for each meaning, which is enough to show that there is
// a choice. It also lists the meanings of x, the well-known first.
func (s *survey) columnsByMeaning() (columns map[meaning][]int, xs []meaning) {
	columns = map[meaning][]int{}
	var known, others []meaning
	for i, n := range s.names {
		for _, m := range n.meanings {
			switch {
			case m.isY || columns[m] != nil:
			case m.qualifier == "":
				known = append(known, m)
			default:
				others = append(others, m)
			}
			if len(columns[m]) < 2 && !slices.Contains(columns[m], i) {
				columns[m] = append(columns[m], i)
			}
		}
	}
	return columns, append(known, others...)
}

// hasPart reports whether p reads a column beside its main ones.
func hasPart(p place, column int) bool { return slices.Contains(p.columns()[len(p.main()):], column) }

// chosenPair returns the pair that the user asked for.
func (s *survey) chosenPair(x, y int) *pair {
	means := func(column int, m meaning) bool {
		all := s.names[column].meanings
		return all != nil && all[0].crs == m.crs && all[0].isY == m.isY
	}
	if means(x, longitude) && means(y, latitude) {
		return s.newPair(x, y, geo.LonLat)
	}
	return s.newPair(x, y, "")
}

// strayPair returns a longitude and a latitude that are in none of the places,
// since their names do not go together, or nil.
func (s *survey) strayPair(places []place) *pair {
	x, y := none, none
	for i, n := range slices.Backward(s.names) {
		takes := func(p place) bool { return slices.Contains(p.columns(), i) }
		isStray := n.axis.crs == geo.LonLat && s.mostly(i, hasFraction) && !slices.ContainsFunc(places, takes)
		switch {
		case isStray && n.axis.isY:
			y = i
		case isStray:
			x = i
		}
	}
	if x == none || y == none {
		return nil
	}
	return s.newPair(x, y, geo.LonLat)
}

// fitsDegrees reports whether most of a pair's sample could be degrees.
func (s *survey) fitsDegrees(p *pair) bool {
	return s.mostly(p.x.column, within(360)) && s.mostly(p.y.column, within(90))
}

// onMap reports whether a pair has the names or the size of a map's coordinates,
// which no sensor's readings have.
func (s *survey) onMap(p *pair) bool {
	large := numberThat(func(v float64) bool { return math.Abs(v) >= 5e4 })
	return s.mostly(p.x.column, large) || s.mostly(p.y.column, large) || s.isNamed(p, eastingWords)
}
