package transport

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/hkdf"
	"crypto/sha256"
	"errors"
	"net"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

const (
	// tokenLabel sets the key behind a relay's token apart from every other use
	// of the pairing key.
	tokenLabel = "smcgeo relay token v1"

	// promptly bounds each step that waits for no person: connecting to a relay, its
	// challenge, the handshake there, and an attempt to meet again.
	promptly = 10 * time.Second

	// settled is how long a call waits before it counts as not refused.
	settled = 100 * time.Millisecond

	// maxRecall bounds the pause between calls, which spares a full relay.
	maxRecall = time.Second
)

// DialRelay meets the peer at the relay at addr, a host and port, where
// "smcgeo relay" runs. Both sides call it, in either order, and it says which
// of them starts the handshake. The channel is the same as with [Dial].
//
// The relay knows the sides by a token: the Ed25519 public key whose seed is
// HKDF-Expand, with SHA-256, of cfg.Key under the label "smcgeo relay token
// v1". Sides with different codes therefore never meet.
//
// DialRelay keeps calling for cfg.Wait while the relay is absent or full, or
// joins it to a caller that fails the handshake. It tells cfg.OnReject of each
// such setback that differs from the last, with a nil address if that is not known.
// A caller that greets with another channel version has proved nothing, so it
// is a setback too. If the wait then runs out, the error is a [MismatchError].
//
// If ctx ends first, DialRelay returns ctx.Err(). The Conn does not depend on ctx.
func DialRelay(ctx context.Context, addr string, cfg Config) (*Conn, error) {
	cfg, err := cfg.resolve()
	if err != nil {
		return nil, err
	}
	if err := checkAddress(addr); err != nil {
		return nil, err
	}
	waiting, cancel := context.WithTimeout(ctx, cfg.Wait)
	defer cancel()

	v := newVisitor(addr, cfg)
	o := opening{cfg: cfg, call: v.visit, back: func(cfg Config) calling { return revisit(addr, cfg) }}
	for pause := minRedial; waiting.Err() == nil; pause = min(2*pause, maxRecall) {
		conn, err := o.try(waiting)
		if errors.Is(err, errHandshakeCut) {
			v.note(waiting, nil, v.failedHandshake())
		} else if conn != nil || err != nil {
			return conn, err
		}
		sleep(waiting, pause)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, v.timedOut()
}

// revisit returns the route back to a relay. The token comes from the run's key, so the
// relay joins nobody who has only the code.
func revisit(addr string, cfg Config) calling {
	v := newVisitor(addr, cfg)
	return func(ctx context.Context) (*link, error) {
		l, err := v.visit(ctx)
		if l != nil {
			v.setback = nil
		}
		return l, cmp.Or(err, v.setback)
	}
}

// signer returns the key whose public half is the token.
func (k Key) signer() ed25519.PrivateKey {
	seed, err := hkdf.Expand(sha256.New, k.secret(), tokenLabel, ed25519.SeedSize)
	if err != nil {
		panic(err) // the sizes are valid
	}
	return ed25519.NewKeyFromSeed(seed)
}

// A visitor makes the calls to a relay under one token.
type visitor struct {
	addr   string
	cfg    Config
	signer ed25519.PrivateKey
	prompt time.Duration

	setback error // why the latest call failed; nil if just nobody came
	heard   bool  // some call has reached a relay
	waited  bool  // the latest call has waited long enough to outdate the setback

	otherVersion error // the latest greeting of another version; no later call outdates it
}

func newVisitor(addr string, cfg Config) *visitor {
	return &visitor{addr: addr, cfg: cfg, signer: cfg.Key.signer(), prompt: min(promptly, cfg.Timeout)}
}

// visit makes one call. It returns neither result if another is worth making.
func (v *visitor) visit(ctx context.Context) (*link, error) {
	v.waited = false
	dialing, cancel := context.WithTimeout(ctx, v.prompt)
	defer cancel()
	socket, err := v.cfg.Proxy.dial(dialing, v.addr)
	if errors.As(err, new(setback)) {
		v.note(ctx, nil, peerFailure("cannot reach the relay at %s (%v)", v.addr, err).Hint(hintRelay))
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	disarm := context.AfterFunc(ctx, func() { _ = socket.Close() })
	s, err := v.converse(socket)
	if disarm() && s != nil {
		return newLink(socket, s), nil
	}
	_ = socket.Close()
	if passing, ok := errors.AsType[setback](err); ok {
		v.note(ctx, socket.RemoteAddr(), passing.error)
		return nil, nil
	}
	if err == nil {
		v.setback = nil
	}
	return nil, err
}

// converse goes from the challenge to the end of the handshake. It returns
// neither result if nobody came.
func (v *visitor) converse(socket net.Conn) (*session, error) {
	// Setting a deadline fails only on a closed socket, as the next step then does.
	_ = socket.SetDeadline(time.Now().Add(v.prompt))
	challenge, err := wire.ReadChallenge(socket)
	if err != nil {
		return nil, v.explain(err, "nothing at %s greeted as a relay does")
	}
	v.heard = true
	if _, err := socket.Write(challenge.Call(v.signer)); err != nil {
		return nil, v.explain(err, lostRelay)
	}

	_ = socket.SetDeadline(time.Now().Add(wire.MaxWait + promptly))
	called := time.Now()
	verdict, err := wire.ReadVerdict(socket)
	v.waited = time.Since(called) > settled
	if err != nil {
		return nil, v.explain(err, lostRelay)
	}
	shake := handshake{socket, socket, v.cfg}.initiate
	switch verdict {
	case wire.Again:
		return nil, nil
	case wire.Full:
		return nil, setback{peerFailure("the relay at %s is full", v.addr).Hint("try later, or use another relay")}
	case wire.Denied:
		return nil, setback{peerFailure("the call to the relay at %s was damaged on the way", v.addr).Hint(hintNetwork)}
	case wire.Respond:
		shake = handshake{socket, socket, v.cfg}.respond
	}

	_ = socket.SetDeadline(time.Now().Add(v.prompt))
	s, err := shake()
	if errors.Is(err, problem.ErrMismatch) {
		v.otherVersion = err
		return nil, setback{err}
	}
	if err != nil {
		return nil, setback{v.failedHandshake()}
	}
	_ = socket.SetDeadline(time.Time{})
	return s, nil
}
