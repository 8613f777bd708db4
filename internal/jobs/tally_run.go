package jobs

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/histogram"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// amountBits is the width of an Amount.
const amountBits = 32

// A tableSize is the public size of a table. Its cells are by line, then band, then group.
type tableSize struct{ lines, bands, groups int }

func (l tableSize) cells() int { return l.lines * l.bands * l.groups }

func (l tableSize) check() error {
	if l.cells() <= maxCells {
		return nil
	}
	return problem.OverLimit("the table would have %s cells, and the most is %s", units.Count(l.cells()), units.Count(maxCells)).
		Hint("use fewer lines, distances or groups, or a smaller --pad-lines")
}

// indexBits is the width of an index below n. One that can only be 0 has none.
func indexBits(n int) int { return bits.Len(uint(max(n-1, 0))) }

// key is the word that a hit and a group make for a cell.
func (l tableSize) key(cell int) uint64 {
	line, band, group := cell/(l.bands*l.groups), cell/l.groups%l.bands, cell%l.groups
	return uint64(((line+1)<<indexBits(l.bands)|band)<<indexBits(l.groups) | group)
}

// A countedPoint is what a point brings to the table.
type countedPoint struct {
	hits   bb.List[hit]
	group  bb.Word
	amount bb.Int
}

func (p countedPoint) Map(f bb.Mapper) countedPoint {
	return countedPoint{p.hits.Map(f), p.group.Map(f), p.amount.Map(f)}
}

// run matches the points with lines, adds up the hits by cell, and blanks the small cells.
// Which point counted where stays masked, and so does a blanked cell. Only the sites' side
// is shown anything: the table, and the names of the groups.
func (t *tallyTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	sites, counted := hasSites(t.Settings), isCounted(t.Settings)
	columns := shapes[counted].columns
	table := tableSize{shapes[sites].lines, t.bands(), max(columns.groups, 1)}
	if m.Fail(table.check()); m.Err() != nil {
		return outcomes
	}

	hits, recordIn := t.match(m, shapes)
	cells := histogram.Cells{Number: table.cells(), Key: table.key, MostItems: shapes[counted].size}
	totals := table.addUp(m, cells, t.maskPoints(m, shapes[counted], hits, recordIn))
	cell := t.revealCells(m, totals)
	name := revealIDs(m, sites, inputIDs(m, counted, columns.groups, func(group int) []byte { return []byte(t.groups.names[group]) }))
	outcomes[sites] = func() (Result, error) { return Result{Table: t.layOut(columns, cell, name)}, nil }
	return outcomes
}

// maskPoints puts the group and the amount of each counted point beside its hits.
func (t *tallyTask) maskPoints(m bb.Machine, s shape, hits bb.List[hit], recordIn func(lane int) record.Record) countedPoint {
	counted, points := isCounted(t.Settings), countedPoint{hits: hits}
	if width := indexBits(s.columns.groups); width > 0 {
		points.group = bb.Input(m, counted, s.size, width, func(lane int) uint64 { return uint64(t.groups.places[recordIn(lane).Number]) })
	}
	if s.columns.hasSums {
		amounts := bb.Input(m, counted, s.size, amountBits, func(lane int) uint64 { return uint64(uint32(recordIn(lane).Amount)) })
		points.amount = bb.Int(amounts)
	}
	return points
}

// addUp returns the total of each cell. It takes a batch of the points at a time, so that
// its memory does not grow with their number.
func (l tableSize) addUp(m bb.Machine, cells histogram.Cells, points countedPoint) (totals histogram.Total) {
	n := bb.Len(points)
	step := max(1, cells.BatchSize(m)/min(len(points.hits), l.lines))
	for lo := 0; lo == 0 || lo < n && m.Err() == nil; lo += step {
		some := bb.Slice(points, lo, min(lo+step, n))
		if l.lines < len(some.hits) {
			some.hits = l.byLine(m, some.hits)
		}
		added := cells.Add(m, itemsOf(m, some))
		if lo > 0 {
			added = bb.Call(m, "add", func(c *bb.Builder) histogram.Total { return histogram.Plus(c, totals, added) })
		}
		totals = bb.Rest(m, added)
	}
	return totals
}

