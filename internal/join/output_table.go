package join

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Counts gives the sites' side a Table: for each line, how many of the peer's points count for it,
// and perhaps their sum, along each axis.
var Counts = &Output{Name: "table", Wants: Wants{Lines: true}, ofPoints: tableDisclosure, make: Search.makeTable}

// amountBits is the width of an Amount, with its sign.
const amountBits = record.AmountBits + 1

// makeTable adds up the points by cell. Which point counted where stays masked, and so does a cell
// that is blanked. All that is shown is the table, with its labels.
func (s Search) makeTable(m bb.Machine) revealer {
	counted := s.shapes[s.asker]
	size := s.tableSize(s.shapes[s.asker.Peer()].Lines, counted.Columns)
	totals := s.addUp(m, size).Words(m)
	return func(to bb.Party) Outcome {
		cellAt := s.revealCells(m, to, totals)
		var labels []func() *Axis
		for _, a := range axes {
			labels = append(labels, a.reveal(s, m))
		}
		return func() Result { return Result{Table: s.layOut(counted.Columns, labels, cellAt)} }
	}
}

// addUp returns a lane for each cell, with its count and any sum.
func (s Search) addUp(m bb.Machine, size tableSize) bb.Addends {
	points := s.countedPoints(size)
	byHits := func(m bb.Machine) bb.Addends { return points.AddUp(m, size.kinds(), size.keysOf(s.Find(m))) }
	a, hasOwnWays := s.matcher.(adder)
	if !hasOwnWays {
		return byHits(m)
	}
	return a.addUp(m, s.shapes, points, byHits)
}

func (s Search) countedPoints(size tableSize) histogram.Points {
	counted := s.shapes[s.asker]
	countBits := bb.Width(counted.Size + 1)
	points := histogram.Points{Owner: s.asker, Lanes: counted.Size, Groups: size.groups(), Widths: []int{countBits}}
	if counted.Columns.HasSums {
		points.Widths = append(points.Widths, countBits+amountBits)
	}
	points.Group = func(lane int) int {
		point, _ := s.Point(lane)
		return size.groupOf(s.Join, point)
	}
	points.Value = func(lane, total int) uint64 {
		switch point, isReal := s.Point(lane); {
		case !isReal:
			return 0
		case total == 0:
			return 1
		default:
			return uint64(point.Amount)
		}
	}
	return points
}

// revealCells adds any noise to the counts, and shows the sites' side each cell whose count
// is then at least MinCount.
func (j *Join) revealCells(m bb.Machine, sites bb.Party, totals bb.List[bb.Word]) func(cell int) Cell {
	type cell = bb.Pair[bb.Int, bb.Int]
	all := bb.PairOf(totals[0].Signed(), bb.Int(slices.Concat(totals[1:]...)))
	if j.Epsilon != "" {
		all.A = j.counted.noise.add(m, j.Question, sites.Peer(), totals[0])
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
