package kernel

import (
	"encoding/binary"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
)

// The loops of silent OT, in Go over any kernel's Hash. They are the twins of
// silent_amd64.h.

// Column c of a matrix is the 32 bytes H(0, 2c) and H(0, 2c+1), which is AES in
// counter mode plus the counter. Each three of them, as a little-endian number
// without its lowest four bits, name one row, modulo the length of the secret.
// So the rows are uniform and independent.
const (
	columnLabels = 2
	rowBytes     = 3
	encodeGroup  = 64 // the columns that are drawn at a time
)

func branch(k Kernel, nodes []Label) (sum Label) {
	n := len(nodes) / 2
	parents, hashes := nodes[:n], nodes[n:]
	copy(hashes, parents)
	k.Hash(uint64(n), hashes)
	for j, h := range hashes {
		parents[j], sum = parents[j].Xor(h), sum.Xor(h)
	}
	return sum
}

func addAt(x []Label, at uint64, d Label) {
	for j := range x {
		// Both are below 2^63, so this borrows only if they are equal.
		here := ((uint64(j) ^ at) - 1) >> 63
		x[j] = x[j].Xor(d.If(here))
	}
}

func encode(k Kernel, first uint64, secret, out []Label) {
	drawn, mask := column.NewLabels(encodeGroup*columnLabels), uint32(len(secret)-1)
	for at := 0; at < len(out); at += encodeGroup {
		clear(drawn)
		k.Hash(columnLabels*(first+uint64(at)), drawn)
		for j, sum := range out[at:][:encodeGroup] {
			rows := (*[columnLabels * column.LabelSize]byte)(column.Bytes(drawn[columnLabels*j:]))
			sum.Lo &^= 1
			for r := 0; r < lpn.Rows*rowBytes; r += rowBytes {
				sum = sum.Xor(secret[binary.LittleEndian.Uint32(rows[r:])>>4&mask])
			}
			out[at+j] = sum
		}
	}
}

func (p *portable) Branch(nodes []Label) Label { return branch(p, nodes) }

func (*portable) AddAt(x []Label, at uint64, d Label) { addAt(x, at, d) }

func (p *portable) Encode(first uint64, secret, out []Label) { encode(p, first, secret, out) }