// byLine returns the same hits with one place for each line, for when that makes fewer. No
// line is hit twice, so an xor gathers them.
func (l tableSize) byLine(m bb.Machine, hits bb.List[hit]) bb.List[hit] {
	lines := histogram.Cells{Number: l.lines, Key: func(line int) uint64 { return uint64(line + 1) }}
	return bb.Rest(m, bb.Call(m, "by line", func(c *bb.Builder) bb.List[hit] {
		gathered := make(bb.List[hit], l.lines)
		for _, h := range hits {
			for line, isHit := range lines.Matches(c, h.line) {
				own := hit{bb.Const(lines.Key(line), len(h.line)), h.band}
				gathered[line] = bb.Xor(c, gathered[line], bb.Mask(c, isHit, own))
			}
		}
		return gathered
	}))
}

// itemsOf returns an item for each hit of each point.
func itemsOf(m bb.Machine, points countedPoint) histogram.Item {
	items := bb.Call(m, "cell", func(c *bb.Builder) (items bb.List[histogram.Item]) {
		for _, h := range points.hits {
			group := bb.Mask(c, c.Or(h.line...), points.group)
			items = append(items, histogram.Item{Key: bb.Key(h.line, h.band, group), Value: points.amount})
		}
		return items
	})
	return bb.Concat(m, bb.Rest(m, items)...)
}

// revealCells adds any noise to the counts, and shows the sites' side each cell whose count
// is then at least MinCount.
func (t *tallyTask) revealCells(m bb.Machine, totals histogram.Total) func(cell int) Cell {
	type cell = bb.Pair[bb.Int, bb.Int]
	all := bb.PairOf(totals.Count.Signed(), totals.Sum)
	if t.Noise != "" {
		all.A = t.noise.add(m, t.Settings, totals.Count)
	}
	isShown, shown := bb.Call(m, "blank", func(c *bb.Builder) bb.Pair[bb.Bit, cell] {
		isSmall := c.Or(all.A.Negative(), c.Less(bb.Word(all.A), bb.Const(uint64(t.MinCount), 64)))
		if t.MinCount == 0 {
			return bb.PairOf(bb.One(), all)
		}
		return bb.PairOf(c.Not(isSmall), bb.Mask(c, c.Not(isSmall), all))
	}).Split()
	count, sum := shown.Split()
	sites := hasSites(t.Settings)
	counts := bb.Reveal(m, sites, bb.Key(bb.Word(count), bb.Word{isShown}))
	var sums []uint64
	if len(sum) > 0 {
		sums = bb.Reveal(m, sites, bb.Word(sum))
	}
	return func(i int) Cell {
		cell := Cell{IsBlank: counts[i]&1 == 0, Count: int(signed(counts[i]>>1, len(count)))}
		if sums != nil {
			cell.Sum = signed(sums[i], len(sum))
		}
		return cell
	}
}

// signed returns the number that the low bits of v are in two's complement.
func signed(v uint64, width int) int64 { return int64(v<<(64-width)) >> (64 - width) }

// layOut makes the Table of what was revealed. Lines of padding are left out.
func (t *tallyTask) layOut(columns columns, cellAt func(int) Cell, name func(group int) string) *Table {
	table := &Table{IsSplit: columns.isSplit, HasSums: columns.hasSums, Decimals: columns.decimals}
	table.Margin, table.IsNoisy = Margin(t.Settings)
	for group := range columns.groups {
		table.Groups = append(table.Groups, name(group))
	}
	if t.Bands != nil {
		table.Bands = valuesOf(t.distances())
	}
	groups := columns.groups
	if !columns.isSplit {
		groups = 1
	}
	for i, line := range t.lines {
		for band := range t.bands() {
			for group := range groups {
				cell := cellAt((i*t.bands()+band)*groups + group)
				cell.Band, cell.Group = band, group
				line.Cells = append(line.Cells, cell)
			}
		}
		table.Lines = append(table.Lines, line)
	}
	return table
}
