// Package command has the commands of smcgeo, and turns their errors into exit codes.
package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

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

// grace is how long an interrupted command has to tidy up. One that takes
// longer is stuck in a system call, such as a read of standard input.
const grace = 300 * time.Millisecond

// Run runs one command line and returns its exit code. The process must then
// exit, since an interrupted command may still be blocked.
func Run(args []string) int {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is an error like any other
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	log := newLogger(os.Stderr)
	root := newRootCommand()
	root.SetArgs(args)
	done := make(chan error, 1)
	go func() { done <- root.ExecuteContext(log.WithContext(ctx)) }()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			err = ctx.Err()
		}
	}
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
