package record

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A List is one party's records.
type List []Record

// At returns one of them, or the zero Record for an index that is none, such as a lane of padding.
func (l List) At(i int) Record {
	if i >= 0 && i < len(l) {
		return l[i]
	}
	return Record{}
}

// Points returns the Point of each.
func (l List) Points() []geo.Point {
	points := make([]geo.Point, len(l))
	for i := range l {
		points[i] = l[i].Point
	}
	return points
}

// Sort puts them in the order in which they win ties.
func (l List) Sort(ctx context.Context) error { return halt.Sort(ctx, l, Compare) }
