package transport

import (
	"context"
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

const (
	// maxCallers bounds the handshakes in progress. A newcomer beyond it displaces
	// the oldest, so idle connections cannot lock the peer out.
	maxCallers = 64

	// hangUpWait is how long a caller of another version has to read the greeting and hang up.
	hangUpWait = 2 * time.Second
)

var errDisplaced = peerFailure("dropped an unfinished handshake to make room for newer ones").
	Hint("if strangers keep connecting, use another port or a firewall")

// A lobby runs the handshakes at a port side by side, and leads each caller to
// the host whose key it holds.
type lobby struct {
	tcp     *net.TCPListener
	open    context.Context
	shut    context.CancelFunc
	workers sync.WaitGroup

	mu      sync.Mutex
	hosts   []*host
	callers []net.Conn // oldest first
}

func openLobby(tcp *net.TCPListener, first *host) *lobby {
	l := &lobby{tcp: tcp, hosts: []*host{first}}
	l.open, l.shut = context.WithCancel(context.Background())
	l.workers.Go(func() {
		for l.open.Err() == nil {
			if socket, err := tcp.Accept(); err == nil {
				l.admit(socket)
			} else if l.open.Err() == nil {
				reject(l.present(), rejection{why: err})
				sleep(l.open, maxRedial)
			}
		}
	})
	return l
}

func (l *lobby) add(h *host) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.hosts = append(l.hosts, h)
}

// remove takes h out, and returns how many hosts are left.
func (l *lobby) remove(h *host) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.hosts = slices.DeleteFunc(l.hosts, func(other *host) bool { return other == h })
	return len(l.hosts)
}

// present returns the hosts that are there now.
func (l *lobby) present() []*host {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.hosts)
}

// admit starts a handshake on socket.
func (l *lobby) admit(socket net.Conn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.callers) == maxCallers {
		_ = l.callers[0].Close()
		l.callers = slices.Delete(l.callers, 0, 1)
	}
	l.callers = append(l.callers, socket)
	l.workers.Go(func() { l.attend(socket) })
}

// release takes socket out of the lobby, and reports whether it was still there.
func (l *lobby) release(socket net.Conn) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	i := slices.Index(l.callers, socket)
	if i >= 0 {
		l.callers = slices.Delete(l.callers, i, i+1)
	}
	return i >= 0
}

// attend hands a caller to its host, or turns it away.
func (l *lobby) attend(socket net.Conn) {
	disarm := context.AfterFunc(l.open, func() { _ = socket.Close() })
	h, s, err := l.answer(socket)
	if !l.release(socket) {
		err = errDisplaced
	}
	if !disarm() {
		return
	}
	if err != nil {
		_ = socket.Close()
		reject(l.present(), rejection{socket.RemoteAddr(), err})
		return
	}
	arrival := newLink(socket, s)
	select {
	case h.arrivals <- arrival:
	case <-h.gone:
		arrival.close()
	}
}

// answer runs the listener's handshake on socket, within the longest timeout of any host.
func (l *lobby) answer(socket net.Conn) (*host, *session, error) {
	var timeout time.Duration
	for _, h := range l.present() {
		timeout = max(timeout, h.cfg.Timeout)
	}
	_ = socket.SetReadDeadline(time.Now().Add(timeout)) // if it is closed, the read fails too
	shake := handshake{socket, socket, Config{Timeout: timeout}}
	var hosts []*host
	chosen, s, err := shake.respondToAny(func() (awaited []Config) {
		hosts = l.present()
		for _, h := range hosts {
			awaited = append(awaited, h.cfg)
		}
		return awaited
	})
	if errors.Is(err, problem.ErrMismatch) {
		// Closing over an unread hello would reset the connection, and could
		// take with it the greeting that tells the caller what is wrong.
		_ = socket.SetReadDeadline(time.Now().Add(hangUpWait))
		_, _ = io.CopyN(io.Discard, socket, maxRecord)
	}
	if err != nil {
		return nil, nil, err
	}
	_ = socket.SetReadDeadline(time.Time{})
	return hosts[chosen], s, nil
}

func (h *host) isAccept() bool { return !h.cfg.isReturn }

// reject tells the Accept among hosts, if there is one.
func reject(hosts []*host, r rejection) {
	if i := slices.IndexFunc(hosts, (*host).isAccept); i >= 0 {
		select {
		case hosts[i].rejections <- r:
		case <-hosts[i].gone:
		}
	}
}

// close drops the remaining callers and waits for every goroutine. The port
// stays open.
func (l *lobby) close() {
	l.shut()
	// These fail only on a closed listener, which accepts nothing anyway.
	_ = l.tcp.SetDeadline(time.Now())
	l.workers.Wait()
	_ = l.tcp.SetDeadline(time.Time{})
}
