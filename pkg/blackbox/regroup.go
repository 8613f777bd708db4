package blackbox

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Gather returns the batch of n lanes whose lane i is lane from(i) of r. The
// rule must be public. It costs nothing, and the counting machine never calls
// it.
func Gather[R Record[R]](r R, n int, from func(lane int) int) R {
	lanes := Len(r)
	var cols []*column.Column
	for _, b := range flatten(r) {
		cols = append(cols, b.column(lanes))
	}
	var rule column.Rule
	if slices.ContainsFunc(cols, (*column.Column).Stored) {
		rule.From = make([]int32, n)
		for i := range rule.From {
			j := from(i)
			if j < 0 || j >= lanes {
				panic("blackbox: lane out of range")
			}
			rule.From[i] = int32(j)
		}
	}
	gathered := make(Word, len(cols))
	for i, c := range column.GatherAll(cols, n, &rule) {
		gathered[i] = Bit{col: c}
	}
	return unflatten(r, gathered)
}

// Slice returns the lanes of r from lo up to hi.
func Slice[R Record[R]](r R, lo, hi int) R {
	lanes := Len(r)
	if lo < 0 || lo > hi || hi > lanes {
		panic("blackbox: lane out of range")
	}
	return mapBits(r, func(b Bit) Bit { return Bit{col: b.column(lanes).Slice(lo, hi)} })
}

// Repeat returns n lanes of r, which has one lane or consists of constants.
func Repeat[R Record[R]](r R, n int) R {
	r = mapBits(r, func(b Bit) Bit { return Bit{col: b.column(1)} })
	return Gather(r, n, func(int) int { return 0 })
}

// Zeros returns n lanes of zeros in the shape of like.
func Zeros[R Record[R]](like R, n int) R {
	zero := Bit{col: &column.Column{Lanes: n}}
	return mapBits(like, func(Bit) Bit { return zero })
}

// Concat returns the lanes of all of rs in turn.
func Concat[R Record[R]](m Machine, rs ...R) R {
	lanes := make([]int, len(rs))
	for i, r := range rs {
		lanes[i] = Len(r)
	}
	parts := make([]*column.Column, 0, len(rs))
	return zip(rs, func(bits []Bit) Bit {
		parts = parts[:0]
		for i, b := range bits {
			if lanes[i] > 0 {
				parts = append(parts, b.column(lanes[i]))
			}
		}
		return Bit{col: m.core().concat(parts)}
	})
}

// concat joins parts in the one form that all of them reach without traffic.
func (m *machine) concat(parts []*column.Column) *column.Column {
	switch len(parts) {
	case 0:
		return &column.Column{}
	case 1:
		return parts[0]
	}
	var has [column.Wired + 1]bool
	constant, lanes := true, 0
	for _, p := range parts {
		has[p.Form] = true
		constant = constant && p.Form == column.Constant && p.One == parts[0].One
		lanes += p.Lanes
	}
	form := column.Known
	switch {
	case constant:
		return &column.Column{Lanes: lanes, One: parts[0].One}
	case has[column.Shared]:
		form = column.Shared
	case has[column.Wired]:
		form = column.Wired
	}
	if m.backend == nil {
		return &column.Column{Lanes: lanes, Form: form}
	}
	for i, p := range parts {
		if form != column.Wired {
			parts[i] = m.share(p)
		} else if p.Form != column.Wired {
			parts[i] = m.share(p)
			m.wire(parts[i : i+1])
		}
	}
	return column.Concat(form, parts)
}

// Rest returns r as XOR shares, which take a 128th of the memory of labels. The
// next box to read it needs an OT for each bit, as much as half an AND gate, and
// a round trip.
func Rest[R Record[R]](m Machine, r R) R {
	return mapBits(r, func(b Bit) Bit {
		if b.col == nil || b.col.Form != column.Wired {
			return b
		}
		return Bit{col: m.core().share(b.col)}
	})
}

// Wake makes r ready for boxes, as the first box to read it would. Waking
// several batches together spends one round trip on them all. It also lays
// gathered lanes side by side in memory, which saves time if they are read many times.
// A Mixed Engine leaves long batches at Rest.
func Wake[R Record[R]](m Machine, r R) {
	var resting []*column.Column
	seen := map[*column.Column]bool{}
	for _, b := range flatten(r) {
		if b.col == nil {
			continue
		}
		if b.col.Settle(); b.col.Form == column.Shared && m.core().engine.wakes(b.col.Lanes) && !seen[b.col] {
			seen[b.col] = true
			resting = append(resting, b.col)
		}
	}
	m.core().wire(resting)
}
