// Package gmw runs circuits on XOR shares, after Goldreich, Micali and Wigderson, with
// Beaver's triples made of random OTs.
//
// An XOR gate is local. For x·y, each party multiplies its own shares, and the two cross
// terms take one OT each. Take the one in which this party holds x and the peer y. As
// the OT's receiver this party has a random bit a and the pad m(a). As its sender the peer
// has both pads, and b = m(0) xor m(1). At the same time they send
//
//	d = x xor a    and    e = y xor b,
//
// and m(a) xor x·e and m(0) xor d·b are then shares of x·y. The peer knows nothing of a,
// which hides x, and this party lacks one pad, so b hides y.
//
// A pad has 128 bits, so one OT serves that many gates that share x, each with its own bit.
package gmw

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/silent"
)

// A Sender and a Receiver are the two ends of a stream of random correlated OTs.
type (
	Sender interface {
		Extend(ctx context.Context, n int, put silent.Put) (message []byte, err error)
	}
	Receiver interface {
		Due(n int) int
		Extend(ctx context.Context, n int, message []byte, put silent.Put) error
	}
)

// An Engine is one party's side of evaluating on shares.
type Engine struct {
	Link *link.Link
	// First is set for one of the two parties.
	First bool
	// Sender has the correlation Delta. Both streams use at most Threads workers.
	Sender   Sender
	Delta    column.Label
	Receiver Receiver
	Threads  int

	dealers        []*dealer
	triples        triples
	sent, received []uint64
}

// Run returns this party's shares of the outputs of l. Bits past the lanes are arbitrary.
func (e *Engine) Run(ctx context.Context, l *circuit.Layered, lanes int, in []column.Bits) ([]column.Bits, error) {
	out := make([]column.Bits, len(l.Outputs))
	for i := range out {
		out[i] = column.NewBits(lanes)
	}
	for _, tile := range l.Tiles(lanes) {
		if err := e.deal(ctx, l, tile.Words); err != nil {
			return nil, err
		}
		unused := e.triples
		err := l.Run(tile, in, out, e.First, func(layer *circuit.Layer, s *circuit.Shares) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return e.multiply(layer, s, unused.take(len(layer.Products), layer.ANDs))
		})
		if err != nil {
			return nil, err
		}
	}
	return out, nil
}

// multiply runs the AND gates of a layer, which use up t. A message has the d of each
// product and then the e of each of its gates.
func (e *Engine) multiply(layer *circuit.Layer, s *circuit.Shares, t triples) error {
	size := len(t.a) + len(t.b)
	e.sent, e.received = resize(e.sent, size), resize(e.received, size)
	message, a, b := rows{e.sent, t.words}, rows{t.a, t.words}, rows{t.b, t.words}
	mask := func(l circuit.Lit, pad []uint64) {
		value, flip := s.Read(l)
		masked := message.next()
		for w := range masked {
			masked[w] = value[w] ^ flip ^ pad[w]
		}
	}
	for _, p := range layer.Products {
		mask(p.Factor, a.next())
		for _, term := range p.Terms {
			mask(term.In, b.next())
		}
	}
	if err := e.Link.Exchange(column.Bytes(e.sent), column.Bytes(e.received)); err != nil {
		return err
	}

	message, b, c := rows{e.received, t.words}, rows{t.b, t.words}, rows{t.c, t.words}
	for _, p := range layer.Products {
		x, flipX := s.Read(p.Factor)
		peerD := message.next()
		for _, term := range p.Terms {
			y, flipY := s.Read(term.In)
			peerE, b, c, z := message.next(), b.next(), c.next(), s.Register(term.Out)
			for w := range z {
				z[w] = (x[w]^flipX)&(y[w]^flipY^peerE[w]) ^ peerD[w]&b[w] ^ c[w]
			}
		}
	}
	return nil
}

// rows hands out equally long parts of a slice, each once.
type rows struct {
	rest  []uint64
	words int
}

func (r *rows) next() (row []uint64) {
	row, r.rest = r.rest[:r.words], r.rest[r.words:]
	return row
}

// resize returns n words with any contents, in the memory of s if that is enough.
func resize(s []uint64, n int) []uint64 {
	if cap(s) < n {
		return make([]uint64, n)
	}
	return s[:n]
}
