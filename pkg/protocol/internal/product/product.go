// Package product multiplies masked numbers by numbers that one party knows, with one OT
// for each masked bit (Gilboa, "Two Party RSA Key Generation").
//
// The owner knows a weight w and the share a of a bit, and the peer the share b. Then
//
//	(a xor b)·w = a·w + b·(w - 2a·w).
//
// The peer chooses by b in an OT, which gives the owner the pads p0 and p1 and the peer
// the pad pb. The owner sends e = p0 - p1 + w - 2a·w, and keeps a·w - p0. The peer keeps
// pb + b·e. Those two add up to the product. The pad that the peer lacks hides e, and the
// OT hides b. Only as many bits of e are sent as reach the sum.
package product

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/int128"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// Own is the side of the party that has the forms. It returns that party's addends.
func Own(l *link.Link, s ot.Offerer, b *affine.Batch) (affine.Sums, error) {
	pads := newPads(l, b)
	if err := s.Offer(l, pads.labels); err != nil {
		return nil, err
	}
	sums, message := b.NewSums(), newPacked(b)
	first, second := column.NewLabels(b.Lanes), column.NewLabels(b.Lanes)
	for i := range b.Terms {
		term := &b.Terms[i]
		pads.fill(first, i, column.Label{})
		pads.fill(second, i, s.Secret())
		message.reset(b, term)
		sum := sums[term.Vector]
		for lane := range sum {
			weight := term.Weight(&b.Forms[lane])
			own := weight.If(term.Shares.At(lane))
			p0, p1 := number(first[lane]), number(second[lane])
			message.put(lane, p0.Minus(p1).Plus(weight).Minus(own).Minus(own))
			sum[lane] = sum[lane].Plus(own.Minus(p0).Shifted(term.Place))
		}
		if err := l.Send(message.bytes()); err != nil {
			return nil, err
		}
	}
	return sums, l.Flush()
}

// Help is the other side, which learns nothing of the forms.
func Help(l *link.Link, r ot.Chooser, b *affine.Batch) (affine.Sums, error) {
	pads, choices := newPads(l, b), column.NewBits(b.Transfers())
	for i, term := range b.Terms {
		choices.Paste(i*b.Lanes, term.Shares)
	}
	if err := r.Choose(l, choices, pads.labels); err != nil {
		return nil, err
	}
	sums, message := b.NewSums(), newPacked(b)
	chosen := column.NewLabels(b.Lanes)
	for i := range b.Terms {
		term := &b.Terms[i]
		pads.fill(chosen, i, column.Label{})
		message.reset(b, term)
		if err := l.Receive(message.bytes()); err != nil {
			return nil, err
		}
		sum := sums[term.Vector]
		for lane := range sum {
			correction := message.at(lane).If(term.Shares.At(lane))
			sum[lane] = sum[lane].Plus(number(chosen[lane]).Plus(correction).Shifted(term.Place))
		}
	}
	return sums, nil
}

func number(pad column.Label) int128.Int { return int128.Int{Hi: int64(pad.Hi), Lo: pad.Lo} }
