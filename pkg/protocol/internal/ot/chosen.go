package ot

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/silent"
)

// A Chooser and an Offerer are the two sides of correlated OTs on chosen bits, as a
// Receiver and a Sender are. Extend passes the labels of n OTs to put, in pieces and in
// order. Choose and Offer send the same messages, and fill a slice with the labels.
type (
	Chooser interface {
		Extend(l *link.Link, n int, choices column.Bits, put func([]column.Label)) error
		Choose(l *link.Link, choices column.Bits, labels []column.Label) error
	}
	Offerer interface {
		Extend(l *link.Link, n int, put func([]column.Label)) error
		Offer(l *link.Link, labels []column.Label) error
		Secret() column.Label
	}
)

// Silent OTs have random choices r. To choose c, the chooser sends r xor c, which r hides,
// and the offerer adds its secret to the labels where that is set (Beaver).

// A SilentChooser is the Chooser on a stream of silent OTs. Its context ends a call.
type SilentChooser struct {
	Context context.Context
	Stream  *silent.Receiver
}

// A SilentOfferer is the Offerer on a stream whose correlation is Delta.
type SilentOfferer struct {
	Context context.Context
	Stream  *silent.Sender
	Delta   column.Label
}

// Secret returns Delta.
func (s SilentOfferer) Secret() column.Label { return s.Delta }

// Choose implements Chooser.
func (s SilentChooser) Choose(l *link.Link, choices column.Bits, labels []column.Label) error {
	flips := column.NewBits(len(labels))
	n := 64 * len(flips)
	message := make([]byte, s.Stream.Due(n))
	if err := l.Receive(message); err != nil {
		return err
	}
	err := s.Stream.Extend(s.Context, n, message, func(_, first int, piece []column.Label) {
		copy(labels[first:], piece)
		for at := 0; at < len(piece); at += 64 {
			w := (first + at) / 64
			flips[w] = choices[w] ^ column.Plane(piece[at:], 0)
		}
	})
	if err != nil {
		return err
	}
	return l.Say(column.Bytes(flips))
}

// Offer implements Offerer.
func (s SilentOfferer) Offer(l *link.Link, labels []column.Label) error {
	flips := column.NewBits(len(labels))
	message, err := s.Stream.Extend(s.Context, 64*len(flips), func(_, first int, piece []column.Label) {
		copy(labels[first:], piece)
	})
	if err != nil {
		return err
	}
	if err := l.Say(message); err != nil {
		return err
	}
	if err := l.Receive(column.Bytes(flips)); err != nil {
		return err
	}
	for i := range labels {
		labels[i] = labels[i].Xor(s.Delta.If(flips.At(i)))
	}
	return nil
}

// Extend implements Chooser.
func (s SilentChooser) Extend(l *link.Link, n int, choices column.Bits, put func([]column.Label)) error {
	labels := make([]column.Label, n)
	if err := s.Choose(l, choices, labels); err != nil {
		return err
	}
	put(labels)
	return nil
}

// Extend implements Offerer.
func (s SilentOfferer) Extend(l *link.Link, n int, put func([]column.Label)) error {
	labels := make([]column.Label, n)
	if err := s.Offer(l, labels); err != nil {
		return err
	}
	put(labels)
	return nil
}

// Choose implements Chooser.
func (r *Receiver) Choose(l *link.Link, choices column.Bits, labels []column.Label) error {
	return r.Extend(l, len(labels), choices, into(labels))
}

// Offer implements Offerer.
func (s *Sender) Offer(l *link.Link, labels []column.Label) error {
	return s.Extend(l, len(labels), into(labels))
}

// into returns a function that fills labels with the pieces that it is given in turn.
func into(labels []column.Label) func([]column.Label) {
	return func(piece []column.Label) { labels = labels[copy(labels, piece):] }
}
