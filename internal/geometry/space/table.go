package space

import (
	"context"
	"slices"
)

// A Domain is the vectors that a probe can have: those of a grid, or with a Radius
// only those that a point of the sphere about (Radius, Radius, Radius) rounds to.
type Domain struct {
	Axes, Bits int
	Radius     uint32
}

// meets reports whether b may hold a vector of d.
func (d Domain) meets(b *box) bool {
	if d.Radius == 0 {
		return true
	}
	r := uint64(d.Radius)
	center := Vector{d.Radius, d.Radius, d.Radius}
	return !(Square{Lo: (r + 1) * (r + 1)}).less(b.distance(center)) && !b.farthest(center).less(Square{Lo: (r - 1) * (r - 1)})
}

// A Query says which site a probe is looking for.
type Query struct {
	// Limit is the greatest squared distance at which a site counts.
	Limit Square
	// Any looks for a site of the least rank within the Limit. Otherwise all ranks are
	// equal, and it is the nearest site, or of equally near ones the first.
	Any bool
}

// A Site is a candidate for a Query.
type Site struct {
	Vector
	Index int32
	Rank  int64
}

// A Row serves the probes from its Key and Start on, up to those of the next Row. Keys
// count before the Morton order.
type Row struct {
	Key   uint64
	Start Vector
	Sites []int32 // in ascending order
}

// A Table is a list of rows under construction, such that each probe finds what it is
// looking for in its row. Rows may hold other sites too.
type Table struct {
	Domain
	Query
	// Slots is the most sites in a row, and Room the most rows.
	Slots, Room int
	Rows        []Row

	ctx    context.Context
	key    uint64
	sites  []Site
	ends   []int32     // where each list of sites ends
	stack  []int32     // the sites that matter in each cell on the way down
	rivals []contender // scratch space of prune
	visits int
}

// patience is how many times a cell that fits a row is halved, to fill the row before.
const patience = 5

// Add adds the rows for the probes that have a key, which must be above the keys so
// far. Such a probe asks its Query of each of the lists, which are in order of rank.
// It returns ErrOverflow if the Room runs out.
func (t *Table) Add(ctx context.Context, key uint64, lists ...[]Site) error {
	if len(t.Rows) == 0 {
		t.Rows = []Row{{}}
	}
	t.ctx, t.key, t.sites, t.ends, t.stack = ctx, key, t.sites[:0], t.ends[:0], t.stack[:0]
	for _, list := range lists {
		t.sites = append(t.sites, list...)
		t.ends = append(t.ends, int32(len(t.sites)))
	}
	for i := range t.sites {
		t.stack = append(t.stack, int32(i))
	}
	var all box
	for axis := range t.Axes {
		all.hi[axis] = uint32(uint64(1)<<t.Bits - 1)
	}
	return t.visit(all, t.Axes*t.Bits, t.stack, patience)
}

// visit adds the rows of a cell that spans so many bits of the Morton order. Its
// candidates hold all sites that matter in it.
func (t *Table) visit(cell box, bits int, candidates []int32, tries int) error {
	if t.visits++; t.visits%256 == 0 || len(candidates) > 1024 {
		if err := t.ctx.Err(); err != nil {
			return err
		}
	}
	if !t.meets(&cell) {
		return nil
	}
	top := len(t.stack)
	defer func() { t.stack = t.stack[:top] }()
	candidates = t.prune(&cell, candidates)
	if t.extend(candidates) {
		return nil
	}
	if len(candidates) <= t.Slots {
		tries--
	}
	if bits == 0 || tries < 0 {
		if len(t.Rows) == t.Room {
			return ErrOverflow
		}
		if t.Rows = append(t.Rows, Row{Key: t.key, Start: cell.lo}); !t.extend(candidates) {
			return ErrOverflow
		}
		return nil
	}
	bits--
	axis, half := t.Axes-1-bits%t.Axes, uint32(1)<<(bits/t.Axes)
	low, high := cell, cell
	low.hi[axis], high.lo[axis] = cell.hi[axis]-half, cell.lo[axis]+half
	if err := t.visit(low, bits, candidates, tries); err != nil {
		return err
	}
	return t.visit(high, bits, candidates, tries)
}

// extend adds candidates to the last row, if they all fit.
func (t *Table) extend(candidates []int32) bool {
	if len(candidates) > t.Slots {
		return false
	}
	last := &t.Rows[len(t.Rows)-1]
	all := last.Sites
	for _, i := range candidates {
		if index := t.sites[i].Index; !slices.Contains(all, index) {
			if len(all) == t.Slots {
				return false
			}
			all = append(all, index)
		}
	}
	if len(all) > len(last.Sites) {
		slices.Sort(all)
		last.Sites = all
	}
	return true
}
