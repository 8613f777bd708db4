package neighbors

import (
	"cmp"
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A pointList is one party's points, ready to probe the peer's rows and to fill its own.
// A point is known by its index in the slice that the list was made from. The index -1
// stands for no point.
type pointList struct {
	points  []geo.Point
	vectors []space.Vector
	keys    []uint64 // nil if every key is 0
	order   []int32  // the points by key, then in Morton order, then by index

	rows []space.Row // what the peer's probes search; nil until they are packed
}

// newPointList orders points. If there are keys, there is one for each point.
func newPointList(ctx context.Context, in Space, points []geo.Point, keys []uint64) (pointList, error) {
	vectors, order := make([]space.Vector, len(points)), make([]int32, len(points))
	err := halt.Each(ctx, len(points), func(i int) {
		vectors[i] = in.vector(points[i])
		order[i] = int32(i)
	})
	if err != nil {
		return pointList{}, err
	}
	err = halt.Sort(ctx, order, func(i, j int32) int {
		if keys != nil && keys[i] != keys[j] {
			return cmp.Compare(keys[i], keys[j])
		}
		if vectors[i] != vectors[j] {
			return space.Morton(vectors[i], vectors[j])
		}
		return cmp.Compare(i, j)
	})
	return pointList{points: slices.Clone(points), vectors: vectors, keys: keys, order: order}, err
}

// shapeError returns the error for a shape of so many lanes that does not suit l. It is
// over a limit if the lanes are too few, and else the shape itself is bad.
func (l *pointList) shapeError(lanes int, format string, args ...any) error {
	if len(l.points) > lanes {
		return problem.OverLimit(format, args...).Hint("")
	}
	return problem.BadInput(format, args...).Hint("")
}

// probe returns the point that probes in one of so many lanes, or -1 for the padding,
// which comes first.
func (l *pointList) probe(lane, lanes int) int {
	padding := lanes - len(l.points)
	if lane < padding {
		return -1
	}
	return int(l.order[lane-padding])
}

// candidate returns the point in a slot of a row. A row's slots are in the order of its
// points. A spare slot repeats a point, so each is real unless the list is empty.
func (l *pointList) candidate(row, slot int) int {
	points := l.rows[row].Points
	switch {
	case slot < len(points):
		return int(points[slot])
	case len(points) > 0:
		return int(points[len(points)-1])
	case len(l.points) > 0:
		return 0
	}
	return -1
}

// of returns element i of list, or the zero value if there is none.
func of[T any](list []T, i int) (element T) {
	if i >= 0 && i < len(list) {
		element = list[i]
	}
	return element
}

// A source masks parts of one party's pointList. All its fields but the list are public.
type source struct {
	m     bb.Machine
	in    Space
	owner bb.Party
	lanes int        // the number of points, with any padding
	list  *pointList // only a machine that plays the owner needs it
}

// probe returns the point that probes in a lane, or -1 for padding.
func (s source) probe(lane int) int { return s.list.probe(lane, s.lanes) }

// probeVector returns the vector of the probe in a lane, which is zero for padding.
func (s source) probeVector(lane int) space.Vector { return of(s.list.vectors, s.probe(lane)) }

// vectors masks the vector of a point in each of n lanes, and zeros for no point.
func (s source) vectors(n int, point func(lane int) int) vector {
	return s.in.inputVectors(s.m, s.owner, n, func(lane int) space.Vector { return of(s.list.vectors, point(lane)) })
}

// places is as vectors, for the places on the grid.
func (s source) places(n int, point func(lane int) int) bb.Point {
	return s.in.inputPoints(s.m, s.owner, n, func(lane int) geo.Point { return of(s.list.points, point(lane)) })
}

// probes masks the vectors of the probes.
func (s source) probes() vector { return s.vectors(s.lanes, s.probe) }

// realProbes masks for each probe whether it is a point, and not padding.
func (s source) realProbes() bb.Bit {
	return bb.InputBit(s.m, s.owner, s.lanes, func(lane int) bool { return s.probe(lane) >= 0 })
}

// starts masks the Morton key at which each row starts.
func (s source) starts(rows int) bb.Word {
	starts := s.in.inputVectors(s.m, s.owner, rows, func(row int) space.Vector { return s.list.rows[row].Start })
	return morton.Key(starts...)
}
