package transport

import (
	"sync"
	"sync/atomic"
)

// A writer is the sending half of a Conn.
type writer struct {
	// These belong to the goroutine that writes.
	gathered   []byte // the place of the next record's payload
	pending    int    // how much of that is filled
	total      uint64 // payload accepted
	needsFlush bool   // Write has been given bytes since the last Flush

	acknowledged atomic.Int64  // how far the peer is known to have read
	room         chan struct{} // signals that acknowledged has grown

	// The receiver never takes mu, so a write that holds it always drains.
	mu     sync.Mutex
	outbox outbox
	link   *link // nil while nothing can be sent
}

// Write adds p to the stream. The peer is not sure to get it before Flush.
// Write blocks, for as long as the peer is alive, while about 16 MiB wait for
// it to read them.
func (c *Conn) Write(p []byte) (int, error) {
	w := &c.out
	w.needsFlush = w.needsFlush || len(p) > 0
	if err := c.Err(); err != nil {
		return 0, err
	}
	for rest := p; len(rest) > 0; {
		var err error
		n := maxPayload
		if w.pending == 0 && len(rest) >= maxPayload {
			err = c.seal(kindData, rest[:n])
		} else {
			n = copy(w.gathered[w.pending:], rest)
			if w.pending += n; w.pending == maxPayload {
				err = c.sealGathered()
			}
		}
		if err != nil {
			return len(p) - len(rest), err
		}
		rest = rest[n:]
	}
	w.total += uint64(len(p))
	return len(p), nil
}

// Flush sends everything that has been written. While the connection is down,
// that goes once the sides have met again, and Flush does not wait for it.
// With nothing to send it cannot fail, so that what has arrived can still be read.
func (c *Conn) Flush() error {
	if !c.out.needsFlush {
		return nil
	}
	if err := c.Err(); err != nil {
		return err
	}
	if err := c.sealGathered(); err != nil {
		return err
	}
	c.out.flush()
	c.out.needsFlush = false
	return nil
}

// sealGathered makes a record of the pending payload, if there is any.
func (c *Conn) sealGathered() error {
	payload := c.out.gathered[:c.out.pending]
	if len(payload) == 0 {
		return nil
	}
	c.out.pending = 0
	return c.seal(kindData, payload)
}

// seal adds a record to the outbox, once the window admits it. It sends a block that is full.
func (c *Conn) seal(k kind, payload []byte) error {
	w, size := &c.out, int64(frameSize+len(payload))
	for w.outbox.end.Load()+size-w.acknowledged.Load() > window {
		select {
		case <-w.room:
		case <-c.Done():
			return c.Err()
		}
	}
	c.sent.Add(size)

	w.mu.Lock()
	defer w.mu.Unlock()
	w.outbox.add(k, payload)
	if w.outbox.isFull() {
		w.send(w.outbox.handOver())
		w.outbox.forget(w.acknowledged.Load())
		w.outbox.extend()
	}
	w.gathered = w.outbox.nextPayload()
	return nil
}

// flush sends the records that are sealed.
func (w *writer) flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.send(w.outbox.handOver())
}

// send puts records on the link, if there is one. The caller holds mu.
func (w *writer) send(records []byte) {
	if w.link == nil || len(records) == 0 {
		return
	}
	if _, err := w.link.socket.Write(records); err != nil {
		w.link = nil // the receiver meets the same fault, after any records ahead of it
	}
}

// detach makes the writer only keep its records, until resend gives it a link.
func (w *writer) detach() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.link = nil
}

// rewind prepares the outbox for a new link, on which the peer expects the stream
// from position. It reports whether the peer lacks anything.
func (w *writer) rewind(position int64, fresh lane) (isBehind bool, _ error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if position < w.outbox.start {
		return false, errOutdated
	}
	w.outbox.forget(position)
	if position != w.outbox.start {
		return false, errCorrupt // the peer has counted something that was never sent
	}
	w.outbox.reseal(fresh)
	return position < w.outbox.end.Load(), nil
}

// resend sends all that is kept on l, and goes on with that link.
func (w *writer) resend(l *link) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.link = l
	w.outbox.handOver()
	for records := range w.outbox.kept {
		w.send(records)
	}
}

// signal wakes the goroutine that waits, or will next wait, on ch.
func signal(ch chan<- struct{}) {
	select {
	case ch <- struct{}{}:
	default:
	}
}
