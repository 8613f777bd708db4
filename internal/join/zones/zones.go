// Package zones finds which of one party's zones hold each of the other's points.
//
// A zone is the union of its parts. A part is a list of rings, each closed by an edge from its
// last vertex to its first. It holds a point that lies on one of its rings, or inside an odd
// number of them. Zones may overlap, and rings may repeat vertices, wind either way, cross
// themselves or enclose nothing. Answers are exact.
//
// The zones' holder makes a [Map] alone, and announces its [Shape]. Both parties then
// call [Locate].
package zones

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Rule says which zones a point counts for, and what its leaf is. Leaf 0 is that of no zone.
type Rule = zoning.Rule

const (
	// Any has the leaf 1 for all zones.
	Any = zoning.Any
	// First has the Line, plus one, of the first zone that holds the point.
	First = zoning.First
	// Every has an index into the Map's Sets. It acts as First, and there are no Sets, if the
	// zones of different lines overlap only in slivers under two steps wide.
	Every = zoning.Every
)

// A Zone is some Parts, and the Line that they count for.
type Zone = zoning.Zone

// A Map gives every point of a grid its leaf. It is as secret as the zones.
type Map struct {
	// Depth is that of the shape which holds it. The peer must be told it.
	Depth int
	// Sets has the lines of each leaf, once each and in rising order. The first set is
	// empty. There are no Sets unless some point counts for several lines, and some point counts
	// for as many as the largest has.
	Sets [][]int32

	plan  *locate.Plan
	table *locate.Table
}

// LeafOf returns that of a point, in the plain.
func (m *Map) LeafOf(p geo.Point) int { return m.plan.Locate(space.Vector{p.X, p.Y}) }

// LinesOf returns those of a leaf.
func (m *Map) LinesOf(leaf int) []int32 {
	switch {
	case m.Sets != nil:
		return m.Sets[leaf]
	case leaf == 0:
		return nil
	}
	return []int32{int32(leaf - 1)}
}

var (
	errTangled = problem.OverLimit("the zones' edges cross each other too often for the deepest shape").
			Hint("simplify or dissolve the zones, or pad their vertices, which gives them more room")
	errCrowded = problem.OverLimit("the zones overlap in too many ways for the deepest shape").
			Hint("split the zones among several runs, or give --first-match on both sides, which counts a point for its first zone only")
)

// NewMap plans the search of zones, whose vertices must fit the shape. It keeps the shape's
// Depth if that holds the zones, and else takes the least greater one that does of a few
// public depths. It stops soon after ctx is done.
func NewMap(ctx context.Context, zones []Zone, rule Rule, shape Shape) (*Map, error) {
	if rule != Every {
		return shallowestMap(ctx, zones, rule, shape)
	}
	// To rule out an overlap takes about half as long as a plan, so the two run side by side.
	unlessOverlap, abandon := context.WithCancel(ctx)
	defer abandon()
	var (
		planning sync.WaitGroup
		first    *Map
		firstErr error
	)
	planning.Go(func() { first, firstErr = shallowestMap(unlessOverlap, zones, First, shape) })
	overlap, err := zoning.Overlap(ctx, shape.Bits, zones)
	if overlap {
		abandon()
	}
	planning.Wait()
	if err != nil {
		return nil, err
	}
	if overlap {
		return shallowestMap(ctx, zones, Every, shape)
	}
	return first, firstErr
}

// shallowestMap tries the shape's Depth, and then each greater one of the public depths.
func shallowestMap(ctx context.Context, zones []Zone, rule Rule, shape Shape) (*Map, error) {
	greater, _ := slices.BinarySearch(depths, shape.Depth+1)
	for _, shape.Depth = range append([]int{shape.Depth}, depths[greater:]...) {
		room := shape.room()
		plan, sets, err := zoning.Plan(ctx, zoning.Problem{
			Bits: shape.Bits, Zones: zones, Rule: rule,
			Depth: room.Stages * room.Height, Intervals: room.Intervals, Nodes: shape.nodes(room),
		})
		if errors.Is(err, zoning.ErrTooLarge) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if table := plan.Pack(room.Height); room.Holds(table, room.Leaves) {
			return &Map{Depth: shape.Depth, Sets: sets, plan: plan, table: table}, nil
		}
	}
	if rule == Every {
		return nil, errCrowded
	}
	return nil, errTangled
}

// Locate returns the leaf of each of so many points of the owner's peer. The result is at Rest,
// and has bb.Width(shape.Leaves) bits.
//
// The points are in Morton order, in which a bit of X counts more than the same bit of Y. Only
// a machine that plays their party calls point, and only one that plays the owner needs the map.
//
// The shape and the number of points are public, and the traffic depends on nothing else.
// Nothing is opened but shuffled orders. The points are merged with intervals of the Morton
// order, and each fetches its interval's tree of linear tests and walks down it.
// Every four of Depth add a sort, a fetch and a walk.
func Locate(m bb.Machine, owner bb.Party, shape Shape, zones *Map, lanes int, point func(lane int) geo.Point) bb.Word {
	if lanes == 0 || m.Err() != nil {
		return bb.Zeros(make(bb.Word, bb.Width(shape.Leaves)), lanes)
	}
	descent := lookup.Descent{Room: shape.room(), Owner: owner, Points: lanes}
	descent.Point = func(lane int) space.Vector { return space.Vector{point(lane).X, point(lane).Y} }
	if m.Plays(owner) {
		descent.Plan = zones.table
	}
	return descent.Leaves(m)
}
