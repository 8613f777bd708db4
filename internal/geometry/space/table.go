package space

import (
	"context"
)

// A Query says which site a probe is looking for.
type Query struct {
	// Limit is the greatest squared distance at which a site counts.
	Limit Square
	// Any looks for a site of the least rank within the Limit. Otherwise all ranks are
	// equal, and it is the nearest site, or of equally near ones the first.
	Any bool
	// ByLine asks the Query of each line of sites, at the Limit and at any Nearer ones.
	ByLine bool
	Nearer []Square
}

// A Site is a candidate for a Query.
type Site struct {
	Vector
	Index int32
	Line  int32
	Rank  int64
}

// A Table is a list of rows under construction, such that each probe finds what it is
// looking for in its row. Rows may hold other sites too.
type Table struct {
	packer *packer
	filter *siteFilter
}

// tablePatience is bounded because it is slow to work out which sites a cell needs. More
// would save only 2% of the rows.
const tablePatience = 12

// slotsOfALine is about the most that one takes of a row which many share.
const slotsOfALine = 16

// NewTable returns a Table without sites.
func NewTable(domain Domain, q Query, size Size) *Table {
	f := &siteFilter{Query: q, slots: size.Slots}
	if q.ByLine {
		f.slots = min(size.Slots, slotsOfALine)
	}
	return &Table{newPacker(domain, size, f, tablePatience), f}
}

// Add adds the rows for the probes that have a key, which must be above the keys so
// far. Such a probe asks its Query of each of the lists, which are in order of line and then of rank.
// It returns ErrOverflow if the Size is too small.
func (t *Table) Add(ctx context.Context, key uint64, lists ...[]Site) error {
	t.filter.setLists(lists)
	return t.packer.pack(ctx, key, len(t.filter.sites))
}

// Rows returns the finished rows. Empty ones come first, to fill the Size.
func (t *Table) Rows() []Row { return t.packer.finish() }
