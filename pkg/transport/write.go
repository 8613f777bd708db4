package transport

import (
	"sync"
	"sync/atomic"
)

// A writer is the sending half of a Conn.
type writer struct {
	// These belong to the goroutine that writes.
	lane     lane
	batch    []byte // sealed records; there is always room for one more
	pending  int    // payload gathered in place for the next record
	total    uint64 // payload accepted
	position int64  // bytes of stream records sent, or waiting for room

	acknowledged atomic.Int64  // how far the peer is known to have read
	room         chan struct{} // signals that acknowledged has grown

	mu      sync.Mutex // keeps batches and pulses whole on the socket
	written int64      // bytes of stream records put on the socket
	shut    bool       // nothing more is to be sent
}

// gathered returns the place of the next record's payload.
func (w *writer) gathered() []byte {
	start := len(w.batch) + headerSize
	return w.batch[start : start+maxPayload]
}

// sealGathered moves the pending payload, if any, into the batch.
func (w *writer) sealGathered() {
	if w.pending > 0 {
		w.batch = w.lane.seal(w.batch, kindData, w.gathered()[:w.pending])
		w.pending = 0
	}
}

// Write adds p to the stream. The peer is not sure to get it before Flush.
// Write blocks, for as long as the peer is alive, while about 16 MiB wait for
// it to read them.
func (c *Conn) Write(p []byte) (int, error) {
	if err := c.Err(); err != nil {
		return 0, err
	}
	w := &c.out
	for rest := p; len(rest) > 0; {
		if w.pending == 0 && len(rest) >= maxPayload {
			w.batch = w.lane.seal(w.batch, kindData, rest[:maxPayload])
			rest = rest[maxPayload:]
		} else {
			n := copy(w.gathered()[w.pending:], rest)
			rest = rest[n:]
			if w.pending += n; w.pending == maxPayload {
				w.sealGathered()
			}
		}
		if len(w.batch) == batchSize {
			if err := c.sendBatch(); err != nil {
				return len(p) - len(rest), err
			}
		}
	}
	w.total += uint64(len(p))
	return len(p), nil
}

// Flush sends everything that has been written.
func (c *Conn) Flush() error {
	if err := c.Err(); err != nil {
		return err
	}
	c.out.sealGathered()
	return c.sendBatch()
}

// writeEnd sends the end record. It must follow a Flush.
func (c *Conn) writeEnd(payload []byte) error {
	c.out.batch = c.out.lane.seal(c.out.batch, kindEnd, payload)
	return c.sendBatch()
}

// sendBatch empties the batch onto the socket, once the window admits it.
func (c *Conn) sendBatch() error {
	w := &c.out
	batch := w.batch
	if len(batch) == 0 {
		return nil
	}
	w.batch = batch[:0]
	w.position += int64(len(batch))
	for w.position-w.acknowledged.Load() > window {
		select {
		case <-w.room:
		case <-c.Done():
			return c.Err()
		}
	}

	w.mu.Lock()
	defer w.mu.Unlock()
	if _, err := c.socket.Write(batch); err != nil {
		return c.fail(errLost)
	}
	w.written = w.position
	c.sent.Add(int64(len(batch)))
	return nil
}

// closeWrite tells the peer that nothing more will come, not even pulses.
func (c *Conn) closeWrite() {
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	c.out.shut = true
	if tcp, ok := c.socket.(interface{ CloseWrite() error }); ok {
		_ = tcp.CloseWrite() // a failure shows on the receiving side
	}
}

// signal wakes the goroutine that waits, or will next wait, on ch.
func signal(ch chan<- struct{}) {
	select {
	case ch <- struct{}{}:
	default:
	}
}
