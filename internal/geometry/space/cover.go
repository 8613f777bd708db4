package space

import (
	"context"
	"math"
)

// A Disc is the vectors whose squared distance from its Center is less than its
// Radius. In three dimensions it is a ball.
type Disc struct {
	Center Vector
	Radius Square
}

// Cover cuts the Morton order of a grid into as few rows as it can, such that each holds
// all the discs that meet it. Empty rows come first, to fill the size. It returns
// ErrOverflow if the size is too small.
func Cover(ctx context.Context, axes, bits int, discs []Disc, size Size) ([]Row, error) {
	// With no end to its patience, the packer makes each row as long as it can be.
	p := newPacker(Domain{Axes: axes, Bits: bits}, size, discFilter(discs), math.MaxInt)
	if err := p.pack(ctx, 0, len(discs)); err != nil {
		return nil, err
	}
	return p.finish(), nil
}

// A discFilter keeps the discs that meet a cell.
type discFilter []Disc

func (discs discFilter) appendNeeded(list []int32, cell box, candidates []int32) []int32 {
	for _, i := range candidates {
		disc := &discs[i]
		if cell.distance(disc.Center).less(disc.Radius) {
			list = append(list, i)
		}
	}
	return list
}

func (discFilter) point(candidate int32) int32 { return candidate }
