package product

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// pads makes those of a batch from the labels of its OTs, each under a tweak of its own.
type pads struct {
	hash   *kernel.Hasher
	tweak  uint64 // that of the first OT
	labels []column.Label
}

func newPads(l *link.Link, b *affine.Batch) *pads {
	return &pads{l.Hasher(), l.Tweaks(b.Transfers()), make([]column.Label, b.Transfers())}
}

// padsPerKey allows for the owner, who hashes both labels of an OT.
const padsPerKey = kernel.CallsPerKey / 2

// fill puts in dst the pad of each lane of a term, for its label xor offset.
func (p *pads) fill(dst []column.Label, term int, offset column.Label) {
	first := term * len(dst)
	for at := 0; at < len(dst); at += padsPerKey {
		// The kernel writes past the end of a part, so fill each in its turn.
		part, tweak := dst[at:min(at+padsPerKey, len(dst))], p.tweak+uint64(first+at)
		for i, label := range p.labels[first+at:][:len(part)] {
			part[i] = label.Xor(offset)
		}
		p.hash.Rekey(tweak)
		p.hash.Hash(tweak, part)
	}
}
