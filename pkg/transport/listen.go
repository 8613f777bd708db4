package transport

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// maxCallers bounds the handshakes in progress. A newcomer beyond it displaces
// the oldest, so idle connections cannot lock the peer out.
const maxCallers = 64

var errDisplaced = peerFailure("dropped an unfinished handshake to make room for newer ones").
	Hint("if strangers keep connecting, use another port or a firewall")

// A Listener waits for the peer on a TCP port.
type Listener struct {
	tcp *net.TCPListener
}

// Listen opens addr, a host and port. Port 0 picks a free one.
func Listen(addr string) (*Listener, error) {
	l, err := net.Listen("tcp", addr)
	if err != nil {
		if op, ok := errors.AsType[*net.OpError](err); ok {
			err = op.Err
		}
		return nil, problem.BadInput("cannot listen on %q: %w", addr, err).
			Hint("give an address of this machine and a free port, like 127.0.0.1:7766 or :7766")
	}
	return &Listener{l.(*net.TCPListener)}, nil
}

// Addr returns the address that l listens on.
func (l *Listener) Addr() net.Addr { return l.tcp.Addr() }

// Close frees the port, and ends an Accept in progress with an error that
// matches [net.ErrClosed]. Connections already accepted stay open.
func (l *Listener) Close() error { return l.tcp.Close() }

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
	lobby := openLobby(l.tcp, cfg)
	defer lobby.close()

	verdict := peerFailure("no peer connected to %v within %v", l.Addr(), cfg.Wait).
		Hint("start the other side with this address, and check that no firewall is in the way")
	for {
		select {
		case socket := <-lobby.arrivals:
			lobby.admit(socket)
		case c := <-lobby.outcomes:
			if !lobby.release(c) {
				c.err = errDisplaced
			}
			if c.err == nil {
				return newConn(c.socket, c.session, cfg.Timeout), nil
			}
			_ = c.socket.Close()
			cfg.OnReject(c.socket.RemoteAddr(), c.err)
			if !errors.Is(c.err, ErrPeer) {
				verdict = problem.Wrap(c.err, "no peer paired within %v", cfg.Wait)
			}
		case err := <-lobby.broken:
			return nil, fmt.Errorf("stopped listening: %w", err)
		case <-waiting.Done():
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			return nil, verdict
		}
	}
}

// A caller is an incoming connection and the outcome of its handshake.
type caller struct {
	socket  net.Conn
	session *session
	err     error
}

// A lobby runs the handshakes of one Accept side by side. Its methods belong
// to the goroutine of that Accept.
type lobby struct {
	tcp     *net.TCPListener
	cfg     Config
	callers []*caller // oldest first

	arrivals chan net.Conn
	outcomes chan *caller
	broken   chan error
	closed   chan struct{}
	workers  sync.WaitGroup
}

func openLobby(tcp *net.TCPListener, cfg Config) *lobby {
	l := &lobby{
		tcp:      tcp,
		cfg:      cfg,
		arrivals: make(chan net.Conn),
		outcomes: make(chan *caller),
		broken:   make(chan error, 1),
		closed:   make(chan struct{}),
	}
	l.workers.Go(func() {
		for {
			socket, err := tcp.Accept()
			if err != nil {
				l.broken <- err
				return
			}
			select {
			case l.arrivals <- socket:
			case <-l.closed:
				_ = socket.Close()
				return
			}
		}
	})
	return l
}

// admit starts a handshake on socket.
func (l *lobby) admit(socket net.Conn) {
	if len(l.callers) == maxCallers {
		oldest := l.callers[0]
		l.release(oldest)
		_ = oldest.socket.Close()
	}
	c := &caller{socket: socket}
	l.callers = append(l.callers, c)
	l.workers.Go(func() {
		c.session, c.err = answer(socket, l.cfg)
		select {
		case l.outcomes <- c:
		case <-l.closed:
		}
	})
}

// release takes c out of the lobby, and reports whether it was still there.
func (l *lobby) release(c *caller) bool {
	i := slices.Index(l.callers, c)
	if i >= 0 {
		l.callers = slices.Delete(l.callers, i, i+1)
	}
	return i >= 0
}

// close drops the remaining callers and waits for every goroutine. The port
// stays open.
func (l *lobby) close() {
	close(l.closed)
	for _, c := range l.callers {
		_ = c.socket.Close()
	}
	// These fail only on a closed listener, which accepts nothing anyway.
	_ = l.tcp.SetDeadline(time.Now())
	l.workers.Wait()
	_ = l.tcp.SetDeadline(time.Time{})
}

// answer runs the listener's handshake on socket, within the timeout.
func answer(socket net.Conn, cfg Config) (*session, error) {
	if err := socket.SetReadDeadline(time.Now().Add(cfg.Timeout)); err != nil {
		return nil, errLost
	}
	s, err := handshake{socket, socket, cfg}.respond()
	if errors.Is(err, problem.ErrMismatch) {
		// Closing over an unread hello would reset the connection, and could
		// take with it the greeting that tells the caller what is wrong.
		_ = socket.SetReadDeadline(time.Now().Add(linger))
		_, _ = io.CopyN(io.Discard, socket, maxRecord)
	}
	return s, err
}
