package ot

import (
	"crypto/cipher"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// The extension is that of Ishai, Kilian, Nissim and Petrank, in the form of
// Asharov, Lindell, Schneider and Zohner. For each base OT i the receiver expands
// its two keys to rows t and t', and sends u = t xor t' xor choices. The sender
// expands the key it chose by bit i of its secret s, and adds u if that bit is
// set. Read across the rows, OT j leaves the receiver with a label t and the
// sender with q = t xor choice*s. It takes one message of 16 bytes an OT.

// chunkWords is the length of a row in one chunk, which then fills 128 KiB.
const chunkWords = 128

// A Receiver is the side of the extension that chooses.
type Receiver struct {
	zero, one [bases]prg
	t, u      matrix
}

// A Sender is the side of the extension that holds the correlation.
type Sender struct {
	secret column.Label
	chosen [bases]prg
	q      matrix
}

// Secret returns s, by which the two labels of every OT differ.
func (s *Sender) Secret() column.Label { return s.secret }

func (s *Sender) choice(i int) uint64 { return column.Bits{s.secret.Lo, s.secret.Hi}.At(i) }

// Extend runs an OT for each of n choices, and passes the labels t to put in
// order. They are valid only during that call.
func (r *Receiver) Extend(l *link.Link, n int, choices column.Bits, put func([]column.Label)) error {
	for at := 0; at < n; at += 64 * chunkWords {
		count := min(n-at, 64*chunkWords)
		chunk := choices[at/64:][:column.Words(count)]
		r.t.resize(len(chunk))
		r.u.resize(len(chunk))
		for i := range bases {
			t, u := r.t.row(i), r.u.row(i)
			clear(t)
			r.zero[i].add(t)
			for w := range u {
				u[w] = t[w] ^ chunk[w]
			}
			r.one[i].add(u)
		}
		if err := l.Send(column.Bytes(r.u.bits)); err != nil {
			return err
		}
		put(r.t.labels()[:count])
	}
	return l.Flush()
}

// Extend runs n OTs, and passes the labels q to put in order. They are valid
// only during that call.
func (s *Sender) Extend(l *link.Link, n int, put func([]column.Label)) error {
	for at := 0; at < n; at += 64 * chunkWords {
		count := min(n-at, 64*chunkWords)
		s.q.resize(column.Words(count))
		if err := l.Receive(column.Bytes(s.q.bits)); err != nil {
			return err
		}
		for i := range bases {
			q, mask := s.q.row(i), -s.choice(i)
			for w := range q {
				q[w] &= mask
			}
			s.chosen[i].add(q)
		}
		put(s.q.labels()[:count])
	}
	return nil
}

// A prg is AES-128 in counter mode. Its stream is never rewound.
type prg struct{ cipher.Stream }

// A seed is what a base OT transfers: a prg's key, and where its counter starts.
// If all counters started alike, one AES call would test a guess at the key
// against every row of every run.
type seed struct{ key, start column.Label }

func newPRG(s seed) prg {
	return prg{cipher.NewCTR(kernel.NewCipher(s.key), column.Bytes([]column.Label{s.start}))}
}

// add xors the next words of the stream into row.
func (g prg) add(row []uint64) { g.XORKeyStream(column.Bytes(row), column.Bytes(row)) }
