package join

import (
	"iter"
	"slices"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Counts gives either party a Table: for each line, how many of the asker's points count for it,
// and perhaps their sums and means, along each axis.
var Counts = &Output{
	Name: "table", Wants: Wants{Lines: true}, ofPoints: tableDisclosure, ofSites: sitesDisclosure, make: Search.makeTable,
}

// makeTable adds up the points by cell. Which point counted where stays masked, and so does a cell
// that is blanked. All that is shown is the table, with its labels.
func (s Search) makeTable(m bb.Machine) revealer {
	columns := s.shapes[s.asker].Columns
	size := s.tableSize(s.shapes[s.asker.Peer()].Lines, columns)
	cells := s.blank(m, s.addUp(m, size))
	return func(to bb.Party) Outcome {
		cellAt, lines, totals := s.revealCells(m, to, cells), s.revealLines(m, to), s.revealTotals(m, to)
		var labels []func() []Axis
		for _, a := range axes {
			labels = append(labels, a.reveal(s, m, to))
		}
		return func() Result {
			table := &Table{Totals: totals(), Decimals: columns.Decimals, IsDistinct: columns.IsDistinct}
			table.Margin, table.IsNoisy = s.Margin(columns)
			for _, axesOf := range labels {
				table.Axes = append(table.Axes, axesOf()...)
			}
			table.Groups = combinations(table.Axes[len(table.Axes)-columns.Splits:])
			for place, line := range lines {
				table.addLine(line, func(index int) Cell { return cellAt(place*size.cellsOfALine() + index) })
			}
			return Result{Table: table}
		}
	}
}

// revealLines yields the lines that a party gets, without their cells, each after its place among
// those that are revealed. Lines of padding are left out.
func (s Search) revealLines(m bb.Machine, to bb.Party) iter.Seq2[int, Line] {
	if to == s.asker {
		lines := s.lines.revealIDs(m, to.Peer(), s.shapes[to.Peer()])
		return func(yield func(int, Line) bool) { slices.All(lines())(yield) }
	}
	return func(yield func(int, Line) bool) {
		for i, line := range s.lines.all {
			if !yield(s.lines.placeOf(i), line) {
				return
			}
		}
	}
}

func (s Search) revealTotals(m bb.Machine, to bb.Party) func() []Total {
	columns, own := s.shapes[s.asker].Columns, s.counted.own
	sums := s.tellHeadings(m, to, "sum", columns.Sums, func(i int) string { return own.Sums[i] })
	means := s.tellHeadings(m, to, "mean", columns.Means, func(i int) string { return own.Means[i] })
	return func() (totals []Total) {
		for i := range columns.Sums {
			totals = append(totals, Total{Name: sums(i)})
		}
		for i := range columns.Means {
			totals = append(totals, Total{Name: means(i), IsMean: true})
		}
		return totals
	}
}

// combinations names those of the labels of some axes, the first varying slowest.
func combinations(splits []Axis) (names []string) {
	for i, split := range splits {
		if i == 0 {
			names = split.Labels
			continue
		}
		var longer []string
		for _, name := range names {
			for _, label := range split.Labels {
				longer = append(longer, name+", "+label)
			}
		}
		names = longer
	}
	return names
}

func (t *Table) addLine(line Line, cellAt func(index int) Cell) {
	cells := 1
	for _, a := range t.Axes {
		cells *= len(a.Labels)
	}
	for index := range cells {
		cell := cellAt(index)
		cell.Group = index % max(len(t.Groups), 1) // groups vary fastest
		line.Cells, line.Count = append(line.Cells, cell), line.Count+cell.Count
	}
	t.Lines = append(t.Lines, line)
}
