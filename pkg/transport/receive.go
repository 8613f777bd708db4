package transport

import "time"

// A receiver moves records from the socket to the inbox. It leaves the stream
// sealed, so that Read can open it straight into the caller's buffer.
type receiver struct {
	*Conn
	buf      []byte // the inbox's last block
	whole    int    // buf[:whole] holds whole records of the stream
	filled   int    // buf[whole:filled] has yet to be sorted
	position int64  // bytes of stream records received
	ended    bool   // the peer's end record has come
}

// receive drains the socket until the connection dies, and returns why.
func (c *Conn) receive() error {
	r := receiver{Conn: c, buf: c.inbox.tail.buf}
	for {
		if len(r.buf)-r.whole < maxRecord {
			partial := r.buf[r.whole:r.filled]
			r.buf, r.whole, r.filled = c.inbox.extend(partial), 0, len(partial)
		}
		if err := r.await(); err != nil {
			return err
		}
		if err := r.sort(); err != nil {
			return err
		}
		c.pulse.noteHeard()
		c.inbox.publish(r.whole)
	}
}

// await reads until a whole record has come. Bytes that trickle in without
// making one do not put off the timeout.
func (r *receiver) await() error {
	if err := r.socket.SetReadDeadline(time.Now().Add(r.timeout)); err != nil {
		return errLost
	}
	for {
		if next, err := firstRecord(r.buf[r.whole:r.filled]); next != nil || err != nil {
			return err
		}
		n, err := r.socket.Read(r.buf[r.filled:])
		r.filled += n
		switch {
		case n > 0 || err == nil:
		case r.ended && r.finishing.Load():
			return errClosed
		default:
			return socketError(err, r.timeout)
		}
	}
}

// sort goes through the whole records that have come. It keeps those of the
// stream, and acts on pulses and cuts them out.
func (r *receiver) sort() error {
	for {
		next, err := firstRecord(r.buf[r.whole:r.filled])
		if next == nil {
			return err
		}
		if next.kind() == kindPulse {
			if err := r.receivePulse(next, r.position); err != nil {
				return err
			}
			r.filled = r.whole + copy(r.buf[r.whole:], r.buf[r.whole+len(next):r.filled])
			continue
		}
		r.whole += len(next)
		r.position += int64(len(next))
		r.ended = next.kind() == kindEnd
		if r.position-r.in.position.Load() > window {
			return errProtocol
		}
	}
}
