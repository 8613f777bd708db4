package transport

import (
	"bytes"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strconv"
	"time"

	"github.com/flynn/noise"
)

const (
	magic          = "smcgeo"
	returnMagic    = "smcrun"
	channelVersion = 2

	// runKeyLabel sets the key of a run apart from those of its first link.
	runKeyLabel = "smcgeo run key v1"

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

	// returnGreeting is that of a dialer who meets its peer again.
	returnGreeting = append([]byte(returnMagic), channelVersion, ^byte(channelVersion))

	// These stand in place of the reply: when the code is wrong, and when no such
	// caller is being waited for.
	refusal   = make([]byte, replySize)
	dismissal = bytes.Repeat([]byte{0xff}, replySize)
)

// A session is what a finished handshake yields.
type session struct {
	send, receive *noise.CipherState
	peerTimeout   time.Duration
	isDialer      bool // this side sent the hello
	runKey        Key  // only that of a run's first session is used
}

// newSession takes the keys of the two directions, and the payload that held the peer's timeout.
func newSession(isDialer bool, fromDialer, fromListener *noise.CipherState, peerTimeout []byte) *session {
	s := &session{
		send:        fromListener,
		receive:     fromDialer,
		peerTimeout: time.Duration(binary.BigEndian.Uint64(peerTimeout)),
		isDialer:    isDialer,
		runKey:      runKeyOf(fromDialer, fromListener),
	}
	if isDialer {
		s.send, s.receive = fromDialer, fromListener
	}
	return s
}

// traffic returns the bytes of the handshake.
func (s *session) traffic() (sent, received int64) {
	if s.isDialer {
		return dialerBytes, listenerBytes
	}
	return listenerBytes, dialerBytes
}

// runKeyOf derives a run's key from both keys of its first session. Those depend on the
// ephemeral secrets, so the code and a recording do not give it, as they do the
// handshake's hash.
func runKeyOf(fromDialer, fromListener *noise.CipherState) Key {
	first, second := fromDialer.UnsafeKey(), fromListener.UnsafeKey()
	secret, err := hkdf.Key(sha256.New, append(first[:], second[:]...), nil, runKeyLabel, keySize)
	if err != nil {
		panic(err) // the sizes are valid
	}
	return Key{func() []byte { return secret }}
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
	state, err := h.cfg.newState(true)
	if err != nil {
		return nil, err
	}
	message, _, _, err := state.WriteMessage(nil, nil)
	if err != nil {
		return nil, err
	}
	message = binary.BigEndian.AppendUint32(message, crc32.ChecksumIEEE(message))
	if err := h.write(append(bytes.Clone(h.cfg.dialerGreeting()), message...)); err != nil {
		return nil, err
	}

	if _, err := h.readGreeting(); err != nil {
		return nil, err
	}
	reply, err := h.read(replySize)
	if err != nil {
		return nil, err
	}
	if bytes.Equal(reply, refusal) {
		return nil, errRefused
	}
	if bytes.Equal(reply, dismissal) {
		return nil, errUnexpected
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
	return newSession(true, send, receive, peerTimeout), nil
}

// respond runs the listener's side, for the key of h.
func (h handshake) respond() (*session, error) {
	_, s, err := h.respondToAny(func() []Config { return []Config{h.cfg} })
	return s, err
}

// respondToAny runs the listener's side for whichever of some keys the caller holds, and
// returns its index. It asks which are awaited once the hello has come.
func (h handshake) respondToAny(awaited func() []Config) (int, *session, error) {
	greeted, err := h.awaitHello()
	if err != nil {
		return 0, nil, err
	}
	awaitsFirstMeeting := false
	for i, cfg := range awaited() {
		if state := greeted.open(cfg); state != nil {
			s, err := handshake{h.r, h.w, cfg}.reply(state)
			return i, s, err
		}
		awaitsFirstMeeting = awaitsFirstMeeting || !cfg.isReturn
	}
	return 0, nil, h.refuse(greeted, awaitsFirstMeeting)
}

// A hello is the dialer's first message.
type hello struct {
	message  []byte
	isReturn bool
}

// awaitHello starts the listener's side.
func (h handshake) awaitHello() (hello, error) {
	if err := h.write(greeting); err != nil {
		return hello{}, err
	}
	isReturn, err := h.readGreeting()
	if err != nil {
		return hello{}, err
	}
	message, err := h.read(helloSize)
	if err != nil {
		return hello{}, err
	}
	message, sum := message[:helloSize-crc32.Size], message[helloSize-crc32.Size:]
	if binary.BigEndian.Uint32(sum) != crc32.ChecksumIEEE(message) {
		return hello{}, errCorrupt
	}
	return hello{message, isReturn}, nil
}

// open returns the state in which to reply, or nil if the hello is not for cfg.
func (m hello) open(cfg Config) *noise.HandshakeState {
	state, err := cfg.newState(false)
	if err != nil || m.isReturn != cfg.isReturn {
		return nil
	}
	if _, _, _, err := state.ReadMessage(nil, m.message); err != nil {
		return nil
	}
	return state
}

// refuse answers a hello that no key opens, and returns why. That holds whether or not
// the answer arrives.
func (h handshake) refuse(m hello, awaitsFirstMeeting bool) error {
	if awaitsFirstMeeting && !m.isReturn {
		_ = h.write(refusal)
		return errRefused
	}
	_ = h.write(dismissal)
	return errUnexpected
}

// reply ends the listener's side. A hello may be a replay, so it succeeds
// only once the proof has shown a live holder of the key.
func (h handshake) reply(state *noise.HandshakeState) (*session, error) {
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
	return newSession(false, receive, send, peerTimeout), nil
}

func (cfg Config) dialerGreeting() []byte {
	if cfg.isReturn {
		return returnGreeting
	}
	return greeting
}

func (cfg Config) newState(initiator bool) (*noise.HandshakeState, error) {
	return noise.NewHandshakeState(noise.Config{
		CipherSuite:           suite,
		Pattern:               noise.HandshakeNN,
		Initiator:             initiator,
		Prologue:              cfg.dialerGreeting(),
		PresharedKey:          cfg.Key.secret(),
		PresharedKeyPlacement: 0,
	})
}

func (h handshake) readGreeting() (isReturn bool, _ error) {
	theirs, err := h.read(greetingSize)
	if err != nil {
		return false, err
	}
	name, version, complement := string(theirs[:len(magic)]), theirs[len(magic)], theirs[len(magic)+1]
	switch {
	case name != magic && name != returnMagic:
		return false, errStranger
	case version != ^complement:
		return false, errCorrupt
	case version != channelVersion:
		return false, otherVersion(&MismatchError{"channel version", strconv.Itoa(channelVersion), strconv.Itoa(int(version))})
	}
	return name == returnMagic, nil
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
