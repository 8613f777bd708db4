package reach

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Stretch is an edge, and the lines that run along it.
type Stretch struct {
	Edge
	Lines []int32
}

// A Network is stretches that meet only at their ends, unless they have the same lines.
type Network struct {
	Stretches []Stretch
	// LinesAt has those that reach each end. All lists of lines rise.
	LinesAt map[geo.Point][]int32
}

// touching is how many steps from an edge a vertex still lies on it. Both have been rounded.
const touching = 1.5

// NewNetwork cuts some stretches wherever different lines touch or cross, and makes one of those that
// coincide. It returns space.ErrOverflow if that takes more than the most cuts.
func NewNetwork(ctx context.Context, stretches []Stretch, mostCuts int) (*Network, error) {
	cuts, err := findCuts(ctx, stretches, mostCuts)
	if err != nil {
		return nil, err
	}
	network, numbers := &Network{LinesAt: map[geo.Point][]int32{}}, map[Edge]int{}
	for i, s := range stretches {
		for _, edge := range s.cutAt(cuts[i]) {
			if edge.To.Compare(edge.From) < 0 {
				edge = Edge{edge.To, edge.From}
			}
			if _, isKnown := numbers[edge]; !isKnown {
				numbers[edge], network.Stretches = len(numbers), append(network.Stretches, Stretch{Edge: edge})
			}
			shared := &network.Stretches[numbers[edge]]
			shared.Lines = union(shared.Lines, s.Lines)
			for _, end := range []geo.Point{edge.From, edge.To} {
				network.LinesAt[end] = union(network.LinesAt[end], s.Lines)
			}
		}
	}
	return network, nil
}

func union(lines, more []int32) []int32 {
	for _, line := range more {
		if at, isThere := slices.BinarySearch(lines, line); !isThere {
			lines = slices.Insert(lines, at, line)
		}
	}
	return lines
}

// findCuts returns for each stretch the points between its ends where one of other lines meets it.
func findCuts(ctx context.Context, stretches []Stretch, most int) ([][]geo.Point, error) {
	cuts, index := make([][]geo.Point, len(stretches)), newEdgeIndex(stretches)
	for i, s := range stretches {
		index.eachNear(s.box(), func(k int32) {
			if int(k) < i && !slices.Equal(s.Lines, stretches[k].Lines) {
				onOwn, onOther := s.meets(stretches[k].Edge)
				cuts[i], cuts[k] = append(cuts[i], onOwn...), append(cuts[k], onOther...)
				most -= len(onOwn) + len(onOther)
			}
		})
		if most < 0 {
			return nil, space.ErrOverflow
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return cuts, nil
}

// meets returns where e is to be cut for another edge, and where that is for e.
func (e Edge) meets(other Edge) (onOwn, onOther []geo.Point) {
	onOwn, onOther = e.holds(other.From, other.To), other.holds(e.From, e.To)
	if len(onOwn)+len(onOther) > 0 {
		return onOwn, onOther
	}
	if at, doCross := e.crossing(other); doCross {
		return e.holds(at), other.holds(at)
	}
	return nil, nil
}

// holds returns those of some points that touch e between its ends.
func (e Edge) holds(points ...geo.Point) (held []geo.Point) {
	s := e.inSteps()
	for _, p := range points {
		foot := s.foot(inSteps(p))
		if foot != s.From && foot != s.To && foot.square(inSteps(p)) <= touching*touching {
			held = append(held, p)
		}
	}
	return held
}

// crossing returns the point of the grid that is nearest to where two edges cross.
func (e Edge) crossing(other Edge) (_ geo.Point, doCross bool) {
	s, t := e.inSteps(), other.inSteps()
	before, after := t.side(s.From), t.side(s.To)
	if before*after >= 0 || s.side(t.From)*s.side(t.To) >= 0 {
		return geo.Point{}, false
	}
	at := s.From.toward(s.To, before/(before-after))
	return geo.Point{X: uint32(math.Round(at[0])), Y: uint32(math.Round(at[1]))}, true
}

// side is positive if p lies left of a segment in the plane, and grows with its distance.
func (s Segment) side(p Vector) float64 {
	way, toP := s.To.minus(s.From), p.minus(s.From)
	return way[0]*toP[1] - way[1]*toP[0]
}

// cutAt returns the parts of e between some points along it.
func (e Edge) cutAt(cuts []geo.Point) (parts []Edge) {
	start := inSteps(e.From)
	slices.SortFunc(cuts, func(p, q geo.Point) int {
		return cmp.Or(cmp.Compare(start.square(inSteps(p)), start.square(inSteps(q))), p.Compare(q))
	})
	from := e.From
	for _, to := range append(slices.Compact(cuts), e.To) {
		parts, from = append(parts, Edge{from, to}), to
	}
	return parts
}
