package hull

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An Outline is one party's own hull, prepared for [Fast].
//
// Turn a direction once round the compass, and the corner that is farthest that
// way changes as the direction passes the outward normal of an edge. An Outline
// lists those events in order, with four more at the axes so that no two are
// over a quarter turn apart, and repeats the last to fill its capacity.
type Outline struct {
	events  []event
	corners int
	choice  *choice // in place of the rest, for the result of Either
}

type choice struct {
	isFirst       bb.Bit
	first, second *Outline
}

// Either returns an Outline that is the first if a masked bit of one lane is set, and
// otherwise the second, without showing which. Both need the same bits and capacity, and
// may be nil on a machine that does not play their owner. It costs an input and an AND
// gate for each bit of an outline. Ask the one that was chosen for a [Outline.Corner].
func Either(isFirst bb.Bit, first, second *Outline) *Outline {
	return &Outline{choice: &choice{isFirst, first, second}}
}

type event struct {
	dx, dy   int64 // the direction
	quadrant int
	slope    [2]uint64 // orders the directions within a quadrant; the high half first
	corner   geo.Point // the farthest corner just past the direction
}

// lanes returns the number of lanes that Fast gives to an Outline with room for
// so many corners.
func lanes(capacity int) int { return capacity + 4 }

// NewOutline returns the Outline of points, whose coordinates have the given
// number of bits. It fails if their hull has more corners than capacity.
func NewOutline(points []geo.Point, bits, capacity int) (*Outline, error) {
	corners := convex.Hull(points)
	if len(corners) > capacity {
		return nil, problem.OverLimit("hull: %d corners do not fit a capacity of %d", len(corners), capacity).
			Hint("raise the capacity")
	}
	o := &Outline{corners: len(corners)}
	if len(corners) == 0 {
		corners = []geo.Point{{}}
	}
	for _, u := range [][2]int64{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
		o.events = append(o.events, newEvent(u[0], u[1], farthest(corners, u[0], u[1]), bits))
	}
	for i, p := range corners {
		if q := corners[(i+1)%len(corners)]; q != p {
			o.events = append(o.events, newEvent(int64(q.Y)-int64(p.Y), int64(p.X)-int64(q.X), q, bits))
		}
	}
	slices.SortFunc(o.events, func(a, b event) int {
		return cmp.Or(cmp.Compare(a.quadrant, b.quadrant), slices.Compare(a.slope[:], b.slope[:]))
	})
	for len(o.events) < lanes(capacity) {
		o.events = append(o.events, o.events[len(o.events)-1])
	}
	return o, nil
}

// Corner returns the corner that a lane of the party's Marks stands for.
func (o *Outline) Corner(lane int) geo.Point { return o.events[lane].corner }

// farthest returns the farthest corner just past the direction of an axis.
func farthest(corners []geo.Point, dx, dy int64) geo.Point {
	along := func(p geo.Point, dx, dy int64) int64 { return dx*int64(p.X) + dy*int64(p.Y) }
	return slices.MaxFunc(corners, func(p, q geo.Point) int {
		return cmp.Or(cmp.Compare(along(p, dx, dy), along(q, dx, dy)), cmp.Compare(along(p, -dy, dx), along(q, -dy, dx)))
	})
}

// newEvent turns the direction into the first quadrant, where y/(x+y) grows with
// the angle. Two such fractions differ by more than 2^-(2*bits+2) or not at all,
// so that many binary places, by long division, order them exactly.
func newEvent(dx, dy int64, corner geo.Point, bits int) event {
	e, x, y := event{dx: dx, dy: dy, corner: corner}, dx, dy
	for x <= 0 || y < 0 {
		x, y = y, -x
		e.quadrant++
	}
	for place := range 2 * (bits + 1) {
		half := &e.slope[place/(bits+1)]
		if *half <<= 1; y >= x {
			*half, x, y = *half|1, 2*x, y-x
		} else {
			x, y = x-y, 2*y
		}
	}
	return e
}

// endsCorner reports whether a lane is the last of its corner's, going round.
func (o *Outline) endsCorner(lane int) bool {
	next := (lane + 1) % len(o.events)
	return o.Corner(lane) != o.Corner(next) || o.corners == 1 && next == 0
}
