package space

import (
	"context"
	"errors"
	"slices"
)

// A Disc is the vectors whose squared distance from its Center is less than its
// Radius. In three dimensions it is a ball.
type Disc struct {
	Center Vector
	Radius Square
}

// An Interval of the Morton order runs from its Start to that of the next.
type Interval struct {
	Start Vector
	Discs []int32 // all that meet it, in ascending order
}

// ErrOverflow reports that no cover or table fits the limits.
var ErrOverflow = errors.New("the points do not fit")

// Cover cuts the Morton order of a grid into as few intervals as it can, such
// that each meets at most slots discs. It returns ErrOverflow if that takes more
// than limit intervals.
func Cover(ctx context.Context, axes, bits int, discs []Disc, slots, limit int) ([]Interval, error) {
	c := coverer{ctx: ctx, axes: axes, discs: discs, slots: slots, limit: limit, intervals: []Interval{{}}}
	for i, d := range discs {
		if d.Radius != (Square{}) {
			c.stack = append(c.stack, int32(i))
		}
	}
	if err := c.visit(Vector{}, bits, 0); err != nil {
		return nil, err
	}
	for _, interval := range c.intervals {
		slices.Sort(interval.Discs)
	}
	return c.intervals, nil
}

type coverer struct {
	ctx                context.Context
	axes, slots, limit int
	discs              []Disc
	stack              []int32 // the discs that meet each cell on the way down
	intervals          []Interval
}

// visit covers the cell of side 2^level at corner. The discs that meet it are on
// the stack, from the given place up.
func (c *coverer) visit(corner Vector, level, from int) error {
	meeting := c.stack[from:]
	if c.extend(meeting) {
		return nil
	}
	if level == 0 {
		if len(meeting) > c.slots || len(c.intervals) == c.limit {
			return ErrOverflow
		}
		c.intervals = append(c.intervals, Interval{corner, slices.Clone(meeting)})
		return c.ctx.Err()
	}
	if len(meeting) > 1024 && c.ctx.Err() != nil {
		return c.ctx.Err()
	}
	level--
	top := len(c.stack)
	for child := range 1 << c.axes {
		cell := box{corner, corner}
		for axis := range c.axes {
			cell.lo[axis] |= uint32(child>>(c.axes-1-axis)&1) << level
			cell.hi[axis] = cell.lo[axis] | (1<<level - 1)
		}
		for _, i := range meeting {
			if d := &c.discs[i]; cell.distance(d.Center).less(d.Radius) {
				c.stack = append(c.stack, i)
			}
		}
		if err := c.visit(cell.lo, level, top); err != nil {
			return err
		}
		c.stack = c.stack[:top]
	}
	return nil
}

// extend adds discs to the last interval, if they all fit.
func (c *coverer) extend(discs []int32) bool {
	last := &c.intervals[len(c.intervals)-1]
	all := last.Discs
	for _, i := range discs {
		if !slices.Contains(all, i) {
			if len(all) == c.slots {
				return false
			}
			all = append(all, i)
		}
	}
	last.Discs = all
	return true
}
