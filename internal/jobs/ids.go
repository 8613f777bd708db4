package jobs

import (
	"encoding/binary"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// labelBytes is the longest id that RevealLabel carries.
const labelBytes = 32

// A maskedID is the length of an id, and its bytes in eights.
type maskedID = bb.Pair[bb.Word, bb.List[bb.Word]]

func inputIDs(m bb.Machine, owner bb.Party, n int, id func(int) []byte) maskedID {
	l := maskedID{A: bb.Input(m, owner, n, bb.Width(labelBytes+1), func(i int) uint64 { return uint64(len(id(i))) })}
	for at := 0; at < labelBytes; at += 8 {
		l.B = append(l.B, bb.Input(m, owner, n, 64, func(i int) uint64 {
			var padded [labelBytes]byte
			copy(padded[:], id(i))
			return binary.LittleEndian.Uint64(padded[at:])
		}))
	}
	return l
}

func revealIDs(m bb.Machine, to bb.Party, l maskedID) func(lane int) string {
	lengths := bb.Reveal(m, to, l.A)
	var words [][]uint64
	for _, w := range l.B {
		words = append(words, bb.Reveal(m, to, w))
	}
	return func(lane int) string {
		padded := make([]byte, 0, labelBytes)
		for _, word := range words {
			padded = binary.LittleEndian.AppendUint64(padded, word[lane])
		}
		return string(padded[:min(lengths[lane], labelBytes)])
	}
}
