package ot

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// A matrix has a row of bits for each base OT.
type matrix struct {
	words int // in a row
	bits  []uint64
	out   []column.Label
}

func (m *matrix) resize(words int) {
	m.words, m.bits = words, slices.Grow(m.bits[:0], bases*words)[:bases*words]
}

func (m *matrix) row(i int) []uint64 { return m.bits[i*m.words:][:m.words] }

// labels returns the columns of m, which are valid until the next call.
func (m *matrix) labels() []column.Label {
	m.out = slices.Grow(m.out[:0], 64*m.words)[:64*m.words]
	var lo, hi [64]uint64
	for w := range m.words {
		for i := range lo {
			lo[i], hi[i] = m.bits[i*m.words+w], m.bits[(64+i)*m.words+w]
		}
		column.Transpose(&lo)
		column.Transpose(&hi)
		out := m.out[64*w:][:64]
		for j := range out {
			out[j] = column.Label{Lo: lo[j], Hi: hi[j]}
		}
	}
	return m.out
}
