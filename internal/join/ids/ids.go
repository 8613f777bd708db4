// Package ids carries short texts, such as ids and the names of groups, through a circuit.
package ids

import (
	"encoding/binary"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// MaxBytes is the length of the longest.
const MaxBytes = 32

// A Masked id is its length, and its bytes in eights.
type Masked = bb.Pair[bb.Word, bb.List[bb.Word]]

// Input masks n ids of the owner's.
func Input(m bb.Machine, owner bb.Party, n int, id func(int) []byte) Masked {
	l := Masked{A: bb.Input(m, owner, n, bb.Width(MaxBytes+1), func(i int) uint64 { return uint64(len(id(i))) })}
	for at := 0; at < MaxBytes; at += 8 {
		l.B = append(l.B, bb.Input(m, owner, n, 64, func(i int) uint64 {
			var padded [MaxBytes]byte
			copy(padded[:], id(i))
			return binary.LittleEndian.Uint64(padded[at:])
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
		padded := make([]byte, 0, MaxBytes)
		for _, word := range words {
			padded = binary.LittleEndian.AppendUint64(padded, word[lane])
		}
		return string(padded[:min(lengths[lane], MaxBytes)])
	}
}
