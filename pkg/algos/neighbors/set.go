package neighbors

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Shape is all that the peer sees of one party's points.
type Shape struct {
	// Points is their number, with any padding.
	Points int
	// Slots is how many discs an interval has room for. It matters only for a
	// party whose Set is covered.
	Slots int
}

// table returns the number of intervals, and of slots in each.
func (s Shape) table() (intervals, slots int) {
	if s.Points <= s.Slots {
		return 1, s.Points
	}
	return 2 * s.Points, s.Slots
}

// ErrSlots reports that a Set needs more Slots than its Shape has.
var ErrSlots = space.ErrOverflow

// A Side is one party in a computation. Only a machine that plays the party
// needs its Set.
type Side struct {
	Shape
	*Set
}

// A Set is one party's points, with all that it can work out alone.
type Set struct {
	space   Space
	points  []geo.Point
	vectors []space.Vector
	own     []space.Neighbor
	morton  []int32 // the points in Morton order
	closest int     // the earliest point of the closest pair; -1 without a pair

	intervals []space.Row // filled at the front with empty ones
	groups    *grouping
}

// NewSet prepares points, which must be sorted by x and then y. Ties go to the
// earlier point.
func NewSet(ctx context.Context, in Space, points []geo.Point) (*Set, error) {
	if !slices.IsSortedFunc(points, geo.Point.Compare) {
		return nil, errors.New("neighbors: the points are not sorted")
	}
	s := &Set{space: in, points: slices.Clone(points), closest: -1}
	var err error
	if s.vectors, s.morton, err = in.vectors(ctx, points); err != nil {
		return nil, err
	}
	if err := halt.Sort(ctx, s.morton, func(i, j int32) int { return space.Morton(s.vectors[i], s.vectors[j]) }); err != nil {
		return nil, err
	}
	if s.own, err = space.Neighbors(ctx, s.vectors); err != nil {
		return nil, err
	}
	for i, n := range s.own {
		if n.Distance.Compare(s.closestDistance()) < 0 {
			s.closest = i
		}
	}
	return s, nil
}

// Own returns the nearest neighbour of point i within the Set, or -1 if it is
// alone.
func (s *Set) Own(i int) int { return s.own[i].Index }

// OwnPair returns the closest pair within the Set, in order, if it has two points.
func (s *Set) OwnPair() (i, j int, ok bool) {
	if s.closest < 0 {
		return 0, 0, false
	}
	return s.closest, s.Own(s.closest), true
}

func (s *Set) closestDistance() space.Square {
	if s.closest < 0 {
		return space.Infinite
	}
	return s.own[s.closest].Distance
}

// CoverForNearest readies s to be the asker of [Nearest]. It returns ErrSlots if
// shape is too small: a disc is never dropped.
func (s *Set) CoverForNearest(ctx context.Context, shape Shape) error {
	if err := s.cover(ctx, shape, func(i int) space.Square { return s.own[i].Distance }); err != nil {
		return err
	}
	intervals, slots := shape.table()
	var err error
	s.groups, err = newGrouping(ctx, intervals*slots, shape.Points, func(lane int) int {
		if discs, slot := s.intervals[lane%intervals].Points, lane/intervals; slot < len(discs) {
			return int(discs[slot])
		}
		return -1
	})
	return err
}

// CoverForClosest readies s to be Alice's in [Closest], as CoverForNearest does.
// Only a point nearer than her closest pair matters, so the discs are smaller.
func (s *Set) CoverForClosest(ctx context.Context, shape Shape) error {
	return s.cover(ctx, shape, func(int) space.Square { return s.closestDistance() })
}

func (s *Set) cover(ctx context.Context, shape Shape, radius func(int) space.Square) error {
	if len(s.points) > shape.Points || shape.Slots < 1 {
		return fmt.Errorf("neighbors: %d points do not fit the shape %+v", len(s.points), shape)
	}
	discs := make([]space.Disc, len(s.vectors))
	for i, v := range s.vectors {
		discs[i] = space.Disc{Center: v, Radius: radius(i)}
	}
	limit, slots := shape.table()
	var err error
	s.intervals, err = space.Cover(ctx, s.space.axes, s.space.bits, discs, space.Size{Rows: limit, Slots: slots})
	return err
}
