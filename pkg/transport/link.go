package transport

import (
	"context"
	"encoding/binary"
	"io"
	"net"
	"time"
)

// A link is one TCP connection of a run, with the keys of its handshake.
type link struct {
	socket net.Conn
	*session

	streamOut, streamIn lane
	pulsesOut, pulsesIn lane
	note                [frameSize + pulseSize]byte // room for a record of pulsesOut
}

// newLink takes over socket, on which the handshake that gave s has just ended.
func newLink(socket net.Conn, s *session) *link {
	l := &link{socket: socket, session: s}
	l.streamOut, l.pulsesOut = lanes(s.send)
	l.streamIn, l.pulsesIn = lanes(s.receive)
	return l
}

// say sends a record that is no part of the stream. Calls must not overlap.
func (l *link) say(k kind, numbers ...int64) error {
	payload := l.note[headerSize:headerSize]
	for _, n := range numbers {
		payload = binary.BigEndian.AppendUint64(payload, uint64(n))
	}
	_, err := l.socket.Write(l.pulsesOut.seal(l.note[:0], k, payload))
	return err
}

// welcome tells the dialer of a first link that its proof has come, and the run has begun.
func (l *link) welcome() {
	_ = l.say(kindResume, 0) // if this is lost, the dialer comes back
}

// awaitPosition reads the peer's resume record, which says how much of our stream has
// arrived. If none comes within limit, it closes the link.
func (l *link) awaitPosition(ctx context.Context, limit time.Duration) (int64, error) {
	waiting, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	disarm := context.AfterFunc(waiting, l.close)
	position, err := l.readPosition()
	if !disarm() {
		err = errSilent
	}
	if err != nil {
		l.close()
	}
	return position, err
}

func (l *link) readPosition() (int64, error) {
	theirs := make(record, frameSize+resumeSize)
	if _, err := io.ReadFull(l.socket, theirs); err != nil {
		return 0, errLost
	}
	payload, err := l.pulsesIn.open(nil, theirs)
	if err != nil || theirs.kind() != kindResume {
		return 0, errCorrupt
	}
	return int64(binary.BigEndian.Uint64(payload)), nil
}

func (l *link) close() { _ = l.socket.Close() }

// reset closes the link without sending what the system has queued, so that the
// other end learns of it at once.
func (l *link) reset() {
	if tcp, ok := l.socket.(*net.TCPConn); ok {
		_ = tcp.SetLinger(0) // fails only if it is closed
	}
	l.close()
}

// awaitHangUp discards what comes until the other end closes, and reports whether it did.
func (l *link) awaitHangUp() bool {
	_ = l.socket.SetReadDeadline(time.Time{}) // if it is closed, the copy fails too
	_, err := io.Copy(io.Discard, l.socket)
	return err == nil
}
