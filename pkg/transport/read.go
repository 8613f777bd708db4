package transport

import "sync/atomic"

// A reader is the half of a Conn that opens the stream's records. Only
// position is shared with other goroutines.
type reader struct {
	sealed []byte // whole records taken from the inbox
	lane   lane   // opens those
	plain  []byte // payload opened but not yet read
	total  uint64 // payload opened
	err    error  // why nothing more can be read

	position atomic.Int64 // bytes of stream records opened
}

// Read returns the next bytes of the stream, all authenticated. It does not
// flush. Bytes that arrived before the peer was lost can still be read.
//
// Read never returns io.EOF: both sides know where the stream ends, so reading
// past the peer's Finish is an [ErrPeer].
func (c *Conn) Read(p []byte) (int, error) {
	r := &c.in
	if c.closed.Load() {
		return 0, c.fail(errClosed)
	}
	if len(r.plain) == 0 && len(p) > 0 {
		k, payload, err := c.nextPayload(p)
		if err != nil {
			return 0, err
		}
		if k != kindData {
			return 0, c.failReading(ErrOutOfStep)
		}
		r.total += uint64(len(payload))
		if len(payload) <= len(p) {
			return len(payload), nil // it was opened straight into p
		}
		r.plain = payload
	}
	n := copy(p, r.plain)
	r.plain = r.plain[n:]
	return n, nil
}

// nextPayload waits for the next record of the stream and opens it, into dst
// if it fits. Otherwise the payload is valid until the next call.
func (c *Conn) nextPayload(dst []byte) (kind, []byte, error) {
	r := &c.in
	if r.err != nil {
		return 0, nil, r.err
	}
	if len(r.sealed) == 0 {
		if r.sealed, r.lane = c.inbox.take(); r.sealed == nil {
			return 0, nil, c.Err()
		}
	}
	size := record(r.sealed).size()
	next := record(r.sealed[:size])
	r.sealed = r.sealed[size:]
	payload, err := r.lane.open(dst, next)
	if err != nil {
		return 0, nil, c.failReading(err)
	}

	c.received.Add(int64(size))
	if position := r.position.Add(int64(size)); position%acknowledgeInterval < int64(size) {
		c.sendPulse()
	}
	return next.kind(), payload, nil
}

// failReading ends the connection, and bars the records that are left.
func (c *Conn) failReading(reason error) error {
	c.in.err = reason
	_ = c.fail(reason)
	return reason
}
