package convert

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Line converts a line whose edges are straight in the source's coordinates, and appends
// it to dst. It adds vertices so that the result strays by at most 5 cm on the ground,
// even once rounded to a centimetre. An edge is split at the same places whichever way it runs.
//
// A closed line has an edge from its last vertex back to its first. The result repeats
// its first vertex at the end only if the input does, or if it goes round a pole.
//
// In degrees, the result's longitudes are continuous and may run past ±180, so a ring
// round a pole ends 360 from where it began. A projected vertex on a pole becomes two,
// at the longitudes by which the line arrives and leaves.
//
// An edge across the cut of the target's map is an error. On an error, dst is returned as it was.
func (c *Converter) Line(dst, vertices []geo.Place, closed bool) ([]geo.Place, error) {
	if len(vertices) == 0 {
		return dst, nil
	}
	needsClosing := closed && vertices[0] != vertices[len(vertices)-1]
	nodes, err := c.follow(vertices, needsClosing)
	if err != nil {
		return dst, err
	}
	start := len(dst)
	dst = c.appendImages(dst, nodes)
	if closed && c.to.system.InDegrees() {
		dst = closeAlongPole(dst, dst[start])
	}
	if needsClosing && dst[start] == dst[len(dst)-1] {
		dst = dst[:len(dst)-1]
	}
	return dst, nil
}

// follow converts the vertices, and the places that must be added between them.
func (c *Converter) follow(vertices []geo.Place, returnToFirst bool) ([]node, error) {
	first, err := c.convert(vertices[0])
	if err != nil {
		return nil, err
	}
	s := splitter{Converter: c, nodes: make([]node, 0, len(vertices)+1)}
	s.nodes = append(s.nodes, first)
	for _, vertex := range vertices[1:] {
		if err := s.lineTo(vertex); err != nil {
			return nil, err
		}
	}
	if returnToFirst {
		err = s.lineTo(vertices[0])
	}
	return s.nodes, err
}

// appendImages appends the line through the nodes, with continuous longitudes.
func (c *Converter) appendImages(dst []geo.Place, nodes []node) []geo.Place {
	turns := 0.0
	if c.from.system.InDegrees() && c.to.system.InDegrees() {
		// A line that was written past 180 stays there.
		turns = math.Round((nodes[0].source.X - nodes[0].image.X) / 360)
	}
	dst = slices.Grow(dst, len(nodes))
	add := func(image geo.Place) {
		dst = append(dst, geo.Place{X: image.X + 360*turns, Y: image.Y})
	}
	if len(nodes) == 1 {
		add(nodes[0].image)
	}
	var last node
	for i := 1; i < len(nodes); i++ {
		a, b := c.leavePoles(nodes[i-1], nodes[i])
		if i == 1 {
			add(a.image)
		} else if a.image != last.image {
			turns += c.turnsBetween(last, a)
			add(a.image)
		}
		turns += c.turnsBetween(a, b)
		add(b.image)
		last = b
	}
	return dst
}

// turnsBetween returns the multiple of 360 to add to b's longitude for it to follow a's.
// That is the short way, unless the source's own longitudes go the long way.
func (c *Converter) turnsBetween(a, b node) float64 {
	if !c.to.system.InDegrees() {
		return 0
	}
	written := 0.0
	if c.from.system.InDegrees() {
		written = b.source.X - a.source.X
	}
	return math.Round((written - (b.image.X - a.image.X)) / 360)
}

// leavePoles returns the ends of a piece. An end that a map puts on a pole has no
// longitude of its own, and takes that of the other end.
func (c *Converter) leavePoles(a, b node) (node, node) {
	if c.from.system.InDegrees() || !c.to.system.InDegrees() {
		return a, b
	}
	if onPole(a.image) && !onPole(b.image) {
		a.image.X = b.image.X
	}
	if onPole(b.image) && !onPole(a.image) {
		b.image.X = a.image.X
	}
	return a, b
}

// closeAlongPole finishes a ring that began on a pole, and has come back by another longitude.
func closeAlongPole(ring []geo.Place, first geo.Place) []geo.Place {
	last := ring[len(ring)-1]
	first.X += 360 * math.Round((last.X-first.X)/360)
	if math.Abs(first.X-last.X) < degreeSlack {
		return ring
	}
	return append(ring, first)
}

func onPole(degrees geo.Place) bool { return math.Abs(degrees.Y) > 90-degreeSlack }
