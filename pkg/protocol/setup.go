package protocol

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/garble"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/gmw"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// setUp agrees on the hash's seed and runs separate base OTs in each direction:
//
//	Alice -> Bob  her offer, her half of the seed
//	Bob -> Alice  his offer, his half of the seed, his answer
//	Alice -> Bob  her answer
//
// Alice's OT correlation is also her garbling offset, so that an extended OT on
// Bob's bit leaves both with labels and needs no reply. The lowest bit of each
// correlation is set: for garbling, and so that a silent OT carries its choice there.
func (p *party) setUp(threads int) error {
	secret, seed := randomLabel(), [2]column.Label{randomLabel()}
	secret.Lo |= 1
	offer := ot.NewOffer()
	hello := slices.Concat(offer.Message, column.Bytes(seed[:1]))
	peerHello, peerAnswer := make([]byte, len(hello)), make([]byte, ot.AnswerSize)

	if p.me == blackbox.Alice {
		if err := p.link.Say(hello); err != nil {
			return err
		}
	}
	if err := p.link.Receive(peerHello); err != nil {
		return err
	}
	sender, answer, err := ot.Answer(peerHello[:ot.OfferSize], secret)
	if err != nil {
		return err
	}
	if p.me == blackbox.Bob {
		if err := p.link.Say(slices.Concat(hello, answer)); err != nil {
			return err
		}
	}
	if err := p.link.Receive(peerAnswer); err != nil {
		return err
	}
	if p.me == blackbox.Alice {
		if err := p.link.Say(answer); err != nil {
			return err
		}
	}

	copy(column.Bytes(seed[1:]), peerHello[ot.OfferSize:])
	p.link.Seed = seed[0].Xor(seed[1])
	if p.me == blackbox.Alice {
		p.engine = garble.NewGarbler(p.link, secret, threads)
	} else {
		p.engine = garble.NewEvaluator(p.link, threads)
	}
	p.sender, p.shares = sender, &gmw.Engine{Link: p.link, First: p.me == blackbox.Alice, Delta: secret, Threads: threads}
	p.receiver, err = offer.Finish(peerAnswer)
	return err
}
