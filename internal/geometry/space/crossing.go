package space

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sort"
)

// A CrossingTable gives a line slots in a row only if one of its circles crosses that row, or runs
// along its border. So the slots grow with the root of the overlap, and not with the overlap.
//
// A line that has no slot in a row is in one band of all that row's probes. That is the After of its
// last Crossing, and the Before of its next. It starts and ends out of reach.
type CrossingTable struct {
	// Rows are keyed by CurveKey. The Points of one line are next to each other.
	Rows []Row
	// Crossings has one for each of the Points of each row.
	Crossings [][]Crossing
}

// A Band is the index of the first limit that a distance is within, or the number of limits if it is out of reach.
type Band uint8

// A Crossing is what one slot of a row says of its line. Unless it is the line's last slot there,
// both its bands are out of reach.
type Crossing struct {
	Line          int32
	Before, After Band
}

// A CrossingSize is the room in a CrossingTable.
type CrossingSize struct {
	Size
	// Covers is the most lines that reach a row without a slot in it.
	Covers int
}

// PlanCrossings returns the table of some sites, in order of their lines, at some rising limits.
// Empty rows come first, to fill the size. It returns ErrOverflow if that is too small.
func PlanCrossings(ctx context.Context, domain Domain, limits []Square, sites []Site, size CrossingSize) (*CrossingTable, error) {
	p := &crossingPlanner{ctx: ctx, domain: domain, filter: siteFilter{Query: Query{Limit: Infinite}, slots: slotsOfALine}}
	for _, limit := range limits {
		p.limits = append(p.limits, limit.Float()+0.5) // between whole squares
	}
	p.filter.setLists([][]Site{sites})
	p.rows = newCrossingRows(sites, Band(len(limits)), size)
	for i := range sites {
		p.stack = append(p.stack, int32(i))
	}
	for number := range domain.faces() {
		p.stack = p.stack[:len(sites)]
		if err := p.visit(domain.tileOf(number), p.stack, crossingPatience); err != nil {
			return nil, err
		}
	}
	return p.rows.finish(domain.curveEnd())
}

// crossingPatience is how many times a tile that would fit a row of its own is quartered, to fill
// the row before.
const crossingPatience = 3

// A crossingPlanner walks the tiles of the curve, and tells the rows how each line lies in each.
type crossingPlanner struct {
	ctx    context.Context
	domain Domain
	limits []float64
	filter siteFilter // has the sites, and finds those of a line that can be nearest
	rows   *crossingRows

	stack  []int32 // the candidates of each tile on the way down
	rivals []int32 // scratch space of look
	firsts []Band  // likewise: the first band in which each candidate reaches the tile
}

// visit adds the rows of a tile. The candidates are the sites that it may need, of the lines that
// may vary over it.
func (p *crossingPlanner) visit(t tile, candidates []int32, patience int) error {
	patch, hasVectors := p.domain.patchOf(t)
	if !hasVectors {
		return nil
	}
	bottom := len(p.stack)
	for sites := p.filter.sites; len(candidates) > 0; {
		n := 1
		for n < len(candidates) && sites[candidates[n]].Line == sites[candidates[0]].Line {
			n++
		}
		p.look(&patch, candidates[:n])
		candidates = candidates[n:]
	}
	varying, top := p.stack[bottom:], len(p.stack)
	if len(varying) <= p.rows.size.Slots {
		if p.rows.extend() {
			return nil
		}
		patience--
	}
	if t.levels == 0 || patience < 0 || len(varying) == 0 {
		return cmp.Or(p.ctx.Err(), p.rows.start(t.start, len(varying)))
	}
	for i := range uint32(4) {
		p.stack = p.stack[:top]
		if err := p.visit(p.domain.quarter(t, i), varying, patience); err != nil {
			return err
		}
	}
	return nil
}

// look finds how the line of some sites lies in a patch. If it varies there, it adds to the stack
// the sites that decide it.
func (p *crossingPlanner) look(patch *patch, sites []int32) {
	// The witness reaches all the patch, in the nearest band in which any site does.
	covered, reached, witness := p.rows.out, p.rows.out, noSite
	p.firsts = p.firsts[:0]
	for _, site := range sites {
		least, most := patch.distances(p.filter.sites[site].Vector)
		p.firsts = append(p.firsts, p.bandOf(least))
		reached = min(reached, p.firsts[len(p.firsts)-1])
		if band := p.bandOf(most); band < covered {
			covered, witness = band, site
		}
	}
	line := p.filter.sites[sites[0]].Line
	if reached == covered {
		p.rows.setSteady(line, covered, witness)
		return
	}

	p.rivals = p.rivals[:0]
	for i, site := range sites {
		if p.firsts[i] < covered || site == witness {
			p.rivals = append(p.rivals, site)
		}
	}
	bottom := len(p.stack)
	if len(p.rivals) == 1 {
		p.stack = append(p.stack, p.rivals[0])
	} else {
		p.stack = p.filter.appendNeeded(p.stack, patch.bounds, p.rivals)
	}
	p.rows.setVarying(line, slices.Clip(p.stack[bottom:]))
}

func (p *crossingPlanner) bandOf(square float64) Band {
	return Band(sort.SearchFloat64s(p.limits, square))
}

// A Covering is a line that reaches all of a row, in one band, and has no slot there.
type Covering struct {
	Line int32
	Band Band
}

// EachCovers yields the covers of each row in turn, given the band that is out of reach. The list
// is valid until the next.
func (t *CrossingTable) EachCovers(out Band) iter.Seq2[int, []Covering] {
	return func(yield func(int, []Covering) bool) {
		var covers []Covering
		places := map[int32]int{}
		for row, crossings := range t.Crossings {
			for _, c := range crossings {
				if c.Before < out {
					place, last := places[c.Line], covers[len(covers)-1]
					covers[place], places[last.Line] = last, place
					covers = covers[:len(covers)-1]
				}
			}
			if !yield(row, covers) {
				return
			}
			for _, c := range crossings {
				if c.After < out {
					covers, places[c.Line] = append(covers, Covering{c.Line, c.After}), len(covers)
				}
			}
		}
	}
}
