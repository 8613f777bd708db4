package transport

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/smcgeo/smcgeo/internal/problem"
)

var (
	// ErrPeer matches every error that means the peer never came, stopped,
	// was lost for good, or sent something corrupt.
	ErrPeer = errors.New("no working connection to the peer")

	// ErrWrongCode matches every error that means the two sides hold different
	// pairing codes.
	ErrWrongCode = errors.New("wrong pairing code")

	// ErrOutOfStep is the [ErrPeer] that means one side did not read exactly what
	// the other wrote. What was read may then have been misunderstood.
	ErrOutOfStep = peerFailure("the two sides did not reach the end of the run together").Hint(hintVersion)
)

// A MismatchError reports the first setting on which the two sides differ.
// Its fields hold printable characters only. This package returns it inside
// an error that names every difference, so look for it with [errors.As].
type MismatchError struct {
	Name, Ours, Theirs string
}

func (e *MismatchError) Error() string {
	return problem.Text("the two sides differ in "+e.values(), hintAgree)
}

// Is makes e match the kind of error that all mismatches have.
func (e *MismatchError) Is(kind error) bool { return kind == problem.ErrMismatch }

// values returns the setting's name and both of its values.
func (e *MismatchError) values() string {
	return fmt.Sprintf("%s: %q here, %q at the peer", e.Name, e.Ours, e.Theirs)
}

// mismatch returns an error that names each difference on a line of its own,
// and wraps the first.
func mismatch(first *MismatchError, others ...*MismatchError) error {
	err := problem.From(first)
	err.Message = "the two sides differ in " + first.values()
	err.Hint = hintAgree
	for _, other := range others {
		err.Message += "\n  and in " + other.values()
	}
	if len(others) > 0 {
		err.Hint = "agree on one value for each, and run both sides again"
	}
	return err
}

// otherVersion returns the error for a difference that no flag can settle.
func otherVersion(difference *MismatchError) error {
	err := problem.From(mismatch(difference))
	err.Hint = "install the same version on both sides"
	return err
}

// peerFailure starts an [ErrPeer].
func peerFailure(format string, args ...any) problem.Draft {
	return problem.New(ErrPeer, format, args...)
}

const (
	hintAgree   = "agree on one value, and run both sides again"
	hintNetwork = "check the network and the other side's messages, then run both sides again"
	hintVersion = "make sure that both sides run the same version"
)

var (
	errClosed   = fmt.Errorf("the connection was closed on this side: %w", net.ErrClosed)
	errFinished = fmt.Errorf("both sides have finished: %w", net.ErrClosed)

	errRefused = problem.New(ErrWrongCode, "%w: the two sides hold different codes", ErrWrongCode).
			Hint("compare them, and give both sides the same one")

	errCorrupt  = peerFailure("data from the peer was damaged or altered on the way").Hint(hintNetwork)
	errMissing  = peerFailure("data from the peer was lost on the way").Hint(hintNetwork)
	errStranger = peerFailure("the other end did not greet as smcgeo does").
			Hint("check the address and the port; a relay is called with --relay")
	errStopped    = peerFailure("the peer stopped the run").Hint("its own messages say why; then run both sides again")
	errUnexpected = peerFailure("the call was for another run").Hint("stop the side that is left from an earlier run")
	errOutdated   = errors.New("the peer has used a later link than this one")
	errProtocol   = peerFailure("the peer broke the rules of the channel").Hint(hintVersion)
)

// A drop is the loss of a link, which the run may outlive.
type drop string

const (
	errLost   drop = "lost the connection to the peer"
	errSilent drop = "the connection to the peer fell silent"
)

func (d drop) Error() string    { return string(d) }
func (drop) Is(kind error) bool { return kind == ErrPeer }

// A setback is the failure of a call that a later call may not meet, such as a peer who
// is not there yet.
type setback struct{ error }

func (s setback) Unwrap() error { return s.error }

var errHandshakeCut = setback{errors.New("the connection dropped during the handshake")}

// notMetAgain explains a drop that has outlasted the timeout. The cause is that of the last
// call, or nil. It is only quoted: nobody has vouched for it, so it must not set the kind.
func notMetAgain(why drop, timeout time.Duration, cause error) error {
	message, hint := fmt.Sprintf("%v, and could not meet it again within %v", why, timeout), hintNetwork
	if known, ok := errors.AsType[*problem.Error](cause); ok {
		message, hint = message+": "+known.Message, known.Hint
	} else if cause != nil {
		message += ": " + cause.Error()
	}
	return peerFailure("%s", message).Hint("%s", hint)
}

// socketError explains a failed read or write on a socket whose deadline, if
// it had one, stood for timeout.
func socketError(err error, timeout time.Duration) error {
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return peerFailure("the peer was silent for %v", timeout).Hint(hintNetwork)
	}
	return errLost
}

// withoutOp returns the cause of a network error, without the addresses.
func withoutOp(err error) error {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Err
	}
	return err
}

// printable drops whatever could steer a terminal from s.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return -1
		}
		return r
	}, s)
}
