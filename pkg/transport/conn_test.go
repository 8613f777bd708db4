package transport

import (
	"bytes"
	"errors"
	"io"
	"net"
	"slices"
	"testing"

	"github.com/flynn/noise"
)

func TestRoundTripInPiecesOfEverySize(t *testing.T) {
	sizes := []int{0, 1, 16, 1000, maxPayload - 1, maxPayload, maxPayload + 1, 100 << 10, 4 * maxPayload, 1<<20 + 1}
	data := randomBytes(window + window/2)

	// inPieces cycles through sizes, from the given one, over all of data.
	inPieces := func(first int, use func(i int, piece []byte) error) error {
		for i, rest := first, data; len(rest) > 0; i++ {
			n := min(sizes[i%len(sizes)], len(rest))
			if err := use(i, rest[:n]); err != nil {
				return err
			}
			rest = rest[n:]
		}
		return nil
	}
	duplex := func(c *Conn, first int) func() error {
		write := func(i int, piece []byte) error {
			if i%7 == 0 {
				return send(c, piece)
			}
			_, err := c.Write(piece)
			return err
		}
		read := func(_ int, piece []byte) error { return expect(c, piece) }
		return func() error {
			err := errors.Join(together(
				func() error { return errors.Join(inPieces(first, write), c.Flush()) },
				func() error { return inPieces(first, read) }))
			return errors.Join(err, c.Finish())
		}
	}
	a, b := pair(t, patient, patient)
	mustTogether(t, duplex(a, 0), duplex(b, 3))
	wantError(t, "Err after Finish", a.Err(), net.ErrClosed)
	wantError(t, "Err after Finish", b.Err(), net.ErrClosed)
}

func TestKeysChangeInStep(t *testing.T) {
	a, b := pair(t, patient, patient)
	l := currentLink(t, a)
	streamKey, pulseKey := l.streamOut.cipher.UnsafeKey(), l.pulsesOut.cipher.UnsafeKey()
	data := randomBytes(rekeyInterval + 10)
	for i := range data {
		must(t, send(a, data[i:i+1]))
		a.sendPulse()
	}
	must(t, expect(b, data))
	mustTogether(t, a.Finish, b.Finish)
	if l.streamOut.cipher.UnsafeKey() == streamKey || l.pulsesOut.cipher.UnsafeKey() == pulseKey {
		t.Error("a lane kept its first key")
	}
}

func TestCipherIsNoiseAESGCM(t *testing.T) {
	key, message := [32]byte(randomBytes(32)), randomBytes(100)
	ours, theirs := aesGCM{}.Cipher(key), noise.CipherAESGCM.Cipher(key)
	for _, n := range []uint64{0, 1, 1 << 32, firstPulseNonce, 1<<64 - 1} {
		if !bytes.Equal(ours.Encrypt(nil, n, greeting, message), theirs.Encrypt(nil, n, greeting, message)) {
			t.Errorf("ciphertexts differ at nonce %d", n)
		}
	}
	if got := string(suite.Name()); got != "25519_AESGCM_SHA256" {
		t.Errorf("the suite is %s", got)
	}
}

func TestTrafficMatchesTheSocketAndOverhead(t *testing.T) {
	for _, sizes := range [][]int{{}, {1}, {5, 6, 7}, {maxPayload}, {maxPayload + 1, 1 << 20}, {40000, 40000, 40000}} {
		a, b, r := relayedPair(t, patient, patient)
		run := func(c *Conn, step func(*Conn, []byte) error) func() error {
			return func() error {
				_, err := c.Agree(nil, nil)
				for _, size := range sizes {
					err = errors.Join(err, step(c, make([]byte, size)))
				}
				return errors.Join(err, c.Finish())
			}
		}
		mustTogether(t, run(a, send), run(b, expect))

		aSent, aReceived := a.Traffic()
		bSent, bReceived := b.Traffic()
		const welcome, stop = resumeRecord, frameSize // which Traffic leaves out
		onSocket := []int64{r.bytes[fromListener].Load() - welcome - stop, r.bytes[fromDialer].Load() - stop}
		if !slices.Equal(onSocket, []int64{aSent, aReceived}) || !slices.Equal(onSocket, []int64{bReceived, bSent}) {
			t.Errorf("%v: the socket carried %v; a counts %d, %d and b %d, %d", sizes, onSocket, aSent, aReceived, bReceived, bSent)
		}
		var payload int64
		for _, size := range sizes {
			payload += int64(size)
		}
		excess := payload + Overhead(payload, len(sizes)) - aSent - aReceived
		if excess < 0 || excess > frameSize*int64(len(sizes)) {
			t.Errorf("%v: Overhead is off by %d", sizes, excess)
		}
	}
}

func TestTrafficLeavesOutPulses(t *testing.T) {
	a, b := pair(t, patient, patient)
	a.sendPulse()
	mustTogether(t, a.Finish, b.Finish)
	sent, _ := a.Traffic()
	_, received := b.Traffic()
	if want := int64(listenerBytes + frameSize + endSize); sent != want || received != want {
		t.Errorf("sent %d and received %d, want %d", sent, received, want)
	}
}

func TestFinishFailsOverUnreadData(t *testing.T) {
	for _, read := range []int{0, 1} {
		a, b := pair(t, patient, patient)
		must(t, send(a, []byte{0, 0}))
		must(t, expect(b, make([]byte, read)))
		aErr, bErr := together(a.Finish, b.Finish)
		wantError(t, "writer", aErr, ErrOutOfStep)
		wantError(t, "reader", bErr, ErrOutOfStep)
	}
}

func TestReadPastTheEndFails(t *testing.T) {
	a, b := pair(t, patient, patient)
	aErr, bErr := together(a.Finish, func() error { return expect(b, make([]byte, 100)) })
	wantError(t, "Finish", aErr, ErrPeer)
	wantError(t, "Read", bErr, ErrPeer)
}

func TestCloseUnblocksReadAndWrite(t *testing.T) {
	a, b := pair(t, patient, patient)
	errs := make(chan error)
	go func() { errs <- expect(a, []byte{0}) }()
	go func() { errs <- send(a, make([]byte, 2*window)) }()
	must(t, expect(b, []byte{0}))

	mustTogether(t, a.Close, a.Close)
	wantError(t, "blocked call", <-errs, net.ErrClosed)
	wantError(t, "blocked call", <-errs, net.ErrClosed)
	wantError(t, "Finish after Close", a.Finish(), net.ErrClosed)
	wantError(t, "the peer's Finish", b.Finish(), ErrPeer)
}

func TestEmptyFlushOutlivesThePeersStop(t *testing.T) {
	a, b := pair(t, patient, patient)
	must(t, send(b, []byte{1}))
	must(t, errors.Join(send(a, []byte{2}), a.Close()))
	<-b.Done()
	must(t, b.Flush())
	must(t, expect(b, []byte{2}))
	_, err := b.Write([]byte{3})
	wantError(t, "Write", err, errStopped)
	wantError(t, "Flush after that", b.Flush(), errStopped)
}

func TestStreamingDoesNotAllocate(t *testing.T) {
	a, b := pair(t, patient, patient)
	buf := make([]byte, 100<<10)
	step := func() {
		must(t, send(a, buf))
		_, err := io.ReadFull(b, buf)
		must(t, err)
	}
	for range 2 * acknowledgeInterval / len(buf) {
		step() // until the outbox has its blocks
	}
	if allocations := testing.AllocsPerRun(100, step); allocations > 0 {
		t.Errorf("%v allocations a message", allocations)
	}
}
