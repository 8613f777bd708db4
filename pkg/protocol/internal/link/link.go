// Package link is what the parts of the protocol share during one run.
package link

import (
	"cmp"
	"io"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A Conn is a private, authenticated stream to the peer.
type Conn interface {
	io.ReadWriter
	Flush() error
}

// A Link is one party's end of a run.
type Link struct {
	Conn
	// Kernel and Seed make the run's hash. The seed is random, and both know it.
	Kernel kernel.Choice
	Seed   column.Label

	next uint64
}

// Tweaks reserves n tweaks and returns the first. Gates and OTs all draw on this
// one count, in the same order on both sides, so no tweak is ever used twice.
func (l *Link) Tweaks(n int) uint64 {
	l.next += uint64(n)
	return l.next - uint64(n)
}

// Hasher returns the run's hash, for one goroutine.
func (l *Link) Hasher() *kernel.Hasher { return kernel.NewHasher(l.Kernel, l.Seed) }

// Receive fills buf from the peer.
func (l *Link) Receive(buf []byte) error {
	_, err := io.ReadFull(l.Conn, buf)
	return err
}

// Send buffers buf for the peer.
func (l *Link) Send(buf []byte) error {
	_, err := l.Write(buf)
	return err
}

// Say sends one whole message.
func (l *Link) Say(message []byte) error {
	if err := l.Send(message); err != nil {
		return err
	}
	return l.Flush()
}

// Exchange says one message while it receives the peer's, so that the two cross and
// neither side blocks on a full connection.
func (l *Link) Exchange(mine, theirs []byte) error {
	said := make(chan error, 1)
	go func() { said <- l.Say(mine) }()
	err := l.Receive(theirs)
	return cmp.Or(err, <-said)
}
