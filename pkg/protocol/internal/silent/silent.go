package silent

import (
	"context"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// Config sets up one side of one direction. The two sides must share the Seed,
// and may differ in the rest.
type Config struct {
	Kernel  kernel.Choice
	Seed    column.Label // public, random, and different for each direction
	Threads int
}

// Put takes one piece of the OTs of a call, those from first on. Up to Threads
// workers, numbered from 0, call it at once and in any order. Both sides get the
// same pieces, whose first and length are multiples of 64. The labels are valid
// only during the call, and must not be changed.
type Put func(worker, first int, labels []column.Label)

// A Sender is the side that holds delta. It serves one goroutine.
type Sender struct{ stream }

// A Receiver is the side that gets random choices. It serves one goroutine.
type Receiver struct{ stream }

// NewSender starts from the labels q of lpn.Base correlated OTs, which must serve
// nothing else. The lowest bit of delta must be 1.
func NewSender(c Config, delta column.Label, base []column.Label) *Sender {
	if delta.Colour() != 1 {
		panic("silent: the lowest bit of delta is 0")
	}
	return &Sender{newStream(c, offset(delta).grow, column.NewBits(lpn.Base), base)}
}

// NewReceiver starts from the labels t of the same OTs, and their choices, which
// must be uniformly random.
func NewReceiver(c Config, choices column.Bits, base []column.Label) *Receiver {
	return &Receiver{newStream(c, regrow, choices, base)}
}

// Extend makes the next n OTs, a multiple of 64, and passes their labels q to put.
// It returns the message for the Receiver's Extend, which may be empty. Once ctx
// has stopped a call, all later calls fail.
func (s *Sender) Extend(ctx context.Context, n int, put Put) (message []byte, err error) {
	message = make([]byte, s.due(n))
	if err := s.extend(ctx, n, message, put); err != nil {
		return nil, err
	}
	return message, nil
}

// Due returns the size in bytes of the message for the next n OTs.
func (r *Receiver) Due(n int) int { return r.due(n) }

// Extend makes the next n OTs from the Sender's message for them, and passes
// their labels t to put. Once ctx has stopped a call, all later calls fail.
func (r *Receiver) Extend(ctx context.Context, n int, message []byte, put Put) error {
	if due := r.due(n); len(message) != due {
		return fmt.Errorf("the message for %d silent OTs has %d bytes, not %d", n, len(message), due)
	}
	return r.extend(ctx, n, message, put)
}
