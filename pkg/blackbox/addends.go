package blackbox

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
)

// Addends are masked numbers as additive shares: each is the sum of the two parties' addends,
// modulo 2 to the power of its width. Every lane has a row of them, of the same widths.
//
// Adding them costs nothing, and neither does any method here but Words. A box cannot read them.
type Addends struct {
	lanes int
	// rows has this party's addends, and the numbers themselves on the clear machine. On a
	// machine without values its Numbers are nil.
	rows addend.Rows
	// If isWhole is set, the addends of the owner's peer are all zero. That is public.
	isWhole bool
	owner   Party
}

// InputAddends returns the owner's private numbers, each of at most 64 bits and cut to its width.
// Only a machine that plays the owner calls value.
func InputAddends(m Machine, owner Party, lanes int, widths []int, value func(lane, field int) uint64) Addends {
	a := newAddends(lanes, widths, m.core().backend != nil)
	a.isWhole, a.owner = true, owner
	m.core().log.step(Step{Op: "input", Name: owner.String(), Lanes: lanes, Width: a.rows.Bits()})
	for lane := 0; lane < lanes && m.Plays(owner); lane++ {
		for field := range widths {
			a.rows.Row(lane)[field] = value(lane, field)
		}
	}
	return a
}

// newAddends returns zeros.
func newAddends(lanes int, widths []int, hasValues bool) Addends {
	a := Addends{lanes: lanes, rows: addend.Rows{Widths: widths}}
	if hasValues {
		a.rows.Numbers = make([]uint64, lanes*len(widths))
	}
	return a
}

func (a Addends) hasValues() bool { return a.rows.Numbers != nil }

// zeros returns so many lanes of zeros, held as a is.
func (a Addends) zeros(lanes int) Addends {
	z := newAddends(lanes, a.rows.Widths, a.hasValues())
	z.isWhole, z.owner = a.isWhole, a.owner
	return z
}

// Len returns the number of lanes.
func (a Addends) Len() int { return a.lanes }

// Gather returns n lanes, of which lane i is lane from(i) of a, or zeros if a has no such
// lane. The rule must be public.
func (a Addends) Gather(n int, from func(lane int) int) Addends {
	out := a.zeros(n)
	for lane := 0; lane < n && a.hasValues(); lane++ {
		if source := from(lane); 0 <= source && source < a.lanes {
			copy(out.rows.Row(lane), a.rows.Row(source))
		}
	}
	return out
}

// Slice returns the lanes from lo up to hi, with zeros for those that a does not have.
func (a Addends) Slice(lo, hi int) Addends {
	return a.Gather(hi-lo, func(lane int) int { return lo + lane })
}

// ConcatAddends returns the lanes of all the parts in turn. There is at least one.
func ConcatAddends(parts ...Addends) Addends {
	lanes, hasValues := 0, true
	for _, part := range parts {
		lanes, hasValues = lanes+part.lanes, hasValues && part.hasValues()
	}
	out := newAddends(lanes, parts[0].rows.Widths, hasValues)
	for rest := out.rows.Numbers; len(rest) > 0; parts = parts[1:] {
		rest = rest[copy(rest, parts[0].rows.Numbers):]
	}
	return out
}

// Beside returns in each lane the row of a followed by that of b.
func (a Addends) Beside(b Addends) Addends {
	out := newAddends(a.lanes, slices.Concat(a.rows.Widths, b.rows.Widths), a.hasValues() && b.hasValues())
	for lane := 0; lane < a.lanes && out.hasValues(); lane++ {
		row := out.rows.Row(lane)
		copy(row[copy(row, a.rows.Row(lane)):], b.rows.Row(lane))
	}
	return out
}

// Fold lays each run of k lanes side by side in one lane. The lanes are a multiple of k.
func (a Addends) Fold(k int) Addends {
	a.lanes, a.rows.Widths = a.lanes/k, slices.Repeat(a.rows.Widths, k)
	return a
}

// Unfold undoes Fold.
func (a Addends) Unfold(k int) Addends {
	a.lanes, a.rows.Widths = a.lanes*k, a.rows.Widths[:len(a.rows.Widths)/k]
	return a
}

// Plus returns a + b, number by number.
func (a Addends) Plus(b Addends) Addends { return a.plusTimes(b, 1) }

// Minus returns a - b, number by number.
func (a Addends) Minus(b Addends) Addends { return a.plusTimes(b, ^uint64(0)) }

func (a Addends) plusTimes(b Addends, factor uint64) Addends {
	if a.lanes != b.lanes || !slices.Equal(a.rows.Widths, b.rows.Widths) {
		panic("blackbox: addends of different shapes")
	}
	out := newAddends(a.lanes, a.rows.Widths, a.hasValues() && b.hasValues())
	for i := range out.rows.Numbers {
		out.rows.Numbers[i] = a.rows.Numbers[i] + factor*b.rows.Numbers[i]
	}
	return out
}

// RunningSum returns in each lane the sum of all lanes up to and including it.
func (a Addends) RunningSum() Addends {
	out, fields := a.Slice(0, a.lanes), len(a.rows.Widths)
	for i := fields; i < len(out.rows.Numbers); i++ {
		out.rows.Numbers[i] += out.rows.Numbers[i-fields]
	}
	return out
}

// Words returns the numbers as words, for boxes to read. It costs an AND gate a bit.
func (a Addends) Words(m Machine) List[Word] {
	core := m.core()
	addendsOf := func(p Party, field int) Word {
		width, isHeld := a.rows.Widths[field], core.holdsShares(p)
		return core.input(p, a.lanes, width, func(lane int) uint64 {
			if !isHeld {
				return 0
			}
			return a.rows.Row(lane)[field] & (^uint64(0) >> (64 - width))
		})
	}
	return Call(m, "add", func(c *Builder) (words List[Word]) {
		for field, width := range a.rows.Widths {
			words = append(words, c.Add(addendsOf(Alice, field), addendsOf(Bob, field))[:width])
		}
		return words
	})
}

// holdsShares reports whether the shares that m holds are those of p. The clear machine holds
// whole values, which count as Alice's shares beside zeros for Bob's.
func (m *machine) holdsShares(p Party) bool { return m.Plays(p) && (p == Alice || !m.Plays(Alice)) }
