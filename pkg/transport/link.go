package transport

import (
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

// swapPositions tells the peer how much of its stream has arrived, and returns
// how much of ours has. It is the first thing said on a later link.
func (l *link) swapPositions(arrived int64) (int64, error) {
	if err := l.say(kindResume, arrived); err != nil {
		return 0, err
	}
	theirs := make(record, frameSize+resumeSize)
	if _, err := io.ReadFull(l.socket, theirs); err != nil {
		return 0, err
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
