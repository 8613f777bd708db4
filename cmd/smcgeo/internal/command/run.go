// Package command has the commands of smcgeo, and turns their errors into exit codes.
package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Exit codes. Scripts depend on them.
const (
	exitOK          = 0
	exitInput       = 2
	exitPeer        = 3
	exitDisagree    = 4
	exitInterrupted = 130
)

// Run runs one command line and returns its exit code. The process must then
// exit, since an interrupted command may still be blocked.
func Run(args []string) int {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is an error like any other
	ctx, stop := signal.NotifyContext(context.Background(), interrupts...)
	defer stop()

	log := newLogger(os.Stderr, loginMask(args))
	err := runInterruptibly(log.WithContext(ctx), newRootCommand(args).ExecuteContext)
	switch {
	case err == nil:
		return exitOK
	case ctx.Err() != nil:
		log.Error().Msg("interrupted")
		return exitInterrupted
	default:
		log.Error().Msg(err.Error())
		return exitCode(err)
	}
}

func exitCode(err error) int {
	var mismatch *transport.MismatchError
	switch {
	case errors.Is(err, transport.ErrWrongCode), errors.As(err, &mismatch):
		return exitDisagree
	case errors.Is(err, transport.ErrPeer):
		return exitPeer
	default:
		return exitInput
	}
}
