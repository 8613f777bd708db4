package transport

import (
	"cmp"
	"context"
	"encoding/binary"
	"sync"
	"sync/atomic"
	"time"
)

// A Conn is an encrypted, authenticated byte stream to the peer. It outlives its TCP
// connection: if that drops, the sides meet again as they first did, and go on.
//
// One goroutine may call Write and Flush while another calls Read. Agree and
// Finish both write and read. The other methods are safe from any goroutine.
// Every Conn must be ended with Finish or Close.
type Conn struct {
	cfg     Config
	silence time.Duration // after which a link counts as dropped

	unbroken context.Context // ends at a failure, or at Close
	abort    context.CancelCauseFunc
	life     context.Context // ends with that, or when both sides have finished
	finish   context.CancelCauseFunc
	keeping  sync.WaitGroup

	out   writer
	in    reader
	inbox *inbox

	sent, received atomic.Int64
	finishing      atomic.Bool // our end record is on its way
	closed         atomic.Bool // Close was called
}

// newConn starts the stream of the run that began with first. It takes over the link l,
// and the route to later ones.
func newConn(first *session, l *link, cfg Config, back route) *Conn {
	c := &Conn{cfg: cfg, silence: cfg.silenceWith(first), inbox: newInbox()}
	c.unbroken, c.abort = context.WithCancelCause(context.Background())
	c.life, c.finish = context.WithCancelCause(c.unbroken)
	c.out.link, c.out.outbox = l, newOutbox(l.streamOut)
	c.out.gathered = c.out.outbox.nextPayload()
	c.out.room = make(chan struct{}, 1)
	sent, received := first.traffic()
	c.sent.Store(sent)
	c.received.Store(received)

	k := &keeper{Conn: c, route: back, receiver: receiver{conn: c, buf: c.inbox.tail.buf}}
	c.keeping.Go(func() { k.run(l) })
	return c
}

// fail ends the connection and returns the first reason it was given. That unblocks
// the callers on this side, and the keeper tells the peer.
func (c *Conn) fail(reason error) error {
	c.abort(reason)
	c.inbox.close()
	return c.Err()
}

// isAborted reports whether the stream has been given up.
func (c *Conn) isAborted() bool { return c.unbroken.Err() != nil }

// Done returns a channel that is closed once the connection is dead or closed.
// A lost or silent peer is noticed even while nothing reads or writes.
func (c *Conn) Done() <-chan struct{} { return c.life.Done() }

// Err returns nil until Done is closed, and then the reason: an [ErrPeer], or
// a [net.ErrClosed] if this side ended the connection with Finish or Close.
func (c *Conn) Err() error { return context.Cause(c.life) }

// Traffic returns the bytes of the handshake and of the records that have been
// sent, and read, so far. It leaves out the welcome, keep-alives and all that a
// dropped connection adds, so it depends only on the sequence of calls on the two sides.
func (c *Conn) Traffic() (sent, received int64) {
	return c.sent.Load(), c.received.Load()
}

// Close aborts the connection, dropping what is buffered. Blocked calls fail, and the
// peer gets an [ErrPeer]. Close returns once the peer has been told, or after 2 seconds.
// It may be called many times, and after Finish. It always returns nil.
func (c *Conn) Close() error {
	c.closed.Store(true)
	_ = c.fail(errClosed)
	c.keeping.Wait()
	return nil
}

// Finish flushes, waits for the peer to call Finish too, and closes the
// connection. A nil result means that each side read, intact, every byte that
// the other wrote. After any error but [ErrOutOfStep], what this side has read is
// still sound, though the peer may lack some of what was written.
//
// If the connection drops before the peer has confirmed the end, Finish tries to meet it
// again as at any drop, and returns nil even if it cannot. Close cuts that wait short.
func (c *Conn) Finish() error {
	defer func() { _ = c.Close() }()
	if err := c.exchangeEnds(); err != nil {
		_ = c.fail(err)
		return err
	}
	c.finish(errFinished)
	c.keeping.Wait()
	return nil
}

// exchangeEnds swaps end records, each of which says how much its sender read.
func (c *Conn) exchangeEnds() error {
	unread := uint64(len(c.in.plain))
	err := c.sendEnd(c.in.total - unread)
	if unread > 0 {
		return ErrOutOfStep
	}
	if err != nil {
		return err
	}
	k, end, err := c.nextPayload(nil)
	if err != nil {
		return err
	}
	if k != kindEnd || binary.BigEndian.Uint64(end) != c.out.total {
		return ErrOutOfStep
	}
	return nil
}

// sendEnd flushes, and sends the end record.
func (c *Conn) sendEnd(read uint64) error {
	if err := cmp.Or(c.Flush(), c.Err()); err != nil {
		return err
	}
	c.finishing.Store(true)
	if err := c.seal(kindEnd, binary.BigEndian.AppendUint64(nil, read)); err != nil {
		return err
	}
	c.out.flush()
	return nil
}

// Overhead predicts the bytes that [Conn.Traffic] counts beyond the payload,
// in both directions together, for a connection that runs Agree, carries
// payload bytes and ends with Finish. Count in flushes each Flush, or Finish,
// on either side that follows a Write.
//
// The result is never too low, and too high by at most 20 bytes a flush.
func Overhead(payload int64, flushes int) int64 {
	const fixed = dialerBytes + listenerBytes + 2*(frameSize+settingsSize) + 2*(frameSize+endSize)
	return fixed + frameSize*(payload/maxPayload+int64(flushes))
}
