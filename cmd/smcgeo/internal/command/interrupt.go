package command

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/rs/zerolog"

	"github.com/smcgeo/smcgeo/pkg/transport"
)

// interrupts are the signals that stop a command.
var interrupts = []os.Signal{os.Interrupt, syscall.SIGTERM}

// grace is how long an interrupted command has to tidy up. One that takes
// longer is stuck in a system call, such as a read of standard input.
const grace = 300 * time.Millisecond

// A saving is the last step of a run, which one interrupt does not stop.
type saving struct {
	hasBegun atomic.Bool
	ctx      context.Context // ends at the second interrupt
}

type (
	savingKey struct{}
	connKey   struct{}
)

// runInterruptibly returns the error of command, or that of ctx if it ends and command does not.
// A command that has called [outlastInterrupt] is waited for until the next interrupt.
func runInterruptibly(ctx context.Context, command func(context.Context) error) error {
	savingCtx, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	defer giveUp()
	save := &saving{ctx: savingCtx}
	conn := new(atomic.Pointer[transport.Conn])
	ctx = context.WithValue(context.WithValue(ctx, savingKey{}, save), connKey{}, conn)
	done := make(chan error, 1)
	go func() { done <- command(ctx) }()

	peerTold, startGrace := context.WithCancel(savingCtx)
	defer context.AfterFunc(ctx, func() {
		if open := conn.Load(); open != nil {
			_ = open.Close() // it cannot fail
		}
		startGrace()
	})()
	if hasEnded, err := await(peerTold, done); hasEnded || !save.hasBegun.Load() {
		return err
	}
	again, stop := signal.NotifyContext(savingCtx, interrupts...)
	defer stop()
	context.AfterFunc(again, giveUp)
	zerolog.Ctx(ctx).Warn().Msg("the run has finished, and its result is being saved; interrupt again to give it up")
	_, err := await(again, done)
	return err
}

// await waits for a command's error, but for no longer than grace once ctx has ended.
func await(ctx context.Context, done <-chan error) (hasEnded bool, _ error) {
	select {
	case err := <-done:
		return true, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return true, err
	case <-time.After(grace):
		return false, ctx.Err()
	}
}

// closeAtInterrupt makes an interrupt wait until the peer has been told of it, which
// may take longer than grace.
func closeAtInterrupt(ctx context.Context, conn *transport.Conn) {
	ctx.Value(connKey{}).(*atomic.Pointer[transport.Conn]).Store(conn)
}

// outlastInterrupt returns the context in which to save a finished run. Neither the first
// interrupt nor a closed terminal ends it.
func outlastInterrupt(ctx context.Context) context.Context {
	signal.Ignore(syscall.SIGHUP)
	save := ctx.Value(savingKey{}).(*saving)
	save.hasBegun.Store(true)
	return zerolog.Ctx(ctx).WithContext(save.ctx)
}
