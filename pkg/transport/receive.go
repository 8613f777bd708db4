package transport

import (
	"errors"
	"os"
	"time"
)

// A receiver moves records from one link after another to the inbox. It leaves the
// stream sealed, so that Read can open it straight into the caller's buffer.
type receiver struct {
	conn     *Conn
	buf      []byte // the inbox's last block
	whole    int    // buf[:whole] holds whole records of the stream
	filled   int    // buf[whole:filled] has yet to be sorted
	position int64  // bytes of stream records received
	ended    bool   // the peer's end record has come
	hasHeard bool   // the latest link has brought a record
}

// drain empties l until it can give no more, and returns why. That is a drop if
// another link may go on from there.
func (r *receiver) drain(l *link) error {
	inbox := r.conn.inbox
	inbox.changeLane(r.position, l.streamIn)
	r.filled = r.whole // part of a record from the link before is of no use
	r.hasHeard = false
	for {
		if len(r.buf)-r.whole < maxRecord {
			partial := r.buf[r.whole:r.filled]
			r.buf, r.whole, r.filled = inbox.extend(partial), 0, len(partial)
		}
		if err := r.await(l); err != nil {
			return err
		}
		err := r.sort(l)
		inbox.publish(r.whole)
		if err != nil {
			return err
		}
	}
}

// await reads until a whole record has come. Bytes that trickle in without
// making one count as silence.
func (r *receiver) await(l *link) error {
	_ = l.socket.SetReadDeadline(time.Now().Add(r.conn.silence)) // if it is closed, the read fails too
	for {
		if next, err := firstRecord(r.buf[r.whole:r.filled]); next != nil || err != nil {
			return err
		}
		n, err := l.socket.Read(r.buf[r.filled:])
		r.filled += n
		switch {
		case n > 0 || err == nil:
		case errors.Is(err, os.ErrDeadlineExceeded):
			return errSilent
		default:
			return errLost
		}
	}
}

// sort goes through the whole records that have come. It keeps those of the
// stream, and acts on the others and cuts them out.
func (r *receiver) sort(l *link) error {
	for {
		next, err := firstRecord(r.buf[r.whole:r.filled])
		if next == nil {
			return err
		}
		r.hasHeard = true
		if !next.kind().isStream() {
			if err := r.heed(l, next); err != nil {
				return err
			}
			r.filled = r.whole + copy(r.buf[r.whole:], r.buf[r.whole+len(next):r.filled])
			continue
		}
		r.whole += len(next)
		r.position += int64(len(next))
		r.ended = next.kind() == kindEnd
		if r.position-r.conn.in.position.Load() > window {
			return errProtocol
		}
	}
}

// heed acts on a record that is no part of the stream.
func (r *receiver) heed(l *link, note record) error {
	payload, err := l.pulsesIn.open(nil, note)
	switch {
	case err != nil:
		return err
	case note.kind() == kindPulse:
		return r.conn.receivePulse(payload, r.position)
	case note.kind() != kindStop:
		return errProtocol
	case r.ended && r.conn.finishing.Load():
		return errFinished
	}
	return errStopped
}
