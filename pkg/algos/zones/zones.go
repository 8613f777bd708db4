// Package zones finds which of one party's zones holds each of some masked points.
//
// A zone is a list of rings, each closed by an edge from its last vertex to its first.
// It holds a point that lies on one of its rings, or inside an odd number of them, and a
// point belongs to the first zone that holds it. Zones may overlap, and rings may repeat
// vertices, wind either way, cross themselves or enclose nothing. Answers are exact.
//
// The zones' holder makes a [Map] alone, and announces its [Shape]. Both parties then
// call [Locate].
package zones

import (
	"context"
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/descent"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Map gives every point of a grid its zone. It is as secret as the zones.
type Map struct {
	bits    int
	shape   Shape
	table   *locate.Table
	overlap *[2]int
}

var (
	errTangled = problem.OverLimit("the zones' edges cross each other too often for the deepest shape").
			Hint("simplify or dissolve the zones, or pad their vertices, which gives them more room")
	errOtherShape = errors.New("zones: the map was not made for this grid and shape")
)

// NewMap plans the search of zones on a grid of 1 to 32 bits an axis. It keeps the
// shape's Depth if that holds the zones, and else takes the least greater one that does
// of a few public depths. It stops soon after ctx is done.
func NewMap(ctx context.Context, bits int, zones [][][]geo.Point, shape Shape) (*Map, error) {
	unions := make([]Union, len(zones))
	for i := range zones {
		unions[i] = Union{Parts: zones[i : i+1], Number: i}
	}
	return NewUnionMap(ctx, bits, unions, shape)
}

// A Union is a zone of several parts. A part is a list of rings, and holds what a zone of
// NewMap does.
type Union struct {
	Parts [][][]geo.Point
	// Number stands for the zone's index in the result of Locate. Several zones may share one.
	Number int
}

// NewUnionMap is [NewMap] for unions. The shape counts their numbers, and neither the zones
// nor their parts, so the peer learns nothing of those.
func NewUnionMap(ctx context.Context, bits int, zones []Union, shape Shape) (*Map, error) {
	if err := check(bits, zones, shape); err != nil {
		return nil, err
	}
	var parts [][][]geo.Point
	var labels []int
	for i, zone := range zones {
		for _, part := range zone.Parts {
			parts = append(parts, part)
			labels = append(labels, i)
		}
	}
	greater, _ := slices.BinarySearch(depths, shape.Depth+1)
	for _, shape.Depth = range append([]int{shape.Depth}, depths[greater:]...) {
		room := shape.room(bits)
		plan, overlap, err := zoning.Plan(ctx, zoning.Problem{
			Bits: bits, Zones: parts, Labels: labels, Merged: shape.Zones == 0,
			Depth: room.Stages * height, Intervals: room.Intervals, Nodes: shape.nodes(room),
		})
		if errors.Is(err, zoning.ErrTooLarge) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if table := plan.Pack(height); room.Holds(table, room.Leaves) {
			if shape.Zones > 0 {
				renumber(table, zones)
			}
			return &Map{bits, shape, table, overlap}, nil
		}
	}
	return nil, errTangled
}

// renumber has the leaves of a table give the zones' numbers in place of their indices.
func renumber(table *locate.Table, zones []Union) {
	for _, rows := range table.Stages {
		for _, row := range rows {
			for i, exit := range row.Exits {
				if exit.Leaf && exit.Number > 0 {
					row.Exits[i].Number = int32(zones[exit.Number-1].Number) + 1
				}
			}
		}
	}
}

func check(bits int, zones []Union, shape Shape) error {
	if bits < 1 || bits > 32 {
		return problem.BadInput("zones: a grid has 1 to 32 bits, not %d", bits).Hint("")
	}
	if shape.Depth < 0 || shape.Depth > MaxDepth {
		return problem.BadInput("zones: a depth is from 0 to %d, not %d", MaxDepth, shape.Depth).Hint("")
	}
	vertices, numbers := 0, 0
	for i, zone := range zones {
		numbers = max(numbers, zone.Number+1)
		for _, ring := range slices.Concat(zone.Parts...) {
			vertices += len(ring)
			if slices.ContainsFunc(ring, func(p geo.Point) bool { return (p.X|p.Y)>>bits != 0 }) {
				return problem.BadInput("zones: zone %d leaves the grid of %d bits", i, bits).Hint("")
			}
		}
	}
	if vertices > shape.Vertices || shape.Zones != 0 && numbers > shape.Zones {
		return problem.OverLimit("zones: %d zones of %d vertices do not fit the shape %+v", len(zones), vertices, shape).Hint("")
	}
	return nil
}

// Depth returns the Depth of the shape that holds m. The peer must be told it.
func (m *Map) Depth() int { return m.shape.Depth }

// Overlap returns the indices a < b of two zones whose interiors overlap, if it knows any.
//
// It is for a warning, and is never wrong when it names two. Shared borders do not count.
// Nor do slivers up to a step and a half wide, which rounding to the grid makes of borders
// that were shared. An overlap only a few steps wide may be taken for such slivers.
func (m *Map) Overlap() (a, b int, ok bool) {
	if m.overlap == nil {
		return 0, 0, false
	}
	return m.overlap[0], m.overlap[1], true
}

// Locate returns for each probe 0 if no zone holds it, and else the index of its zone plus
// one, or just 1 if shape.Zones is 0. The result is at Rest, and has
// bb.Width(max(shape.Zones, 1)+1) bits.
//
// The probes are in Morton order, in which a bit of X counts more than the same bit of Y.
// Only a machine that plays the owner needs the zones. The shape is the one that they were
// made with, but for its Depth, which is theirs.
//
// The shape and the number of probes are public, and the traffic depends on nothing else.
// Nothing is opened but shuffled orders. The probes are merged with intervals of the Morton
// order, and each fetches its interval's tree of four linear tests and walks down it.
// Every four of Depth add a sort, a fetch and a walk.
func Locate(m bb.Machine, bits int, owner bb.Party, shape Shape, zones *Map, probes bb.Point) bb.Word {
	return locateProbes(m, bits, owner, shape, zones, descent.Probes{Masked: bb.List[bb.Word]{probes.X.Resize(bits), probes.Y.Resize(bits)}})
}

// LocatePeers is Locate for so many points that the owner's peer knows, which costs far
// less. Only a machine that plays that party calls point.
func LocatePeers(m bb.Machine, bits int, owner bb.Party, shape Shape, zones *Map, lanes int, point func(lane int) geo.Point) bb.Word {
	masked := bb.InputPoints(m, owner.Peer(), lanes, bits, point)
	known := func(lane int) space.Vector { return space.Vector{point(lane).X, point(lane).Y} }
	return locateProbes(m, bits, owner, shape, zones, descent.Probes{Masked: bb.List[bb.Word]{masked.X, masked.Y}, Known: known})
}

func locateProbes(m bb.Machine, bits int, owner bb.Party, shape Shape, zones *Map, probes descent.Probes) bb.Word {
	room := shape.room(bits)
	var table *locate.Table
	if m.Plays(owner) {
		if zones == nil || zones.bits != bits || zones.shape != shape {
			m.Fail(errOtherShape)
		} else {
			table = zones.table
		}
	}
	if lanes := bb.Len(probes.Masked); lanes == 0 || m.Err() != nil {
		return bb.Zeros(make(bb.Word, bb.Width(room.Leaves)), lanes)
	}
	return descent.Locate(m, room, owner, table, probes)
}
