package reach

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// A box is the steps from low to high on both axes.
type box struct{ low, high Vector }

// box holds all that touches e.
func (e Edge) box() (b box) {
	s := e.inSteps()
	for axis := range b.low {
		b.low[axis], b.high[axis] = min(s.From[axis], s.To[axis])-touching, max(s.From[axis], s.To[axis])+touching
	}
	return b
}

func (b box) with(c box) box {
	for axis := range b.low {
		b.low[axis], b.high[axis] = min(b.low[axis], c.low[axis]), max(b.high[axis], c.high[axis])
	}
	return b
}

func (b box) meets(c box) bool {
	return b.low[0] <= c.high[0] && c.low[0] <= b.high[0] && b.low[1] <= c.high[1] && c.low[1] <= b.high[1]
}

// An edgeIndex is a tree of boxes, with a leaf for each of some stretches. Nil has none.
type edgeIndex struct {
	box
	stretch       int32
	first, second *edgeIndex
}

func newEdgeIndex(stretches []Stretch) *edgeIndex {
	var over func(numbers []int32) *edgeIndex
	over = func(numbers []int32) *edgeIndex {
		switch len(numbers) {
		case 0:
			return nil
		case 1:
			return &edgeIndex{box: stretches[numbers[0]].box(), stretch: numbers[0]}
		}
		first, second := over(numbers[:len(numbers)/2]), over(numbers[len(numbers)/2:])
		return &edgeIndex{box: first.with(second.box), first: first, second: second}
	}
	numbers := upTo(len(stretches))
	slices.SortFunc(numbers, func(a, b int32) int { return space.MortonOfPoints(stretches[a].From, stretches[b].From) })
	return over(numbers)
}

// eachNear visits the stretches whose boxes meet b.
func (x *edgeIndex) eachNear(b box, visit func(stretch int32)) {
	switch {
	case x == nil || !x.meets(b):
	case x.first == nil:
		visit(x.stretch)
	default:
		x.first.eachNear(b, visit)
		x.second.eachNear(b, visit)
	}
}
