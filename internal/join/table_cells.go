package join

import (
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A maskedCell has a lane for each cell of a table.
type maskedCell struct {
	isShown bb.Bit
	count   bb.Int
	sums    bb.List[maskedSum]
}

func (c maskedCell) Map(f bb.Mapper) maskedCell {
	return maskedCell{c.isShown.Map(f), c.count.Map(f), c.sums.Map(f)}
}

// A maskedSum is that of one column in a cell. Only a mean has its number of values.
type maskedSum struct {
	isShown bb.Bit
	sum     bb.Int
	values  bb.Word
}

func (s maskedSum) Map(f bb.Mapper) maskedSum {
	return maskedSum{s.isShown.Map(f), s.sum.Map(f), s.values.Map(f)}
}

// blank adds any noise to the counts. It then makes zeros of each count below MinCount, and of each
// sum to which fewer than that have given a value.
func (s Search) blank(m bb.Machine, totals cellTotals) maskedCell {
	count := totals.count.Signed()
	if s.Epsilon != "" {
		count = s.counted.noise.add(m, s, totals.count)
	}
	return bb.Call(m, "blank", func(c *bb.Builder) (cell maskedCell) {
		isEnough := func(n bb.Int) bb.Bit {
			if s.MinCount == 0 {
				return bb.One()
			}
			return c.Not(c.Or(n.Negative(), c.Less(bb.Word(n), bb.Const(uint64(s.MinCount), 64))))
		}
		cell = bb.Mask(c, isEnough(count), maskedCell{isShown: bb.One(), count: count})
		for i, total := range totals.columns {
			sum := maskedSum{isShown: bb.One(), sum: bb.Int(total.sum)}
			if s.isMean(i) {
				sum.values = total.values
			}
			cell.sums = append(cell.sums, bb.Mask(c, isEnough(total.givers.Signed()), sum))
		}
		return cell
	})
}

// isMean reports whether one of the totals of the table is.
func (s Search) isMean(total int) bool { return total >= s.shapes[s.asker].Columns.Sums }

// revealCells shows a party each cell that is not blank.
func (s Search) revealCells(m bb.Machine, to bb.Party, cells maskedCell) func(cell int) Cell {
	count, width := cells.count, len(cells.count)
	if s.Epsilon == "" {
		count = count[:width-1] // only noise makes a count negative
	}
	counts := bb.Reveal(m, to, bb.Key(bb.Word(count), bb.Word{cells.isShown}))
	sums, values := make([][]uint64, len(cells.sums)), make([][]uint64, len(cells.sums))
	for i, total := range cells.sums {
		sums[i] = bb.Reveal(m, to, bb.Word(total.sum))
		values[i] = bb.Reveal(m, to, bb.Key(total.values, bb.Word{total.isShown}))
	}
	return func(lane int) Cell {
		cell := Cell{IsBlank: counts[lane]&1 == 0, Count: int(signed(counts[lane]>>1, width))}
		for i, total := range cells.sums {
			sum := Sum{Shifted: signed(sums[i][lane], len(total.sum)), Values: int(values[i][lane] >> 1)}
			sum.IsBlank = values[i][lane]&1 == 0 || s.isMean(i) && sum.Values == 0
			cell.Sums = append(cell.Sums, sum)
		}
		return cell
	}
}

// signed returns the number that the low bits of v are in two's complement.
func signed(v uint64, width int) int64 { return int64(v<<(64-width)) >> (64 - width) }
