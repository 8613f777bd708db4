// Package histogram counts masked items by their keys, and adds up their values.
package histogram

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Cells are what is counted into. They are public.
type Cells struct {
	// Number is at least 1.
	Number int
	// Key gives each cell's. The keys rise, from 1 or more, and fit the width of an Item's.
	Key func(cell int) uint64
	// MostItems bounds the count of one cell.
	MostItems int
}

// An Item counts for the cell that has its Key, or for none if that is 0. It has no other key.
type Item struct {
	Key bb.Word
	// Value is nil if there is nothing to add up.
	Value bb.Int
}

// Map implements blackbox.Record.
func (i Item) Map(f bb.Mapper) Item { return Item{i.Key.Map(f), i.Value.Map(f)} }

// A Total is that of a cell's items.
type Total struct {
	Count bb.Word
	Sum   bb.Int
}

// Map implements blackbox.Record.
func (t Total) Map(f bb.Mapper) Total { return Total{t.Count.Map(f), t.Sum.Map(f)} }

// Plus is the box that adds two totals of the same Cells.
func Plus(c *bb.Builder, a, b Total) Total {
	sum := c.Add(bb.Word(a.Sum), bb.Word(b.Sum))[:len(a.Sum)]
	return Total{c.Add(a.Count, b.Count)[:len(a.Count)], bb.Int(sum)}
}

func (h Cells) countBits() int { return bb.Width(h.MostItems + 1) }

// widen returns a value as wide as a Sum.
func (h Cells) widen(value bb.Int) bb.Int {
	if len(value) == 0 {
		return nil
	}
	wide := append(bb.Int(nil), value...)
	for range h.countBits() {
		wide = append(wide, value.Negative())
	}
	return wide
}

// Add returns a lane for each cell, with its Total.
//
// The numbers of cells and of items are public. With few cells, each item is held against
// all of them, and nothing is opened. Otherwise it is an algos.Sort of the items and the
// cells together, which opens comparisons of shuffled distinct keys.
func (h Cells) Add(m bb.Machine, items Item) Total {
	if h.areFew(items) {
		return h.addToEach(m, items)
	}
	return h.addSorted(m, items)
}

// BatchSize returns how many items to Add at a time. More would take more memory, and fewer
// more round trips.
func (h Cells) BatchSize(m bb.Machine) int {
	if bb.EngineOf(m).Mixed {
		return max(1<<20, h.Number)
	}
	return max(1<<18, h.Number)
}

// areFew weighs the gates that an item takes for each cell against those of its sort.
func (h Cells) areFew(items Item) bool {
	n := bb.Len(items)
	levels := bits.Len(uint(n))
	forEachCell := 4 + 3*len(items.Value)
	return n > 0 && h.Number*forEachCell <= levels*(levels+len(items.Key))
}

// addSorted sorts the cells' keys among the items', each before its equals. A cell's total
// is then the difference of the running totals at its key and at the next.
func (h Cells) addSorted(m bb.Machine, items Item) Total {
	end := h.Key(h.Number-1) + 1
	marks := Item{Value: bb.Zeros(items.Value, h.Number+1)}
	marks.Key = bb.Public(m, h.Number+1, bits.Len64(end), func(cell int) uint64 {
		if cell == h.Number {
			return end
		}
		return h.Key(cell)
	})
	sorted, sorting := algos.Sort(m, bb.Concat(m, marks, items), func(i Item) bb.Word { return i.Key })

	// A place counts the marks before it too, and both wrap round where they are cut.
	running := Total{Count: bb.Iota(m, bb.Len(sorted)).Resize(h.countBits())}
	if sums := h.widen(sorted.Value); sums != nil {
		running.Sum = bb.Int(algos.Scan(m, "add", bb.Word(sums), algos.Add(len(sums))))
	}
	atMarks := algos.Follow(m, sorting.Inverse(), running)
	from, to := bb.Slice(atMarks, 0, h.Number), bb.Slice(atMarks, 1, h.Number+1)
	return bb.Call(m, "count", func(c *bb.Builder) Total {
		count := c.Add(to.Count, c.Invert(from.Count)) // their difference, less one for the mark
		sum := c.Sub(bb.Word(to.Sum), bb.Word(from.Sum))
		return Total{count[:len(to.Count)], sum[:len(to.Sum)]}
	})
}

// mostBits bounds the bits of the items that are held against the cells at one time.
const mostBits = 1 << 23

// addToEach adds every item to every cell, as zeros where the keys differ.
func (h Cells) addToEach(m bb.Machine, items Item) Total {
	add := func(c *bb.Builder, a, b bb.List[Total]) bb.List[Total] {
		sums := make(bb.List[Total], len(a))
		for cell := range sums {
			sums[cell] = Plus(c, a[cell], b[cell])
		}
		return sums
	}
	n, step := bb.Len(items), mostBits/(h.Number*(1+len(items.Value)))
	var subtotals []bb.List[Total]
	for lo := 0; lo < n; lo += step {
		some := bb.Slice(items, lo, min(lo+step, n))
		shares := bb.Call(m, "count", func(c *bb.Builder) (shares bb.List[Total]) {
			for _, isOwn := range h.Matches(c, some.Key) {
				shares = append(shares, Total{bb.Word{isOwn}.Resize(h.countBits()), h.widen(bb.Mask(c, isOwn, some.Value))})
			}
			return shares
		})
		subtotals = append(subtotals, algos.Reduce(m, "add", shares, add))
	}
	return bb.Concat(m, algos.Reduce(m, "add", bb.Concat(m, subtotals...), add)...)
}

// Matches reports for each cell whether it has the key. Cells share the gates for the
// first bits that their keys have in common.
func (h Cells) Matches(c *bb.Builder, key bb.Word) []bb.Bit {
	matches, lastKey := make([]bb.Bit, h.Number), uint64(0)
	// agrees[i] says that the key agrees with the cell's from bit i up.
	agrees := append(make(bb.Word, len(key)), bb.One())
	for cell := range matches {
		own, differing := h.Key(cell), len(key)
		if cell > 0 {
			differing = bits.Len64(own ^ lastKey)
		}
		for i := differing - 1; i >= 0; i-- {
			agrees[i] = c.And(agrees[i+1], c.Xor(key[i], bb.Const(^own>>i, 1)[0]))
		}
		matches[cell], lastKey = agrees[0], own
	}
	return matches
}
