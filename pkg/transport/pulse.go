package transport

import (
	"encoding/binary"
	"sync/atomic"
	"time"
)

const (
	// window bounds the stream that is sent but not yet read. It is over three
	// times what a link of 1 Gbit/s holds in a round trip of 40 ms.
	window = 16 << 20

	// acknowledgeInterval is how much a side reads before it says so.
	acknowledgeInterval = window / 8

	pulsesPerTimeout = 4
	minPulseInterval = 5 * time.Millisecond
	maxPulseInterval = 30 * time.Second // keeps address translators from forgetting us
)

// A pulser holds the state of the keep-alives in both directions.
type pulser struct {
	in  lane // belongs to the receiver
	out lane // guarded, with buf, by the writer's mutex
	buf [2 * (frameSize + pulseSize)]byte

	start time.Time
	heard atomic.Int64 // when the last record came, counted from start
}

func (p *pulser) noteHeard() { p.heard.Store(int64(time.Since(p.start))) }

func (p *pulser) silence() time.Duration {
	return time.Since(p.start) - time.Duration(p.heard.Load())
}

// keepAlive sends pulses often enough for timeout until the connection dies.
func (c *Conn) keepAlive(timeout time.Duration) {
	ticker := time.NewTicker(min(max(timeout/pulsesPerTimeout, minPulseInterval), maxPulseInterval))
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			c.sendPulse()
		case <-c.Done():
			return
		}
	}
}

// sendPulse tells the peer how far we have read, how much we have sent, and for
// how long we have heard nothing from it.
func (c *Conn) sendPulse() {
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	if c.out.shut {
		return
	}
	p := &c.pulse
	records := p.buf[:0]
	for _, report := range [...]int64{^c.out.written, int64(max(p.silence(), 0))} {
		start := len(records) + headerSize
		payload := binary.BigEndian.AppendUint64(p.buf[start:start], uint64(c.in.position.Load()))
		records = p.out.seal(records, kindPulse, binary.BigEndian.AppendUint64(payload, uint64(report)))
	}
	if _, err := c.socket.Write(records); err != nil {
		// The receiver meets the same fault, after any records ahead of it.
		c.out.shut = true
	}
}

// receivePulse acts on a pulse from the peer, which came behind arrived bytes of
// stream records.
func (c *Conn) receivePulse(r record, arrived int64) error {
	payload, err := c.pulse.in.open(nil, r)
	if err != nil {
		return err
	}
	position, report := int64(binary.BigEndian.Uint64(payload)), int64(binary.BigEndian.Uint64(payload[8:]))
	if position < c.out.acknowledged.Load() {
		return errProtocol
	}
	switch isTally, sent := report < 0, ^report; {
	case isTally && arrived < sent:
		return errMissing
	case isTally && arrived > sent:
		return errCorrupt
	case !isTally && time.Duration(report) > c.timeout:
		return peerFailure("nothing has reached the peer for %v", c.timeout).Hint(hintNetwork)
	}
	c.out.acknowledged.Store(position)
	signal(c.out.room)
	return nil
}
