package transport

import (
	"cmp"
	"context"
	"encoding/binary"
	"time"
)

const (
	// window bounds the stream that is sent but not yet read. It is over three
	// times what a link of 1 Gbit/s holds in a round trip of 40 ms.
	window = 16 << 20

	// acknowledgeInterval is how much a side reads before it says so.
	acknowledgeInterval = window / 8

	pulsesPerSilence = 4
	minSilence       = 20 * time.Millisecond
	maxSilence       = time.Minute // so that pulses keep address translators from forgetting us
)

// silenceWith returns how long a link may be silent in the run that began with first. That is
// half of the shorter timeout, which leaves half for meeting a peer who saw the link drop at once.
func (cfg Config) silenceWith(first *session) time.Duration {
	timeout := min(cfg.Timeout, first.peerTimeout)
	return cmp.Or(cfg.silence, min(max(timeout/2, minSilence), maxSilence))
}

// keepAlive sends pulses on l until serving ends. If the Conn ends first, it says so.
func (c *Conn) keepAlive(serving context.Context, l *link) {
	ticker := time.NewTicker(c.silence / pulsesPerSilence)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			c.sendPulse()
		case <-c.Done():
			c.out.detach()
			_ = l.say(kindStop) // if this is lost, no answer comes
			return
		case <-serving.Done():
			return
		}
	}
}

// sendPulse tells the peer how far we have read, and how much we have sent.
func (c *Conn) sendPulse() {
	w := &c.out
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.link != nil && w.link.say(kindPulse, c.in.position.Load(), w.outbox.handedOver()) != nil {
		w.link = nil // as in send
	}
}

// receivePulse acts on the payload of a pulse, which came behind arrived bytes of
// stream records.
func (c *Conn) receivePulse(payload []byte, arrived int64) error {
	read, sent := int64(binary.BigEndian.Uint64(payload)), int64(binary.BigEndian.Uint64(payload[8:]))
	switch {
	case read < c.out.acknowledged.Load(), read > c.out.outbox.end.Load():
		return errProtocol
	case arrived < sent:
		return errMissing
	case arrived > sent:
		return errCorrupt
	}
	c.out.acknowledged.Store(read)
	signal(c.out.room)
	return nil
}
