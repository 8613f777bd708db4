package transport

import (
	"encoding/binary"

	"github.com/flynn/noise"
)

const (
	headerSize = 4
	tagSize    = 16
	frameSize  = headerSize + tagSize // what a record adds to its payload
	maxPayload = noise.MaxMsgLen - tagSize
	maxRecord  = maxPayload + frameSize

	// batchSize is the most that one system call moves: enough to make the
	// call cheap, and little enough to stay in the second-level cache.
	batchSize = 8 * maxRecord

	// rekeyInterval is the number of records, at most 256 MiB, that a lane
	// seals under one key.
	rekeyInterval = 1 << 12

	firstPulseNonce = 1 << 63
)

type kind byte

const (
	kindData   kind = 1 + iota // bytes of the stream
	kindEnd                    // the end of the stream
	kindPulse                  // a keep-alive
	kindStop                   // the sender's last word
	kindResume                 // its first word on a link, if it needs one
)

const (
	endSize    = 8
	pulseSize  = 16
	resumeSize = 8
)

// isStream reports whether records of kind k are part of the stream, and so outlive their link.
func (k kind) isStream() bool { return k == kindData || k == kindEnd }

// fits reports whether a record of kind k may have a payload of size n.
func (k kind) fits(n int) bool {
	switch k {
	case kindData:
		return n > 0 && n <= maxPayload
	case kindEnd:
		return n == endSize
	case kindPulse:
		return n == pulseSize
	case kindStop:
		return n == 0
	case kindResume:
		return n == resumeSize
	}
	return false
}

// A record is a header, a sealed payload and a tag, as on the wire.
type record []byte

func (r record) kind() kind       { return kind(r[0]) }
func (r record) payloadSize() int { return int(binary.BigEndian.Uint16(r[1:])) }
func (r record) size() int        { return r.payloadSize() + frameSize }
func (r record) check() byte      { return ^(r[0] ^ r[1] ^ r[2]) }

// firstRecord returns the record that buf starts with, or nil if buf does not
// hold all of it. A damaged header is an error without waiting for its body.
func firstRecord(buf []byte) (record, error) {
	r := record(buf)
	switch {
	case len(r) < headerSize:
		return nil, nil
	case r[3] != r.check() || !r.kind().fits(r.payloadSize()):
		return nil, errCorrupt
	case len(r) < r.size():
		return nil, nil
	}
	return r[:r.size()], nil
}

// A lane is a sequence of records that are opened in the order of sealing.
type lane struct {
	cipher *noise.CipherState
}

// lanes splits one direction of a session into the stream and the pulses.
// Their nonces never meet, so a pulse can be opened ahead of unread data.
func lanes(cipher *noise.CipherState) (stream, pulses lane) {
	return lane{cipher}, lane{noise.UnsafeNewCipherState(suite, cipher.UnsafeKey(), firstPulseNonce)}
}

// seal appends a record to dst, which must have room for it. The payload may
// already lie in place, headerSize bytes past the end of dst.
func (l lane) seal(dst []byte, k kind, payload []byte) []byte {
	header := record(dst[len(dst) : len(dst)+headerSize])
	header[0] = byte(k)
	binary.BigEndian.PutUint16(header[1:], uint16(len(payload)))
	header[3] = header.check()

	body := dst[len(dst)+headerSize : len(dst)+frameSize+len(payload)]
	if _, err := l.cipher.Encrypt(body[:0], header, payload); err != nil {
		panic(err) // only after 2^63 records
	}
	l.rekeyIfDue()
	return dst[:len(dst)+headerSize+len(body)]
}

// open authenticates r and returns its payload, which it decrypts into dst if
// it fits there, and otherwise over r.
func (l lane) open(dst []byte, r record) ([]byte, error) {
	header, body := r[:headerSize], r[headerSize:]
	if len(dst) < r.payloadSize() {
		dst = body
	}
	payload, err := l.cipher.Decrypt(dst[:0], header, body)
	if err != nil {
		return nil, errCorrupt
	}
	l.rekeyIfDue()
	return payload, nil
}

// clone returns a lane that opens what l seals from now on.
func (l lane) clone() lane {
	return lane{noise.UnsafeNewCipherState(suite, l.cipher.UnsafeKey(), l.cipher.Nonce())}
}

// advance passes over one record.
func (l lane) advance() {
	l.cipher.SetNonce(l.cipher.Nonce() + 1)
	l.rekeyIfDue()
}

func (l lane) rekeyIfDue() {
	if l.cipher.Nonce()%rekeyInterval == 0 {
		l.cipher.Rekey()
	}
}
