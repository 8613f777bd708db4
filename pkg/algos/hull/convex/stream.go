package convex

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A HullStream finds the convex hull of points that arrive one at a time, and
// keeps a payload for every copy of a corner. The zero value is empty and ready
// to use.
//
// Whatever the order of arrival, its memory is proportional to the largest hull
// so far, with the copies of its corners, and a point takes amortised time
// logarithmic in that hull's size.
type HullStream[T any] struct {
	// Keep, unless it is nil, leaves one payload for each corner: the one that it picks of two.
	Keep func(earlier, later T) T

	hull    outline           // of every point that is not pending
	core    core              // a part of hull that is quick to test
	copies  map[geo.Point][]T // by corner of hull
	pending []arrival[T]
	scratch []key
}

type arrival[T any] struct {
	point   geo.Point
	payload T
}

// A Corner is a corner of a hull, with the payload of every point at that place
// in order of arrival.
type Corner[T any] struct {
	Point  geo.Point
	Copies []T
}

// minBatch is the fewest pending points that are worth a new hull.
const minBatch = 512

// Wants reports whether p could still be a corner. If not, the caller need not
// build its payload or call Add.
func (s *HullStream[T]) Wants(p geo.Point) bool {
	return !s.core.surrounds(p) && s.hull.exposed(p)
}

// Copies returns how many payloads p has as a corner. Those that were added last may not count yet.
func (s *HullStream[T]) Copies(p geo.Point) int { return len(s.copies[p]) }

// Add adds a point, whether or not the stream wants it.
func (s *HullStream[T]) Add(p geo.Point, payload T) {
	s.pending = append(s.pending, arrival[T]{p, payload})
	if len(s.pending) >= max(minBatch, len(s.copies)) {
		s.settle()
	}
}

// Corners returns the corners of the points so far, in the order of [Hull].
// More points may be added afterwards. The caller must not modify Copies.
func (s *HullStream[T]) Corners() []Corner[T] {
	s.settle()
	corners := make([]Corner[T], len(s.copies))
	for i, p := range s.hull.corners() {
		corners[i] = Corner[T]{Point: p, Copies: s.copies[p]}
	}
	return corners
}

// settle takes the pending points into the hull, and drops the payloads of all
// points that are not its corners.
func (s *HullStream[T]) settle() {
	s.growHull()
	corners := s.hull.corners()
	s.core = coreOf(corners)

	copies := make(map[geo.Point][]T, len(corners))
	for _, p := range corners {
		copies[p] = s.copies[p]
	}
	for _, a := range s.pending {
		if earlier, isCorner := copies[a.point]; len(earlier) > 0 && s.Keep != nil {
			earlier[0] = s.Keep(earlier[0], a.payload)
		} else if isCorner {
			copies[a.point] = append(earlier, a.payload)
		}
	}
	clear(s.pending)
	s.copies, s.pending = copies, s.pending[:0]
}

// growHull extends the hull over the pending points. They follow the old
// corners in order of arrival, so that sorted input stays quick to sort.
func (s *HullStream[T]) growHull() {
	keys := append(append(s.scratch[:0], s.hull.lower...), s.hull.upper...)
	slices.Sort(keys)
	for _, a := range s.pending {
		keys = append(keys, keyOf(a.point))
	}
	s.hull.enclose(keys)
	s.scratch = keys
}

// A core is an open rectangle, possibly empty, inside a hull.
type core struct{ west, east, south, north uint32 }

func (c core) surrounds(p geo.Point) bool {
	return c.west < p.X && p.X < c.east && c.south < p.Y && p.Y < c.north
}

// coreOf returns a rectangle whose every point has one of four corners in each
// quadrant around it, and so is inside their hull. That holds for any four; the
// farthest along the diagonals of the bounding box make the rectangle large.
func coreOf(corners []geo.Point) core {
	if len(corners) == 0 {
		return core{}
	}
	farthest := func(dx, dy float64) (best geo.Point) {
		reach := math.Inf(-1)
		for _, p := range corners {
			if r := dx*float64(p.X) + dy*float64(p.Y); r > reach {
				best, reach = p, r
			}
		}
		return best
	}
	w := float64(farthest(1, 0).X - farthest(-1, 0).X)
	h := float64(farthest(0, 1).Y - farthest(0, -1).Y)
	sw, se, ne, nw := farthest(-h, -w), farthest(h, -w), farthest(h, w), farthest(-h, w)
	return core{west: max(sw.X, nw.X), east: min(se.X, ne.X), south: max(sw.Y, se.Y), north: min(nw.Y, ne.Y)}
}
