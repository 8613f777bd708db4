// Package shuffle permutes XOR shares by a permutation that one party knows,
// with one OT for each switch of a Waksman network (Mohassel and Sadeghian).
//
// At a switch the owner holds the shares x and y of two rows and the setting c,
// and the helper holds x' and y'. An OT gives the helper the pads p0 and p1, and
// the owner the pad pc. The helper sends e = p0 xor p1 xor x' xor y', and adds p0
// to both its shares. The owner adds pc xor c*(e xor x xor y) to both of its own.
// Together they have added c times the difference of the rows, which swaps them
// if c is set. The pad that the owner lacks hides e, and the OT hides c. No
// message depends on an earlier answer, so one exchange could serve the whole network.
// To bound the memory of the OTs, it serves up to perExchange switches.
package shuffle

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// Own is the owner's side. Lane i of the result is lane from[i] of shares.
func Own(l *link.Link, r ot.Chooser, perExchange int, from []int32, shares []column.Bits) ([]column.Bits, error) {
	crossed, net := waksman.Program(from), newNetwork(l, perExchange, len(from), shares)
	transfer := func(first int, labels []column.Label) error { return r.Choose(l, crossed[first/64:], labels) }
	pads, corrections := net.buffer(), net.buffer()
	act := func(first int, batch []pair) error {
		message := net.message[:len(batch)*net.rowBytes]
		if err := l.Receive(message); err != nil {
			return err
		}
		net.unpack(corrections, message)
		net.pads(pads, first, len(batch), column.Label{})
		for s, p := range batch {
			c := crossed.At(first + s)
			x, y := net.row(p.i), net.row(p.j)
			for k := range x {
				at := s*len(x) + k
				change := pads[at].Xor(corrections[at].Xor(x[k]).Xor(y[k]).If(c))
				x[k], y[k] = x[k].Xor(change), y[k].Xor(change)
			}
		}
		return nil
	}
	return net.run(side{transfer, act})
}

// Help is the other side, which learns nothing of the permutation.
func Help(l *link.Link, s ot.Offerer, perExchange, lanes int, shares []column.Bits) ([]column.Bits, error) {
	net := newNetwork(l, perExchange, lanes, shares)
	transfer := func(first int, labels []column.Label) error {
		if first > 0 { // the owner is waiting for the end of the last exchange
			if err := l.Flush(); err != nil {
				return err
			}
		}
		return s.Offer(l, labels)
	}
	pads, corrections := net.buffer(), net.buffer()
	act := func(first int, batch []pair) error {
		net.pads(pads, first, len(batch), column.Label{})
		net.pads(corrections, first, len(batch), s.Secret())
		for s, p := range batch {
			x, y := net.row(p.i), net.row(p.j)
			for k := range x {
				at := s*len(x) + k
				corrections[at] = corrections[at].Xor(pads[at]).Xor(x[k]).Xor(y[k])
				x[k], y[k] = x[k].Xor(pads[at]), y[k].Xor(pads[at])
			}
		}
		message := net.message[:len(batch)*net.rowBytes]
		net.pack(message, corrections)
		return l.Send(message)
	}
	out, err := net.run(side{transfer, act})
	if err != nil {
		return nil, err
	}
	return out, l.Flush()
}

// padsPerKey allows for the helper, who hashes both labels of an OT.
const padsPerKey = kernel.CallsPerKey / 2

// pads fills dst with a row of pad for each of count switches. An OT's label is
// hashed once for each block of the row, under a tweak of its own.
func (n *network) pads(dst []column.Label, first, count int, offset column.Label) {
	dst = dst[:count*n.blocks]
	for at := 0; at < len(dst); at += padsPerKey {
		// The kernel writes past the end of a part, so fill each in its turn.
		part, tweak := dst[at:min(at+padsPerKey, len(dst))], n.tweak+uint64(first*n.blocks+at)
		s, k := first%len(n.labels)+at/n.blocks, at%n.blocks
		for i := range part {
			part[i] = n.labels[s].Xor(offset)
			if k++; k == n.blocks {
				s, k = s+1, 0
			}
		}
		n.hash.Rekey(tweak)
		n.hash.Hash(tweak, part)
	}
}
