package shuffle

import (
	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Xor holds XOR shares row by row.
type Xor struct {
	lanes, bits, blocks int
	rows                []column.Label
}

// NewXor returns the rows of some columns.
func NewXor(lanes int, columns []column.Bits) *Xor {
	x := &Xor{lanes: lanes, bits: len(columns), blocks: blocksOf(len(columns))}
	x.rows = make([]column.Label, lanes*x.blocks)
	for at := 0; at < x.bits; at += 64 {
		column.Join(lanes, columns[at:min(at+64, x.bits)], func(lane int, v uint64) { column.BitsOf(x.row(lane))[at/64] = v })
	}
	return x
}

// Columns undoes NewXor.
func (x *Xor) Columns() (columns []column.Bits) {
	for at := 0; at < x.bits; at += 64 {
		word := func(lane int) uint64 { return column.BitsOf(x.row(lane))[at/64] }
		columns = append(columns, column.Split(x.lanes, min(64, x.bits-at), word)...)
	}
	return columns
}

func (x *Xor) row(lane int) []column.Label { return x.rows[lane*x.blocks:][:x.blocks] }

func (x *Xor) width() int { return x.bits }

func (x *Xor) own(p pair, c uint64, pad, message []column.Label) {
	first, second := x.row(p.i), x.row(p.j)
	for k := range first {
		change := pad[k].Xor(message[k].Xor(first[k]).Xor(second[k]).If(c))
		first[k], second[k] = first[k].Xor(change), second[k].Xor(change)
	}
}

func (x *Xor) help(p pair, pad, message []column.Label) {
	first, second := x.row(p.i), x.row(p.j)
	for k := range first {
		message[k] = message[k].Xor(pad[k]).Xor(first[k]).Xor(second[k])
		first[k], second[k] = first[k].Xor(pad[k]), second[k].Xor(pad[k])
	}
}

// Additive holds additive shares. In a pad or a message, the numbers of a row lie end to end.
type Additive struct{ addend.Rows }

func (a Additive) width() int { return a.Bits() }

func (a Additive) own(p pair, c uint64, pad, message []column.Label) {
	first, second, pc, e := a.Row(p.i), a.Row(p.j), column.BitsOf(pad), column.BitsOf(message)
	at := 0
	for k, width := range a.Widths {
		change := pc.Field(at, width) + (e.Field(at, width)+second[k]-first[k])&-c
		first[k], second[k] = first[k]+change, second[k]-change
		at += width
	}
}

func (a Additive) help(p pair, pad, message []column.Label) {
	first, second, zero, e := a.Row(p.i), a.Row(p.j), column.BitsOf(pad), column.BitsOf(message)
	at := 0
	for k, width := range a.Widths {
		p0, p1 := zero.Field(at, width), e.Field(at, width)
		e.SetField(at, width, second[k]-first[k]+p0-p1)
		first[k], second[k] = first[k]-p0, second[k]+p0
		at += width
	}
}
