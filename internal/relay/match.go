package relay

import (
	"errors"
	"net"
	"os"
	"time"

	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

// A waiter is the earlier of two callers with one token.
type waiter struct {
	socket  *net.TCPConn
	partner *net.TCPConn // set, under the server's mutex, by the later caller
	joined  chan *pair   // answers the partner, with nil if the waiter has gone
}

// match finds the verdict on a call, which may take the whole wait. The pair
// is nil unless the verdict joins the caller to another.
func (s *server) match(token wire.Token, socket *net.TCPConn) (wire.Verdict, *pair) {
	for {
		w := s.enter(token, socket)
		if w == nil {
			return wire.Full, nil
		}
		if w.socket == socket {
			return s.await(token, w)
		}
		if p := <-w.joined; p != nil {
			return wire.Initiate, p
		}
	}
}

// enter claims and wakes the waiter with this token, or else makes a waiter of
// the caller. It returns that waiter, or nil if there is no room.
func (s *server) enter(token wire.Token, socket *net.TCPConn) *waiter {
	s.mu.Lock()
	defer s.mu.Unlock()
	w, found := s.waiting[token]
	switch {
	case found && s.pairs < s.limits.Pairs:
		delete(s.waiting, token)
		s.pairs++
		w.partner = socket
		_ = w.socket.SetReadDeadline(time.Now())
	case !found && len(s.waiting) < s.limits.Waiting:
		w = &waiter{socket: socket, joined: make(chan *pair, 1)}
		s.waiting[token] = w
		_ = socket.SetReadDeadline(time.Now().Add(s.limits.Wait))
	default:
		return nil
	}
	return w
}

// await watches w's socket until its deadline, which a partner brings forward.
// Any other end of the read means that the caller has gone or broken the rules.
func (s *server) await(token wire.Token, w *waiter) (wire.Verdict, *pair) {
	_, err := w.socket.Read(make([]byte, 1))
	present := errors.Is(err, os.ErrDeadlineExceeded)

	s.mu.Lock()
	partner := w.partner
	if partner == nil {
		delete(s.waiting, token)
	}
	s.mu.Unlock()

	switch {
	case partner == nil:
	case present:
		p := s.newPair(w.socket, partner)
		w.joined <- p
		return wire.Respond, p
	default:
		s.releasePair()
		w.joined <- nil
	}
	return wire.Again, nil
}

// releasePair gives back the room that enter took for a pair.
func (s *server) releasePair() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pairs--
}
