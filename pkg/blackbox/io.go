package blackbox

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// Input returns a batch of the owner's private numbers, of at most 64 bits. Only
// a machine that plays the owner calls value.
func Input(m Machine, owner Party, lanes, width int, value func(lane int) uint64) Word {
	m.core().log.step(Step{Op: "input", Name: owner.String(), Lanes: lanes, Width: width})
	return m.core().input(owner, lanes, width, value)
}

// InputBit is Input for a single bit.
func InputBit(m Machine, owner Party, lanes int, value func(lane int) bool) Bit {
	return Input(m, owner, lanes, 1, numeric(value))[0]
}

// InputInt is Input for signed numbers of up to 128 bits, which it cuts to the width. Its type
// keeps it to this module.
func InputInt(m Machine, owner Party, lanes, width int, value func(lane int) int128.Int) Int {
	m.core().log.step(Step{Op: "input", Name: owner.String(), Lanes: lanes, Width: width})
	return Int(m.core().inputWide(owner, lanes, width, value))
}

func (m *machine) inputWide(owner Party, lanes, width int, value func(lane int) int128.Int) Word {
	w := m.input(owner, lanes, 64, func(lane int) uint64 { return value(lane).Lo })
	if width > 64 {
		w = Key(m.input(owner, lanes, 64, func(lane int) uint64 { return uint64(value(lane).Hi) }), w)
	}
	return w.Resize(width)
}

// Public returns a batch of numbers that both parties know, of at most 64 bits.
func Public(m Machine, lanes, width int, value func(lane int) uint64) Word {
	return m.core().input(Alice, lanes, width, value)
}

// PublicBit is Public for a single bit.
func PublicBit(m Machine, lanes int, value func(lane int) bool) Bit {
	return Public(m, lanes, 1, numeric(value))[0]
}

// Iota returns the batch 0, 1, ..., lanes-1.
func Iota(m Machine, lanes int) Word {
	return Public(m, lanes, Width(lanes), func(i int) uint64 { return uint64(i) })
}

func numeric(value func(int) bool) func(int) uint64 {
	return func(i int) (v uint64) {
		if value(i) {
			v = 1
		}
		return v
	}
}

// input makes shares without traffic: the owner's is the value, the peer's zero.
func (m *machine) input(owner Party, lanes, width int, value func(int) uint64) Word {
	checkWidth(width)
	var shares []column.Bits
	if m.Plays(owner) {
		shares = column.Split(lanes, width, func(i int) uint64 {
			v := value(i)
			if v>>width != 0 {
				panic("blackbox: an input is wider than its word")
			}
			return v
		})
	}
	w := make(Word, width)
	for j := range w {
		c := &column.Column{Lanes: lanes, Form: column.Known}
		if owner == Bob {
			c.Form = column.Shared
		}
		if shares != nil {
			c.Bits = shares[j]
		} else if m.backend != nil {
			c.Bits = column.NewBits(lanes)
		}
		w[j].col = c
	}
	return w
}

// Reveal tells one party the numbers in w, which has at most 64 bits. It returns
// nil unless m plays that party. The other party is sent nothing.
func Reveal(m Machine, to Party, w Word) []uint64 {
	m.core().log.step(Step{Op: "reveal", Name: to.String(), Lanes: Len(w), Width: len(w)})
	values := m.core().reveal(to, w)
	m.core().log.show(to, "reveal", values)
	return values
}

func (m *machine) reveal(to Party, w Word) []uint64 {
	checkWidth(len(w))
	lanes := Len(w)
	m.meter.reveal(to, lanes, len(w))
	if m.backend == nil {
		return nil
	}
	plain, err := m.backend.Reveal(to, lanes, m.shares(w, lanes))
	if m.Fail(err); !m.Plays(to) {
		return nil
	}
	values := make([]uint64, lanes)
	column.Join(lanes, plain, func(i int, v uint64) { values[i] = v })
	return values
}

func checkWidth(width int) {
	if width < 1 || width > 64 {
		panic("blackbox: a word that crosses the mask has 1 to 64 bits")
	}
}
