package space

import (
	"context"
	"errors"
	"slices"
)

// A Domain is the vectors that a probe can have: those of a grid, or with a Globe
// only those that a point of it rounds to.
type Domain struct {
	Axes, Bits int
	Globe      Globe
}

// whole returns the cell that is all of the grid.
func (d Domain) whole() (grid box) {
	for axis := range d.Axes {
		grid.hi[axis] = uint32(uint64(1)<<d.Bits - 1)
	}
	return grid
}

// halves splits a cell that spans so many bits of the Morton order. The highest of those is
// the one that tells its halves apart.
func (b *box) halves(axes, bits int) (low, high box) {
	top := bits - 1
	axis, side := axes-1-top%axes, uint32(1)<<(top/axes)
	low, high = *b, *b
	low.hi[axis] -= side
	high.lo[axis] += side
	return low, high
}

// meets reports whether b may hold a vector of d.
func (d Domain) meets(b *box) bool { return !d.Globe.Exists() || d.Globe.meets(b) }

// A Row serves the probes from its Key and Start on, up to those of the next Row. Keys
// count before the Morton order.
type Row struct {
	Key    uint64
	Start  Vector
	Points []int32 // the indices of those that its probes may need
}

// A Size is the room in a list of rows.
type Size struct {
	Rows  int
	Slots int // the most points in a row
}

// ErrOverflow reports that the rows do not fit their Size.
var ErrOverflow = errors.New("space: the rows do not fit their size")

// A filter is a list of candidates for the rows, and knows where each is needed.
type filter interface {
	// appendNeeded appends to list those candidates that a probe in the cell may need.
	appendNeeded(list []int32, cell box, candidates []int32) []int32
	// point returns the index that stands for a candidate in a Row.
	point(candidate int32) int32
}

// A packer cuts the Morton order into rows. It walks the cells of the grid in order, and
// adds the points that each needs to the last row. Where they do not fit, it halves the
// cell, and in the end starts a new row.
type packer struct {
	domain Domain
	size   Size
	filter filter
	// patience is how many times a cell that would fit a row of its own is halved, to
	// fill the row before. More takes longer, and gives fewer rows.
	patience int

	rows   []Row
	stack  []int32 // the candidates of each cell on the way down
	visits int
}

func newPacker(domain Domain, size Size, f filter, patience int) *packer {
	return &packer{domain: domain, size: size, filter: f, patience: patience, rows: []Row{{}}}
}

// pack adds the rows for the probes that have a key, which must be above the keys so far.
// The filter's candidates are the numbers below n.
func (p *packer) pack(ctx context.Context, key uint64, n int) error {
	p.stack = p.stack[:0]
	for i := range n {
		p.stack = append(p.stack, int32(i))
	}
	grid := p.domain.whole()
	return p.visit(ctx, key, &grid, p.domain.Axes*p.domain.Bits, p.stack, p.patience)
}

// visit adds the rows of a cell that spans so many bits of the Morton order. The
// candidates include all that it needs.
func (p *packer) visit(ctx context.Context, key uint64, cell *box, bits int, candidates []int32, patience int) error {
	p.visits++
	if p.visits%256 == 0 || len(candidates) > 1024 {
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if !p.domain.meets(cell) {
		return nil
	}
	bottom := len(p.stack)
	p.stack = p.filter.appendNeeded(p.stack, *cell, candidates)
	needed, top := p.stack[bottom:], len(p.stack)
	if p.extend(needed) {
		return nil
	}
	if len(needed) <= p.size.Slots {
		patience--
	}
	if bits == 0 || patience < 0 {
		return p.startRow(Row{Key: key, Start: cell.lo}, needed)
	}

	low, high := cell.halves(p.domain.Axes, bits)
	if err := p.visit(ctx, key, &low, bits-1, needed, patience); err != nil {
		return err
	}
	p.stack = p.stack[:top]
	return p.visit(ctx, key, &high, bits-1, needed, patience)
}

// startRow adds a row that holds some candidates.
func (p *packer) startRow(row Row, candidates []int32) error {
	if len(p.rows) == p.size.Rows {
		return ErrOverflow
	}
	row.Points = make([]int32, 0, p.size.Slots)
	p.rows = append(p.rows, row)
	if !p.extend(candidates) {
		return ErrOverflow
	}
	return nil
}

// extend adds candidates to the last row, if they all fit.
func (p *packer) extend(candidates []int32) bool {
	if len(candidates) > p.size.Slots {
		return false
	}
	last := &p.rows[len(p.rows)-1]
	points := last.Points
	for _, candidate := range candidates {
		point := p.filter.point(candidate)
		if slices.Contains(points, point) {
			continue
		}
		if len(points) == p.size.Slots {
			return false
		}
		points = append(points, point)
	}
	last.Points = points
	return true
}

// finish returns the rows, with empty ones to fill the Size. Those go first, because a
// probe is matched with the last of the rows that have equal starts.
func (p *packer) finish() []Row {
	for _, row := range p.rows {
		slices.Sort(row.Points)
	}
	padding := make([]Row, p.size.Rows-len(p.rows), p.size.Rows)
	return append(padding, p.rows...)
}
