package transport

import (
	"context"
	"errors"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// The pause between attempts to connect grows from one bound to the other.
const (
	minRedial = 5 * time.Millisecond
	maxRedial = 250 * time.Millisecond
)

func nextRedial(pause time.Duration) time.Duration { return min(max(pause*5/4, minRedial), maxRedial) }

// sleep returns after pause, or when ctx ends.
func sleep(ctx context.Context, pause time.Duration) {
	select {
	case <-time.After(pause):
	case <-ctx.Done():
	}
}

// Dial connects to the peer that listens at addr, a host and port, and keeps
// trying for cfg.Wait while nobody greets it there. A malformed address fails
// at once, with an error that is not an [ErrPeer].
//
// If ctx ends first, Dial returns ctx.Err(). The Conn does not depend on ctx.
func Dial(ctx context.Context, addr string, cfg Config) (*Conn, error) {
	cfg, err := cfg.resolve()
	if err != nil {
		return nil, err
	}
	if err := checkAddress(addr); err != nil {
		return nil, err
	}
	waiting, cancel := context.WithTimeout(ctx, cfg.Wait)
	defer cancel()

	o := opening{cfg: cfg, call: dialing(addr, cfg), back: func(cfg Config) calling { return dialing(addr, cfg) }}
	reason := "no answer"
	for pause := minRedial; waiting.Err() == nil; pause = nextRedial(pause) {
		conn, err := o.try(waiting)
		if errors.As(err, new(setback)) {
			reason = err.Error()
		} else if conn != nil || err != nil {
			return conn, err
		}
		sleep(waiting, pause)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, peerFailure("found no peer at %s within %v (%s)", addr, cfg.Wait, reason).
		Hint("check the address, that the other side is listening, and that no firewall is in the way")
}

// dialing returns the route to a listener.
func dialing(addr string, cfg Config) calling {
	return func(ctx context.Context) (*link, error) {
		l, err := dialOnce(ctx, addr, cfg)
		if l == nil && ctx.Err() != nil {
			return nil, nil // the error only says that the call was cut short
		}
		return l, err
	}
}

func dialOnce(ctx context.Context, addr string, cfg Config) (*link, error) {
	socket, err := cfg.Proxy.dial(ctx, addr)
	if err != nil {
		return nil, err
	}
	disarm := context.AfterFunc(ctx, func() { _ = socket.Close() })

	answer := &answerReader{socket: socket, timeout: cfg.Timeout}
	s, err := handshake{answer, socket, cfg}.initiate()
	if !disarm() {
		err = ctx.Err()
	}
	if err == nil {
		return newLink(socket, s), nil
	}
	_ = socket.Close()
	switch {
	case !answer.started:
		return nil, setback{errors.New("the connection closed before a greeting")}
	case errors.Is(err, errLost):
		return nil, errHandshakeCut
	case errors.Is(err, errUnexpected):
		return nil, setback{errors.New("the listener is busy with another run")}
	}
	return nil, err
}

// An answerReader starts the timeout at the listener's first byte. Until then
// the socket may be a tunnel, or a backlog, with nobody behind it yet.
type answerReader struct {
	socket  net.Conn
	timeout time.Duration
	started bool
}

func (r *answerReader) Read(p []byte) (int, error) {
	n, err := r.socket.Read(p)
	if n > 0 && !r.started {
		r.started = true
		return n, r.socket.SetReadDeadline(time.Now().Add(r.timeout))
	}
	return n, err
}

func checkAddress(addr string) error {
	host, port, splitErr := net.SplitHostPort(addr)
	number, portErr := strconv.ParseUint(port, 10, 16)
	if splitErr != nil || portErr != nil || number == 0 || strings.ContainsAny(host, " \t\r\n/@") {
		return problem.BadInput("cannot connect to %q: not a host and port", addr).
			Hint("write it like 192.0.2.7:7766, [2001:db8::7]:7766 or example.org:7766")
	}
	return nil
}
