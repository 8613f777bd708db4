package transport

import (
	"context"
	"errors"
	"net"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

const (
	hintRelay = "check the address, that `smcgeo relay` is running there, and that no firewall is in the way"
	lostRelay = "lost the connection to the relay at %s"
)

// explain turns a failure to exchange the relay's messages into a final error
// or, if it was only the link that failed, a setback in the words of format.
func (v *visitor) explain(err error, format string) error {
	if errors.Is(err, wire.ErrForeign) {
		return peerFailure("what answers at %s is not an smcgeo relay", v.addr).
			Hint("check the address and the port; a side that listens is called with --connect")
	}
	if errors.As(err, new(wire.VersionError)) {
		return peerFailure("the relay at %s speaks %v", v.addr, err).
			Hint("run the same version of smcgeo there as here")
	}
	return setback{peerFailure(format, v.addr).Hint(hintRelay)}
}

func (v *visitor) failedHandshake() error {
	return peerFailure("the relay at %s joined a caller that did not complete the handshake", v.addr).Hint(hintNetwork)
}

// note records and reports a setback, unless it is the end of the wait that caused it.
func (v *visitor) note(waiting context.Context, remote net.Addr, why error) {
	switch {
	case waiting.Err() == nil:
		if v.setback == nil || v.setback.Error() != why.Error() {
			v.cfg.OnReject(remote, why)
		}
		v.setback = why
	case v.waited:
		v.setback = nil
	case v.setback == nil && !v.heard:
		v.setback = why
	}
}

// timedOut explains a wait that has run out.
func (v *visitor) timedOut() error {
	if v.otherVersion != nil {
		return problem.Wrap(v.otherVersion, "met no peer within %v", v.cfg.Wait)
	}
	if v.setback != nil {
		return problem.Wrap(v.setback, "met no peer within %v", v.cfg.Wait)
	}
	return peerFailure("no peer came to the relay at %s within %v", v.addr, v.cfg.Wait).
		Hint("check that both sides use this relay and the same pairing code, since sides with different codes never meet")
}
