package ot

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/silent"
)

// A Chooser and an Offerer are the two sides of correlated OTs on chosen bits, as a
// Receiver and a Sender are.
type (
	Chooser interface {
		Extend(l *link.Link, n int, choices column.Bits, put func([]column.Label)) error
	}
	Offerer interface {
		Extend(l *link.Link, n int, put func([]column.Label)) error
		Secret() column.Label
	}
)

// Silent OTs have random choices r. To choose c, the chooser sends r xor c, which r hides,
// and the offerer adds its secret to the labels where that is set (Beaver).

// A SilentChooser is the Chooser on a stream of silent OTs. Its context ends an Extend.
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

// Extend implements Chooser.
func (s SilentChooser) Extend(l *link.Link, n int, choices column.Bits, put func([]column.Label)) error {
	labels, flips := make([]column.Label, 64*column.Words(n)), column.NewBits(n)
	message := make([]byte, s.Stream.Due(len(labels)))
	if err := l.Receive(message); err != nil {
		return err
	}
	if err := s.Stream.Extend(s.Context, len(labels), message, into(labels)); err != nil {
		return err
	}
	for w := range flips {
		flips[w] = choices[w] ^ column.Plane(labels[64*w:], 0)
	}
	if err := l.Say(column.Bytes(flips)); err != nil {
		return err
	}
	put(labels[:n])
	return nil
}

// Extend implements Offerer.
func (s SilentOfferer) Extend(l *link.Link, n int, put func([]column.Label)) error {
	labels, flips := make([]column.Label, 64*column.Words(n)), column.NewBits(n)
	message, err := s.Stream.Extend(s.Context, len(labels), into(labels))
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
	put(labels[:n])
	return nil
}

func into(all []column.Label) silent.Put {
	return func(_, first int, labels []column.Label) { copy(all[first:], labels) }
}
