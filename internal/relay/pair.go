package relay

import (
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"time"

	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

const bufferSize = 64 << 10

// A pair is two joined callers. The goroutine of each carries the bytes that
// go to it, so they cannot overtake its verdict.
type pair struct {
	a, b     *net.TCPConn
	silence  time.Duration
	carrying sync.WaitGroup
	end      func() // runs once
}

func (s *server) newPair(a, b *net.TCPConn) *pair {
	p := &pair{a: a, b: b, silence: s.limits.Silence}
	p.carrying.Add(2)
	s.log.Debug().Msgf("Joined %v and %v.", a.RemoteAddr(), b.RemoteAddr())
	life := time.AfterFunc(s.limits.Life, p.drop)
	p.end = sync.OnceFunc(func() {
		life.Stop()
		s.releasePair()
		s.log.Debug().Msgf("Parted %v and %v.", a.RemoteAddr(), b.RemoteAddr())
	})
	return p
}

func (p *pair) drop() {
	_ = p.a.Close()
	_ = p.b.Close()
}

// carry sends one caller its verdict and then the other's bytes. It returns
// when both directions have ended.
func (p *pair) carry(to *net.TCPConn, verdict wire.Verdict) {
	from := p.a
	if from == to {
		from = p.b
	}
	_ = verdict.Send(to) // if the caller has gone, the copies find out
	if err := p.copy(to, from); errors.Is(err, os.ErrDeadlineExceeded) {
		p.drop()
	}
	_ = to.CloseWrite()
	p.carrying.Done()
	p.carrying.Wait()
	p.end()
}

// copy passes bytes on until either socket fails, ends or stalls.
func (p *pair) copy(to, from *net.TCPConn) error {
	buf := make([]byte, bufferSize)
	for {
		deadline := time.Now().Add(p.silence)
		_ = from.SetReadDeadline(deadline) // on a closed socket the read fails too
		n, err := from.Read(buf)
		if err != nil {
			return err
		}
		_ = to.SetWriteDeadline(time.Now().Add(p.silence))
		if _, err := to.Write(buf[:n]); errors.Is(err, os.ErrDeadlineExceeded) {
			return err
		} else if err != nil {
			// The receiver has gone. Closing over the sender's unread bytes would
			// reset its connection, and could take the receiver's last ones with it.
			_, err = io.Copy(io.Discard, from)
			return err
		}
		if err := pendingError(from); err != nil {
			return err // the receiver must not wait behind bytes that the sender has given up
		}
	}
}
