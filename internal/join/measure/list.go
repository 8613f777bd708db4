package measure

import (
	"cmp"
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A List is one party's points, ready to probe the peer's rows and to fill its own.
// A point is known by its index in the slice that the list was made from. The index -1
// stands for no point.
type List struct {
	Places  []geo.Point
	Vectors []space.Vector
	Keys    []uint64 // nil if every key is 0
	Order   []int32  // the points by key, then in Morton order, then by index

	Rows []space.Row // what the peer's probes search; nil until they are packed
}

// NewList orders points. keyOf, unless it is nil, gives the key of each.
func NewList(ctx context.Context, in Space, points []geo.Point, keyOf func(point int, v space.Vector) uint64) (List, error) {
	var keys []uint64
	vectors, order := make([]space.Vector, len(points)), make([]int32, len(points))
	err := halt.Each(ctx, len(points), func(i int) {
		vectors[i] = in.Vector(points[i])
		order[i] = int32(i)
		if keyOf != nil {
			keys = append(keys, keyOf(i, vectors[i]))
		}
	})
	if err != nil {
		return List{}, err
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
	return List{Places: slices.Clone(points), Vectors: vectors, Keys: keys, Order: order}, err
}

// Probe returns the point that probes in one of so many lanes, or -1 for the padding,
// which comes first.
func (l *List) Probe(lane, lanes int) int {
	padding := lanes - len(l.Places)
	if lane < padding {
		return -1
	}
	return int(l.Order[lane-padding])
}

// Candidate returns the point in a slot of a row. A row's slots are in the order of its
// points. A spare slot repeats a point, so each is real unless the list is empty.
func (l *List) Candidate(row, slot int) int {
	points := l.Rows[row].Points
	switch {
	case slot < len(points):
		return int(points[slot])
	case len(points) > 0:
		return int(points[len(points)-1])
	case len(l.Places) > 0:
		return 0
	}
	return -1
}

// At returns element i of list, or the zero value if there is none.
func At[T any](list []T, i int) (element T) {
	if i >= 0 && i < len(list) {
		element = list[i]
	}
	return element
}

// A Source masks parts of one party's List. All its fields but the list are public.
type Source struct {
	m     bb.Machine
	in    Space
	Owner bb.Party
	lanes int   // the number of points, with any padding
	list  *List // only a machine that plays the owner needs it
}

// NewSource returns the Source of a list of so many lanes, which is nil unless m plays its owner.
func NewSource(m bb.Machine, in Space, owner bb.Party, lanes int, list *List) Source {
	return Source{m, in, owner, lanes, list}
}

// Probe returns the point that probes in a lane, or -1 for padding.
func (s Source) Probe(lane int) int { return s.list.Probe(lane, s.lanes) }

// Vector returns that of a point, which is zero for no point.
func (s Source) Vector(point int) space.Vector { return At(s.list.Vectors, point) }

// ProbeVector returns the vector of the probe in a lane.
func (s Source) ProbeVector(lane int) space.Vector { return s.Vector(s.Probe(lane)) }

// Vectors masks the vector of a point in each of n lanes.
func (s Source) Vectors(n int, point func(lane int) int) Vector {
	return s.in.InputVectors(s.m, s.Owner, n, func(lane int) space.Vector { return s.Vector(point(lane)) })
}

// Places is as vectors, for the places on the grid.
func (s Source) Places(n int, point func(lane int) int) bb.Point {
	return s.in.InputPoints(s.m, s.Owner, n, func(lane int) geo.Point { return At(s.list.Places, point(lane)) })
}

// Probes masks the vectors of the probes.
func (s Source) Probes() Vector { return s.Vectors(s.lanes, s.Probe) }

// RealProbes masks for each probe whether it is a point, and not padding.
func (s Source) RealProbes() bb.Bit {
	return bb.InputBit(s.m, s.Owner, s.lanes, func(lane int) bool { return s.Probe(lane) >= 0 })
}

// Starts masks the Morton key at which each row starts.
func (s Source) Starts(rows int) bb.Word {
	starts := s.in.InputVectors(s.m, s.Owner, rows, func(row int) space.Vector { return s.list.Rows[row].Start })
	return algos.MortonKey(starts...)
}

// A Describer masks something of a party's points. point tells which point a lane stands
// for, or gives -1 for none. Only a machine that plays the party may call it.
type Describer[R bb.Record[R]] func(lanes int, point func(lane int) int) R

// MaskSlots returns a function that masks some of the holder's rows, each with so many slots.
func MaskSlots[C bb.Record[C]](holder Source, slots int, describe Describer[C]) func(lanes int, row func(int) int) bb.List[C] {
	return func(lanes int, row func(lane int) int) bb.List[C] {
		all := make(bb.List[C], slots)
		for slot := range all {
			all[slot] = describe(lanes, func(lane int) int { return holder.list.Candidate(row(lane), slot) })
		}
		return all
	}
}
