package product

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// packed is the message about one term: the low bits of a number for each lane, end to end.
type packed struct {
	words     []uint64 // with spareWords after the message
	bits      int      // of one number
	low, high uint64   // masks of those bits
}

// spareWords lets the last number be handled like any other, as three words.
const spareWords = 2

func newPacked(b *affine.Batch) *packed {
	return &packed{words: make([]uint64, column.Words(b.Lanes*b.Width)+spareWords)}
}

// reset empties p, and sizes it for a term.
func (p *packed) reset(b *affine.Batch, t *affine.Term) {
	p.words, p.bits = p.words[:b.MessageWords(t)+spareWords], b.Bits(t)
	p.low, p.high = 1<<min(p.bits, 64)-1, 1<<max(p.bits-64, 0)-1
	clear(p.words)
}

func (p *packed) bytes() []byte { return column.Bytes(p.words[:len(p.words)-spareWords]) }

func (p *packed) put(lane int, x int128.Int) {
	words, shift := p.words[lane*p.bits>>6:][:3], uint(lane*p.bits&63)
	low, high := x.Lo&p.low, uint64(x.Hi)&p.high
	words[0] |= low << shift
	words[1] |= low>>(64-shift) | high<<shift
	words[2] |= high >> (64 - shift)
}

// at returns a lane's number. Its bits past those that were put are arbitrary.
func (p *packed) at(lane int) int128.Int {
	words, shift := p.words[lane*p.bits>>6:][:3], uint(lane*p.bits&63)
	return int128.Int{
		Hi: int64(words[1]>>shift | words[2]<<(64-shift)),
		Lo: words[0]>>shift | words[1]<<(64-shift),
	}
}
