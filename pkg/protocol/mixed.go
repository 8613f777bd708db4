package protocol

import (
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/silent"
)

// GoSilent starts a stream of silent OTs from extended ones on random choices. The stream
// keeps their correlation, so Alice's OTs still make labels.
func (p *party) GoSilent(chooser blackbox.Party) error {
	// The stream's public seed is the run's, encrypted at an input that no Rekey has.
	seed := []column.Label{{Lo: uint64(chooser), Hi: 1}}
	kernel.NewCipher(p.link.Seed).Encrypt(column.Bytes(seed), column.Bytes(seed))
	config := silent.Config{Kernel: p.link.Kernel, Seed: seed[0], Threads: p.shares.Threads}

	base := make([]column.Label, 0, lpn.Base)
	keep := func(labels []column.Label) { base = append(base, labels...) }
	if chooser != p.me {
		if err := p.sender.Extend(p.link, lpn.Base, keep); err != nil {
			return err
		}
		stream := silent.NewSender(config, p.sender.Secret(), base)
		p.sender, p.shares.Sender = ot.SilentOfferer{Context: p.ctx, Stream: stream, Delta: p.sender.Secret()}, stream
		return nil
	}
	choices := column.NewBits(lpn.Base)
	fill(column.Bytes(choices))
	if err := p.receiver.Extend(p.link, lpn.Base, choices, keep); err != nil {
		return err
	}
	stream := silent.NewReceiver(config, choices, base)
	p.receiver, p.shares.Receiver = ot.SilentChooser{Context: p.ctx, Stream: stream}, stream
	return nil
}

func (p *party) Evaluate(l *circuit.Layered, lanes int, in []column.Bits) ([]column.Bits, error) {
	return p.shares.Run(p.ctx, l, lanes, in)
}
