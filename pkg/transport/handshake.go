package transport

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strconv"
	"time"

	"github.com/flynn/noise"
)

const (
	magic          = "smcgeo"
	channelVersion = 1

	publicKeySize = 32
	durationSize  = 8

	greetingSize = 6 + 2 // the magic, the version and its complement
	helloSize    = publicKeySize + tagSize + crc32.Size
	replySize    = publicKeySize + durationSize + tagSize
	proofSize    = durationSize + tagSize

	dialerBytes   = greetingSize + helloSize + proofSize
	listenerBytes = greetingSize + replySize
)

var (
	greeting = append([]byte(magic), channelVersion, ^byte(channelVersion))

	// refusal stands in place of the reply when the code is wrong.
	refusal = make([]byte, replySize)
)

// A session is what a finished handshake yields.
type session struct {
	send, receive  *noise.CipherState
	peerTimeout    time.Duration
	sent, received int64
}

// A handshake is one side of the exchange that opens a connection. The caller
// bounds its time, through the socket behind r and w.
type handshake struct {
	r   io.Reader
	w   io.Writer
	cfg Config
}

// initiate runs the dialer's side.
func (h handshake) initiate() (*session, error) {
	state, err := h.newState(true)
	if err != nil {
		return nil, err
	}
	hello, _, _, err := state.WriteMessage(nil, nil)
	if err != nil {
		return nil, err
	}
	hello = binary.BigEndian.AppendUint32(hello, crc32.ChecksumIEEE(hello))
	if err := h.write(append(bytes.Clone(greeting), hello...)); err != nil {
		return nil, err
	}

	if err := h.readGreeting(); err != nil {
		return nil, err
	}
	reply, err := h.read(replySize)
	if err != nil {
		return nil, err
	}
	if bytes.Equal(reply, refusal) {
		return nil, errRefused
	}
	peerTimeout, send, receive, err := state.ReadMessage(nil, reply)
	if err != nil {
		return nil, errCorrupt
	}

	proof, err := send.Encrypt(nil, nil, appendDuration(nil, h.cfg.Timeout))
	if err != nil {
		return nil, err
	}
	if err := h.write(proof); err != nil {
		return nil, err
	}
	return &session{send, receive, parseDuration(peerTimeout), dialerBytes, listenerBytes}, nil
}

// respond runs the listener's side. A hello may be a replay, so it succeeds
// only once the proof has shown a live holder of the key.
func (h handshake) respond() (*session, error) {
	state, err := h.newState(false)
	if err != nil {
		return nil, err
	}
	if err := h.write(greeting); err != nil {
		return nil, err
	}

	if err := h.readGreeting(); err != nil {
		return nil, err
	}
	hello, err := h.read(helloSize)
	if err != nil {
		return nil, err
	}
	hello, sum := hello[:helloSize-crc32.Size], hello[helloSize-crc32.Size:]
	if binary.BigEndian.Uint32(sum) != crc32.ChecksumIEEE(hello) {
		return nil, errCorrupt
	}
	if _, _, _, err := state.ReadMessage(nil, hello); err != nil {
		_ = h.write(refusal) // the code is wrong whether or not this arrives
		return nil, errRefused
	}

	reply, receive, send, err := state.WriteMessage(nil, appendDuration(nil, h.cfg.Timeout))
	if err != nil {
		return nil, errProtocol // the hello held a point of low order
	}
	if err := h.write(reply); err != nil {
		return nil, err
	}

	proof, err := h.read(proofSize)
	if err != nil {
		return nil, err
	}
	peerTimeout, err := receive.Decrypt(nil, nil, proof)
	if err != nil {
		return nil, errCorrupt
	}
	return &session{send, receive, parseDuration(peerTimeout), listenerBytes, dialerBytes}, nil
}

func (h handshake) newState(initiator bool) (*noise.HandshakeState, error) {
	return noise.NewHandshakeState(noise.Config{
		CipherSuite:           suite,
		Pattern:               noise.HandshakeNN,
		Initiator:             initiator,
		Prologue:              greeting,
		PresharedKey:          h.cfg.Key.secret(),
		PresharedKeyPlacement: 0,
	})
}

func (h handshake) readGreeting() error {
	theirs, err := h.read(greetingSize)
	if err != nil {
		return err
	}
	version, complement := theirs[len(magic)], theirs[len(magic)+1]
	switch {
	case string(theirs[:len(magic)]) != magic:
		return errStranger
	case version != ^complement:
		return errCorrupt
	case version != channelVersion:
		return mismatch(&MismatchError{"channel version", strconv.Itoa(channelVersion), strconv.Itoa(int(version))})
	}
	return nil
}

func (h handshake) read(size int) ([]byte, error) {
	message := make([]byte, size)
	if _, err := io.ReadFull(h.r, message); err != nil {
		return nil, socketError(err, h.cfg.Timeout)
	}
	return message, nil
}

func (h handshake) write(message []byte) error {
	if _, err := h.w.Write(message); err != nil {
		return socketError(err, h.cfg.Timeout)
	}
	return nil
}

func appendDuration(b []byte, d time.Duration) []byte {
	return binary.BigEndian.AppendUint64(b, uint64(d))
}

func parseDuration(b []byte) time.Duration {
	return time.Duration(binary.BigEndian.Uint64(b))
}
