// Package shuffle moves shares through switches that one party has set, with one OT for each
// switch (Mohassel and Sadeghian). A Waksman network of them makes any permutation.
//
// The shares are [Xor] or [Additive], and for the first both + and - stand for xor. At a switch
// the owner holds the shares x and y of two rows and the setting c, and the helper holds x' and
// y'. An OT gives the helper the pads p0 and p1, and the owner the pad pc. The helper sends
//
//	e = y' - x' + p0 - p1.
//
// The helper's change is -p0, and the owner's is pc + c·(e + y - x). Each adds its change to the
// first row and takes it from the second. The changes add up to c times the difference of the
// rows, which swaps them if c is set.
//
// The pad that the owner lacks hides e: each number of a row has bits of the pad to itself, so
// they are uniform for its modulus. The OT hides c, and the helper's shares follow from its own
// pads alone. So no message depends on an earlier answer, and one exchange could serve the
// whole network. To bound the memory of the OTs, it serves up to perExchange switches.
package shuffle

import (
	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// Shares are one party's rows, which the switches change in place.
type Shares interface {
	// width is that of a row, in bits.
	width() int
	// own is the owner's step at one switch, with the setting c, the pad pc and the message e.
	own(p pair, c uint64, pad, message []column.Label)
	// help is the helper's step, with the pad p0. The message comes in as p1, and leaves as e.
	help(p pair, pad, message []column.Label)
}

// Own is the side of the party that has set the switches.
func Own(l *link.Link, r ot.Chooser, perExchange int, switches addend.Switches, shares Shares) error {
	net := newNetwork(l, perExchange, switches, shares.width())
	transfer := func(first int, labels []column.Label) error { return r.Choose(l, switches.Crossed[first/64:], labels) }
	pads, messages := net.buffer(), net.buffer()
	act := func(first int, batch []pair) error {
		packed := net.packed[:len(batch)*net.rowBytes]
		if err := l.Receive(packed); err != nil {
			return err
		}
		net.unpack(messages, packed)
		net.pads(pads, first, len(batch), column.Label{})
		for s, p := range batch {
			shares.own(p, switches.Crossed.At(first+s), net.row(pads, s), net.row(messages, s))
		}
		return nil
	}
	return net.run(side{transfer, act})
}

// Help is the other side, which learns nothing of the settings.
func Help(l *link.Link, o ot.Offerer, perExchange int, switches addend.Switches, shares Shares) error {
	net := newNetwork(l, perExchange, switches, shares.width())
	transfer := func(first int, labels []column.Label) error {
		if first > 0 { // the owner is waiting for the end of the last exchange
			if err := l.Flush(); err != nil {
				return err
			}
		}
		return o.Offer(l, labels)
	}
	pads, messages := net.buffer(), net.buffer()
	act := func(first int, batch []pair) error {
		net.pads(pads, first, len(batch), column.Label{})
		net.pads(messages, first, len(batch), o.Secret())
		for s, p := range batch {
			shares.help(p, net.row(pads, s), net.row(messages, s))
		}
		packed := net.packed[:len(batch)*net.rowBytes]
		net.pack(packed, messages)
		return l.Send(packed)
	}
	if err := net.run(side{transfer, act}); err != nil {
		return err
	}
	return l.Flush()
}
