package zoning

import "math"

// Three distances just under a step. Their gaps are far wider than the rounding of a spot,
// and make each cut of clears take off something.
const (
	clearOfEdge = 0.9990
	cutFromEdge = 0.9993
	closeToEdge = 0.9996
)

// An outline is the corners of a convex polygon, in order.
type outline []spot

type segment [2]spot

// clears reports whether o has a place that is a step from all the edges. It finds any such
// place, and takes none that is nearer than clearOfEdge.
//
// If the middle will not do, it cuts o along a tangent to the surroundings of the nearest edge.
// One piece is then clear of that edge, and the other lies closer about it.
func (o outline) clears(edges []segment) bool {
	if len(o) == 0 {
		return false
	}
	var middle spot
	for _, corner := range o {
		middle = middle.moved(corner, 1/float64(len(o)))
	}
	nearest, least := segment{}, math.Inf(1)
	for _, e := range edges {
		if _, distance := e.away(middle); distance < least {
			nearest, least = e, distance
		}
	}
	if least >= clearOfEdge {
		return true
	}
	outward, most := spot{}, 0.0
	for _, corner := range o {
		if direction, distance := nearest.away(corner); distance > most {
			outward, most = direction, distance
		}
	}
	if most <= closeToEdge {
		return false
	}
	inner, outer := o.split(outward, max(outward.dot(nearest[0]), outward.dot(nearest[1]))+cutFromEdge)
	return outer.clears(edges) || inner.clears(edges)
}

// away returns the direction, of length 1, and the distance from the nearest place on e to s.
// The direction means nothing if the distance is 0.
func (e segment) away(s spot) (direction spot, distance float64) {
	for i, end := range e {
		if gap := s.moved(end, -1); gap.dot(e[1-i].moved(end, -1)) <= 0 {
			return gap.unit()
		}
	}
	across, _ := spot{e[0][1] - e[1][1], e[1][0] - e[0][0]}.unit()
	height := across.dot(s.moved(e[0], -1))
	return spot{}.moved(across, math.Copysign(1, height)), math.Abs(height)
}

// split returns the pieces of o below and above the line normal·s = offset.
func (o outline) split(normal spot, offset float64) (below, above outline) {
	for i, from := range o {
		to := o[(i+1)%len(o)]
		here, there := normal.dot(from)-offset, normal.dot(to)-offset
		if here < 0 {
			below = append(below, from)
		} else {
			above = append(above, from)
		}
		if (here < 0) != (there < 0) {
			crossing := from.moved(to.moved(from, -1), here/(here-there))
			below, above = append(below, crossing), append(above, crossing)
		}
	}
	return below, above
}

// moved returns s plus so many steps.
func (s spot) moved(step spot, times float64) spot {
	return spot{s[0] + times*step[0], s[1] + times*step[1]}
}

func (s spot) dot(t spot) float64 { return s[0]*t[0] + s[1]*t[1] }

func (s spot) unit() (direction spot, length float64) {
	length = math.Sqrt(s.dot(s))
	return spot{}.moved(s, 1/length), length
}
