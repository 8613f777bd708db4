package convert

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	// tolerance is how far a piece may stray where it is tested, in metres. Between the
	// tests it may stray a tenth more, and rounding to a centimetre adds 8 mm.
	tolerance = 0.035
	// mostHalvings brings any edge under a micrometre. A piece that is still not straight
	// then has its ends on two sides of a cut.
	mostHalvings = 48
	// mostAdded bounds the vertices added to one line. The equator needs about 30,000.
	mostAdded = 1 << 20
	// metresPerDegree is the most that a degree of arc measures on the Earth.
	metresPerDegree = 111_700
)

// A splitter converts a line edge by edge, halving each until its pieces are straight.
type splitter struct {
	*Converter
	nodes []node
	added int
}

// lineTo appends the nodes of the edge from the last node to a vertex.
func (s *splitter) lineTo(vertex geo.Place) error {
	from := s.nodes[len(s.nodes)-1]
	to, err := s.convert(vertex)
	if err != nil {
		return err
	}
	// Working from the lesser end gives the same arithmetic whichever way the edge runs.
	a, b := from, to
	backwards := precedes(to.source, from.source)
	if backwards {
		a, b = to, from
	}
	middle, err := s.halfway(a, b)
	if err != nil {
		return err
	}
	start := len(s.nodes)
	if err := s.split(a, middle, b, 0); err != nil {
		return err
	}
	if backwards {
		slices.Reverse(s.nodes[start:])
	}
	s.nodes = append(s.nodes, to)
	return nil
}

func precedes(p, q geo.Place) bool { return p.X < q.X || p.X == q.X && p.Y < q.Y }

func (s *splitter) halfway(a, b node) (node, error) {
	return s.convert(geo.Place{X: (a.source.X + b.source.X) / 2, Y: (a.source.Y + b.source.Y) / 2})
}

// split appends the nodes that are needed strictly between a and b.
func (s *splitter) split(a, middle, b node, halvings int) error {
	early, err := s.halfway(a, middle)
	if err != nil {
		return err
	}
	late, err := s.halfway(middle, b)
	if err != nil {
		return err
	}
	if s.straight(a, early, middle, late, b) || s.isSeam(a, b) {
		return nil
	}
	if halvings == mostHalvings {
		return problem.BadInput("an edge through %s crosses the line where the map of %s is cut open",
			spell(middle.source), nameOf(s.to.system)).
			Hint("use --crs lonlat, or split the shape there and %s", byOGR(s.from.system, s.to.system))
	}
	if s.added == mostAdded {
		return s.refuse(problem.BadInput("a shape near %s would need over %d more vertices to keep its edges in %s",
			spell(middle.source), mostAdded, nameOf(s.to.system)))
	}
	s.added++
	if err := s.split(a, early, middle, halvings+1); err != nil {
		return err
	}
	s.nodes = append(s.nodes, middle)
	return s.split(middle, late, b, halvings+1)
}

// straight reports whether the chord from a to b can stand for the curve through all five
// nodes. The quarters are tested too, since the middle of an S lies on its chord.
func (s *splitter) straight(a, early, middle, late, b node) bool {
	a, b = s.leavePoles(a, b)
	chord := s.offset(a, b)
	for _, n := range [...]node{middle, early, late} {
		nearest := pointAlong(a.image, chord, s.share(chord, a, n))
		if !s.near(nearest, n) {
			return false
		}
	}
	// Across a cut, every node is near an end of the chord, and none is near its middle.
	share := s.share(chord, a, middle)
	spread := share > 1./16 && share < 15./16
	return spread || s.near(pointAlong(a.image, chord, 0.5), middle)
}

// isSeam reports whether a and b are neighbours that take different datum shifts. The line
// jumps there, and no halving would make it straight.
func (s *splitter) isSeam(a, b node) bool {
	if a.shifts == b.shifts {
		return false
	}
	// Both have been converted, and so are on the map.
	here, _ := s.from.toDegrees(a.source)
	there, _ := s.from.toDegrees(b.source)
	return areClose(here, there)
}

// offset returns the way from a to b in the target's coordinates.
func (s *splitter) offset(a, b node) geo.Place {
	return geo.Place{X: b.image.X - a.image.X + 360*s.turnsBetween(a, b), Y: b.image.Y - a.image.Y}
}

// share returns how far along a chord from a it comes nearest to n, from 0 to 1.
func (s *splitter) share(chord geo.Place, a, n node) float64 {
	toNode := s.offset(a, n)
	if s.to.system.InDegrees() {
		narrowing := math.Cos(n.image.Y * degree)
		chord.X *= narrowing
		toNode.X *= narrowing
	}
	square := chord.X*chord.X + chord.Y*chord.Y
	if square == 0 {
		return 0
	}
	return max(0, min((toNode.X*chord.X+toNode.Y*chord.Y)/square, 1))
}

func pointAlong(start, chord geo.Place, share float64) geo.Place {
	return geo.Place{X: start.X + share*chord.X, Y: start.Y + share*chord.Y}
}

// near reports whether a place in the target's coordinates is within the tolerance of a
// node. It measures on the ground, since a map may shrink a gap to any degree.
func (s *splitter) near(image geo.Place, n node) bool {
	degrees, ok := s.to.toDegrees(image)
	return ok && areClose(degrees, n.degrees)
}

// areClose reports whether two places in degrees are within the tolerance of each other.
func areClose(p, q geo.Place) bool {
	nearerEquator := min(math.Abs(p.Y), math.Abs(q.Y))
	east := wrapLongitude(p.X-q.X) * math.Cos(nearerEquator*degree) * metresPerDegree
	north := (p.Y - q.Y) * metresPerDegree
	return east*east+north*north <= tolerance*tolerance
}
