package transport

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"time"
	"unicode"
)

var (
	// ErrPeer matches every error that means the peer never came, was lost,
	// fell silent, or sent something corrupt.
	ErrPeer = errors.New("no working connection to the peer")

	// ErrWrongCode matches every error that means the two sides hold different
	// pairing codes.
	ErrWrongCode = errors.New("wrong pairing code")
)

// A MismatchError reports the first setting on which the two sides differ.
// Its fields hold printable characters only.
type MismatchError struct {
	Name, Ours, Theirs string
}

func (e *MismatchError) Error() string {
	return fmt.Sprintf("the two sides differ in %s: %q here, %q at the peer\n"+
		"hint: agree on one value, and run both sides again", e.Name, e.Ours, e.Theirs)
}

// peerError is an ErrPeer with a message of its own.
type peerError struct {
	what, hint string
}

func (e *peerError) Error() string { return e.what + "\nhint: " + e.hint }
func (e *peerError) Unwrap() error { return ErrPeer }

const (
	hintNetwork = "check the network and the other side's messages, then run both sides again"
	hintVersion = "make sure that both sides run the same version"
)

var (
	errClosed = fmt.Errorf("the connection was closed on this side: %w", net.ErrClosed)

	errRefused = fmt.Errorf("%w: the two sides hold different codes\n"+
		"hint: compare them, and give both sides the same one", ErrWrongCode)

	errLost      = &peerError{"lost the connection to the peer", hintNetwork}
	errCorrupt   = &peerError{"data from the peer was damaged or altered on the way", hintNetwork}
	errMissing   = &peerError{"data from the peer was lost on the way", hintNetwork}
	errStranger  = &peerError{"the other end did not greet as smcgeo does", "check the address and the port; a relay is called with --relay"}
	errOutOfStep = &peerError{"the two sides did not reach the end of the run together", hintVersion}
	errProtocol  = &peerError{"the peer broke the rules of the channel", hintVersion}
)

// socketError explains a failed read or write on a socket whose deadline, if
// it had one, stood for timeout.
func socketError(err error, timeout time.Duration) error {
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return &peerError{fmt.Sprintf("the peer was silent for %v", timeout), hintNetwork}
	}
	return errLost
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
