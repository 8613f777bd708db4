package transport

import (
	"context"
	"errors"
	"fmt"
	"net"
	"sync"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Listener waits for the peer on a TCP port. A peer whose connection drops comes
// back to that port.
type Listener struct {
	tcp    *net.TCPListener
	closed chan struct{}

	mu    sync.Mutex
	lobby *lobby // nil while no host waits for anyone
}

// Listen opens addr, a host and port. Port 0 picks a free one.
func Listen(addr string) (*Listener, error) {
	l, err := net.Listen("tcp", addr)
	if err != nil {
		return nil, problem.BadInput("cannot listen on %q: %w", addr, withoutOp(err)).
			Hint("give an address of this machine and a free port, like 127.0.0.1:7766 or :7766")
	}
	return &Listener{tcp: l.(*net.TCPListener), closed: make(chan struct{})}, nil
}

// Addr returns the address that l listens on.
func (l *Listener) Addr() net.Addr { return l.tcp.Addr() }

// Close ends an Accept in progress with an error that matches [net.ErrClosed].
// Connections already accepted stay open, and the port admits only their peers. It is
// free once that Accept, and Finish or Close of each connection, have returned.
func (l *Listener) Close() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.isClosed() {
		return net.ErrClosed
	}
	close(l.closed)
	if l.lobby != nil {
		return nil
	}
	return l.tcp.Close()
}

func (l *Listener) isClosed() bool {
	select {
	case <-l.closed:
		return true
	default:
		return false
	}
}

// Accept returns a connection to the first caller that proves it holds
// cfg.Key. Others are reported to cfg.OnReject, and do not end the wait.
// When cfg.Wait runs out, the error is an [ErrWrongCode] or a [MismatchError]
// if a caller was turned away for such a reason, and otherwise an [ErrPeer].
//
// If ctx ends first, Accept returns ctx.Err(). The Conn does not depend on
// ctx. Calls of Accept on one Listener must not overlap.
func (l *Listener) Accept(ctx context.Context, cfg Config) (*Conn, error) {
	cfg, err := cfg.resolve()
	if err != nil {
		return nil, err
	}
	waiting, cancel := context.WithTimeout(ctx, cfg.Wait)
	defer cancel()
	h := l.enter(cfg)
	defer h.close()

	verdict := peerFailure("no peer connected to %v within %v", l.Addr(), cfg.Wait).
		Hint("start the other side with this address, and check that no firewall is in the way")
	for {
		select {
		case first := <-h.arrivals:
			back := l.enter(cfg.forReturn(first.session))
			first.welcome()
			return newConn(first.session, first, cfg, back), nil
		case r := <-h.rejections:
			if r.from == nil {
				return nil, fmt.Errorf("stopped listening: %w", r.why)
			}
			cfg.OnReject(r.from, r.why)
			if !errors.Is(r.why, ErrPeer) {
				verdict = problem.Wrap(r.why, "no peer paired within %v", cfg.Wait)
			}
		case <-l.closed:
			return nil, fmt.Errorf("stopped listening: %w", net.ErrClosed)
		case <-waiting.Done():
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			return nil, verdict
		}
	}
}

// A host waits at a Listener for the callers that hold one key. It is an Accept, or
// the route of a Conn.
type host struct {
	listener   *Listener
	cfg        Config
	arrivals   chan *link
	rejections chan rejection // only an Accept is told
	gone       chan struct{}
	held       *link // has arrived during watch
}

// A rejection is a caller that was turned away or, without an address, a failure to take any.
type rejection struct {
	from net.Addr
	why  error
}

// enter adds a host, which must be closed.
func (l *Listener) enter(cfg Config) *host {
	h := &host{listener: l, cfg: cfg, arrivals: make(chan *link), rejections: make(chan rejection), gone: make(chan struct{})}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.lobby == nil {
		l.lobby = openLobby(l.tcp, h)
	} else {
		l.lobby.add(h)
	}
	return h
}

func (h *host) meet(ctx context.Context) (l *link, _ error) {
	if h.held == nil {
		h.watch(ctx)
	}
	l, h.held = h.held, nil
	return l, nil
}

func (h *host) watch(ctx context.Context) {
	select {
	case h.held = <-h.arrivals:
	case <-ctx.Done():
	}
}

// close ends the wait. The last host to go closes the lobby, and the port if that is due.
func (h *host) close() {
	close(h.gone)
	if h.held != nil {
		h.held.close()
	}
	l := h.listener
	l.mu.Lock()
	defer l.mu.Unlock()
	if left := l.lobby.remove(h); left > 0 {
		return
	}
	l.lobby.close()
	l.lobby = nil
	if l.isClosed() {
		_ = l.tcp.Close() // nobody is left to tell
	}
}
