package space

import "context"

// An Overlap bounds how many lines of sites are in reach of one probe. It halves the grid
// wherever more lines reach a cell than the bound so far.
type Overlap struct {
	// Most is the bound. It is never too low. It can be too high where the search was cut
	// short, or where a probe asks several lists.
	Most int

	domain     Domain
	filter     *siteFilter
	visitsLeft int
}

// NewOverlap returns one without sites, whose bound starts at least.
func NewOverlap(domain Domain, limit Square, least int) *Overlap {
	const spareVisits = 1 << 20
	filter := &siteFilter{Query: Query{Limit: limit, Any: true, ByLine: true}, slots: slotsOfALine}
	return &Overlap{Most: least, domain: domain, filter: filter, visitsLeft: spareVisits}
}

// Add raises the bound for the probes of one key, as [Table.Add] takes their lists.
func (o *Overlap) Add(ctx context.Context, _ uint64, lists ...[]Site) error {
	const visitsForEachSite = 500
	o.filter.setLists(lists)
	candidates := make([]int32, len(o.filter.sites))
	for i := range candidates {
		candidates[i] = int32(i)
	}
	o.visitsLeft += visitsForEachSite * len(candidates)
	o.visit(ctx, o.domain.whole(), o.domain.Axes*o.domain.Bits, candidates)
	return ctx.Err()
}

func (o *Overlap) visit(ctx context.Context, cell box, bits int, candidates []int32) {
	if o.visitsLeft--; !o.domain.meets(&cell) || ctx.Err() != nil {
		return
	}
	needed := o.filter.appendNeeded(nil, cell, candidates)
	if len(needed) <= o.Most {
		return
	}
	lines := map[int32]bool{}
	for _, i := range needed {
		lines[o.filter.sites[i].Line] = true
	}
	if len(lines) <= o.Most || bits == 0 || o.visitsLeft < 0 {
		o.Most = max(o.Most, len(lines))
		return
	}
	low, high := cell.halves(o.domain.Axes, bits)
	o.visit(ctx, low, bits-1, needed)
	o.visit(ctx, high, bits-1, needed)
}
