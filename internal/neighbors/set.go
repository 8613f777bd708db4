package neighbors

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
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
func (s Shape) table() space.Size {
	if s.Points <= s.Slots {
		return space.Size{Rows: 1, Slots: s.Points}
	}
	return space.Size{Rows: 2 * s.Points, Slots: s.Slots}
}

// A Side is one party in a computation. Only a machine that plays the party
// needs its Set.
type Side struct {
	Shape
	*Set
}

// source returns the source of s, which is the side of owner.
func (s Side) source(m bb.Machine, in measure.Space, owner bb.Party) measure.Source {
	var list *measure.List
	if s.Set != nil {
		list = &s.List
	}
	return measure.NewSource(m, in, owner, s.Points, list)
}

// A Set is one party's points, with all that it can work out alone.
type Set struct {
	measure.List // its rows are the intervals of a cover

	space   measure.Space
	own     []space.Neighbor
	closest int // the earliest point of the closest pair; -1 without a pair
	groups  *grouping
}

// NewSet prepares points, which must be sorted by x and then y. Ties go to the
// earlier point.
func NewSet(ctx context.Context, in measure.Space, points []geo.Point) (*Set, error) {
	list, err := measure.NewList(ctx, in, points, nil)
	if err != nil {
		return nil, err
	}
	own, err := space.Neighbors(ctx, list.Vectors, list.Order)
	if err != nil {
		return nil, err
	}
	s := &Set{List: list, space: in, own: own, closest: -1}
	for i, n := range own {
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

// CoverForNearest readies s to be the asker of [Nearest]. It returns space.ErrOverflow if
// the slots of shape are too few: a disc is never dropped.
func (s *Set) CoverForNearest(ctx context.Context, shape Shape) error {
	if err := s.cover(ctx, shape, func(i int) space.Square { return s.own[i].Distance }); err != nil {
		return err
	}
	size := shape.table()
	var err error
	s.groups, err = newGrouping(ctx, size.Rows*size.Slots, shape.Points, func(lane int) int {
		interval, slot := lane%size.Rows, lane/size.Rows
		discs := s.Rows[interval].Points
		if slot < len(discs) {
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
	discs := make([]space.Disc, len(s.Vectors))
	for i, v := range s.Vectors {
		discs[i] = space.Disc{Center: v, Radius: radius(i)}
	}
	var err error
	s.Rows, err = space.Cover(ctx, s.space.Axes, s.space.Bits, discs, shape.table())
	return err
}
