package join

import (
	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Counts gives the sites' side a Table: for each line, how many of the peer's points count for it,
// and perhaps their sum, along each axis.
var Counts = &Output{Name: "table", Wants: Wants{Lines: true}, ofPoints: tableDisclosure, reveal: (*Join).revealTable}

// amountBits is the width of an Amount.
const amountBits = 32

// A countedPoint is what a point brings to the table.
type countedPoint struct {
	hits    bb.List[cellHit]
	indices bb.Word // along the axes of a point
	amount  bb.Int
}

func (p countedPoint) Map(f bb.Mapper) countedPoint {
	return countedPoint{p.hits.Map(f), p.indices.Map(f), p.amount.Map(f)}
}

// A cellHit is a line that a point counts for, with its indices along the axes of a hit.
type cellHit struct{ line, indices bb.Word }

func (h cellHit) Map(f bb.Mapper) cellHit { return cellHit{h.line.Map(f), h.indices.Map(f)} }

// revealTable adds up the hits by cell, and blanks the small cells. Which point counted where
// stays masked, and so does a blanked cell. All that is shown is the table, with its labels.
func (j *Join) revealTable(m bb.Machine, to bb.Party, found Found) Outcome {
	counted := found.shapes[found.asker]
	size := j.tableSize(found.shapes[to].Lines, counted.Columns)
	cells := histogram.Cells{Number: size.cells(), Key: size.key, MostItems: counted.Size}
	cellAt := j.revealCells(m, to, size.addUp(m, cells, j.maskPoints(m, size, found)))
	var labels []func() *Axis
	for _, a := range axes {
		labels = append(labels, a.reveal(j, m, found))
	}
	return func() Result { return Result{Table: j.layOut(counted.Columns, labels, cellAt)} }
}

// maskPoints puts the indices and the amount of each counted point beside its hits.
func (j *Join) maskPoints(m bb.Machine, size tableSize, found Found) countedPoint {
	counted := found.shapes[found.asker]
	input := func(width int, of func(record.Record) uint64) bb.Word {
		return bb.Input(m, found.asker, counted.Size, width, func(lane int) uint64 {
			point, _ := found.Point(lane)
			return of(point)
		})
	}
	points := countedPoint{hits: make(bb.List[cellHit], len(found.Hits))}
	for h, hit := range found.Hits {
		points.hits[h].line = hit.Line
	}
	for i, a := range axes {
		switch width := indexBits(size.labels[i]); {
		case width == 0:
		case a.ofPoint != nil:
			points.indices = bb.Key(points.indices, input(width, func(r record.Record) uint64 { return uint64(a.ofPoint(j, r)) }))
		default:
			for h, hit := range found.Hits {
				points.hits[h].indices = bb.Key(points.hits[h].indices, a.ofHit(hit))
			}
		}
	}
	if counted.Columns.HasSums {
		points.amount = bb.Int(input(amountBits, func(r record.Record) uint64 { return uint64(uint32(r.Amount)) }))
	}
	return points
}

// addUp returns the total of each cell. It takes a batch of the points at a time, so that
// its memory does not grow with their number.
func (t tableSize) addUp(m bb.Machine, cells histogram.Cells, points countedPoint) (totals histogram.Total) {
	n := bb.Len(points)
	step := max(1, cells.BatchSize(m)/min(len(points.hits), t.lines))
	for lo := 0; lo == 0 || lo < n && m.Err() == nil; lo += step {
		some := bb.Slice(points, lo, min(lo+step, n))
		if t.lines < len(some.hits) {
			some.hits = t.byLine(m, some.hits)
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
func (t tableSize) byLine(m bb.Machine, hits bb.List[cellHit]) bb.List[cellHit] {
	lines := histogram.Cells{Number: t.lines, Key: func(line int) uint64 { return uint64(line + 1) }}
	return bb.Rest(m, bb.Call(m, "by line", func(c *bb.Builder) bb.List[cellHit] {
		gathered := make(bb.List[cellHit], t.lines)
		for _, h := range hits {
			for line, isHit := range lines.Matches(c, h.line) {
				own := cellHit{bb.Const(lines.Key(line), len(h.line)), h.indices}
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
			ofPoint := bb.Mask(c, c.Or(h.line...), points.indices)
			items = append(items, histogram.Item{Key: bb.Key(h.line, h.indices, ofPoint), Value: points.amount})
		}
		return items
	})
	if len(items) == 1 {
		return items[0] // they take little memory, and waking them would cost traffic
	}
	return bb.Concat(m, bb.Rest(m, items)...)
}

// revealCells adds any noise to the counts, and shows the sites' side each cell whose count
// is then at least MinCount.
func (j *Join) revealCells(m bb.Machine, sites bb.Party, totals histogram.Total) func(cell int) Cell {
	type cell = bb.Pair[bb.Int, bb.Int]
	all := bb.PairOf(totals.Count.Signed(), totals.Sum)
	if j.Epsilon != "" {
		all.A = j.counted.noise.add(m, j.Question, sites.Peer(), totals.Count)
	}
	isShown, shown := bb.Call(m, "blank", func(c *bb.Builder) bb.Pair[bb.Bit, cell] {
		isSmall := c.Or(all.A.Negative(), c.Less(bb.Word(all.A), bb.Const(uint64(j.MinCount), 64)))
		if j.MinCount == 0 {
			return bb.PairOf(bb.One(), all)
		}
		return bb.PairOf(c.Not(isSmall), bb.Mask(c, c.Not(isSmall), all))
	}).Split()
	count, sum := shown.Split()
	signBit := len(count) - 1
	if j.Epsilon == "" {
		count = count[:signBit] // only noise makes a count negative
	}
	counts := bb.Reveal(m, sites, bb.Key(bb.Word(count), bb.Word{isShown}))
	var sums []uint64
	if len(sum) > 0 {
		sums = bb.Reveal(m, sites, bb.Word(sum))
	}
	return func(i int) Cell {
		cell := Cell{IsBlank: counts[i]&1 == 0, Count: int(signed(counts[i]>>1, signBit+1))}
		if sums != nil {
			cell.Sum = signed(sums[i], len(sum))
		}
		return cell
	}
}

// signed returns the number that the low bits of v are in two's complement.
func signed(v uint64, width int) int64 { return int64(v<<(64-width)) >> (64 - width) }

// layOut makes the Table of what was revealed. Lines of padding are left out.
func (j *Join) layOut(columns disclosure.Columns, labels []func() *Axis, cellAt func(int) Cell) *Table {
	table := &Table{HasSums: columns.HasSums, Decimals: columns.Decimals}
	table.Margin, table.IsNoisy = j.Margin()
	cellsOfALine := 1
	for _, axisOf := range labels {
		if a := axisOf(); a != nil {
			table.Axes, cellsOfALine = append(table.Axes, *a), cellsOfALine*len(a.Labels)
			if a.Name == groupColumn {
				table.Groups = a.Labels
			}
		}
	}
	for i, line := range j.lines.all {
		for index := range cellsOfALine {
			cell := cellAt(i*cellsOfALine + index)
			cell.Group = index % max(len(table.Groups), 1) // groups vary fastest
			line.Cells, line.Count = append(line.Cells, cell), line.Count+cell.Count
		}
		table.Lines = append(table.Lines, line)
	}
	return table
}
