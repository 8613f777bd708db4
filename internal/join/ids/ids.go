// Package ids carries short texts, such as ids and the names of groups, through a circuit.
package ids

import (
	"encoding/binary"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Masked id is its length, and its bytes in eights.
type Masked = bb.Pair[bb.Word, bb.List[bb.Word]]

// Input masks n ids of the owner's, who has announced that shape.
func Input(m bb.Machine, owner bb.Party, shape disclosure.Shape, n int, id func(int) []byte) Masked {
	return input(m, owner, max(shape.IDBytes, disclosure.UsualIDBytes), n, id)
}

func input(m bb.Machine, owner bb.Party, room, n int, id func(int) []byte) Masked {
	l := Masked{A: bb.Input(m, owner, n, bb.Width(room+1), func(i int) uint64 { return uint64(len(id(i))) })}
	for at := 0; at < room; at += 8 {
		l.B = append(l.B, bb.Input(m, owner, n, 64, func(i int) uint64 {
			var padded [8]byte
			text := id(i)
			copy(padded[:], text[min(at, len(text)):])
			return binary.LittleEndian.Uint64(padded[:])
		}))
	}
	return l
}

// Reveal tells one party the id in each lane.
func Reveal(m bb.Machine, to bb.Party, l Masked) func(lane int) string {
	lengths := bb.Reveal(m, to, l.A)
	var words [][]uint64
	for _, w := range l.B {
		words = append(words, bb.Reveal(m, to, w))
	}
	return func(lane int) string {
		padded := make([]byte, 0, 8*len(words))
		for _, word := range words {
			padded = binary.LittleEndian.AppendUint64(padded, word[lane])
		}
		return string(padded[:min(lengths[lane], uint64(len(padded)))])
	}
}

// Tell has one party learn n of the owner's names. Each takes the room of the longest that there
// can be. A party that tells itself sends nothing.
func Tell(m bb.Machine, owner, to bb.Party, n int, name func(int) string) func(int) string {
	if to == owner {
		return name
	}
	return Reveal(m, to, input(m, owner, disclosure.MaxIDBytes, n, func(i int) []byte { return []byte(name(i)) }))
}
