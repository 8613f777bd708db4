package transport

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"testing"
	"time"

	"github.com/flynn/noise"
)

// wantEnd waits for c to end, which it must for that reason.
func wantEnd(t *testing.T, what string, c *Conn, want error) {
	t.Helper()
	select {
	case <-c.Done():
	case <-time.After(hang):
	}
	wantError(t, what, c.Err(), want)
}

// onLink lets speak use the link of c, while c sends nothing itself.
func onLink(t *testing.T, c *Conn, speak func(*link) error) {
	l := currentLink(t, c)
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	must(t, speak(l))
}

// The same record comes out the same only under the same key and nonce.
func TestLanesShareNoNonce(t *testing.T) {
	stream, pulses := lanes(cipherOf(1))
	seen := map[string]bool{}
	for i := range 2 * rekeyInterval {
		for _, l := range []lane{stream, pulses} {
			sealed := string(l.seal(make([]byte, 0, frameSize), kindStop, nil))
			if seen[sealed] {
				t.Fatalf("record %d of a lane repeats a key and a nonce", i)
			}
			seen[sealed] = true
		}
	}
}

// The keys of the link are the only secrets that the code and a recording do not give.
func TestRunKeyComesFromBothKeysOfTheFirstLink(t *testing.T) {
	a, b := pair(t, patient, patient)
	dialer := currentLink(t, b)
	want := runKeyOf(dialer.send, dialer.receive).secret()
	for _, l := range []*link{dialer, currentLink(t, a)} {
		if !bytes.Equal(l.runKey.secret(), want) {
			t.Error("the run's key comes from something else")
		}
	}
	for _, keys := range [][2]*noise.CipherState{{cipherOf(1), dialer.receive}, {dialer.send, cipherOf(1)}} {
		if bytes.Equal(runKeyOf(keys[0], keys[1]).secret(), want) {
			t.Error("the run's key ignores one key of the link")
		}
	}
}

func TestStopUnderAnotherKeyIsDamage(t *testing.T) {
	a, b := pair(t, patient, patient)
	onLink(t, b, func(l *link) error {
		_, err := l.socket.Write(laneOf(1).seal(make([]byte, 0, frameSize), kindStop, nil))
		return err
	})
	wantEnd(t, "a forged stop", a, errCorrupt)
}

func TestAcknowledgementOutOfRangeIsRefused(t *testing.T) {
	const sent = frameSize + 1
	for _, read := range []int64{0, sent + 1, 1 << 60} {
		a, b := pair(t, pulseless, pulseless)
		must(t, send(a, []byte{1}))
		onLink(t, b, func(l *link) error { return errors.Join(l.say(kindPulse, sent, 0), l.say(kindPulse, read, 0)) })
		wantEnd(t, fmt.Sprint(read, " after ", sent), a, errProtocol)
	}
}

func TestOnlyAResumeRecordGivesAPosition(t *testing.T) {
	for k, want := range map[kind]error{kindResume: nil, kindEnd: errCorrupt} {
		near, far := net.Pipe()
		closeLater(t, near)
		closeLater(t, far)
		speaker := newLink(far, &session{send: cipherOf(1), receive: cipherOf(2)})
		hearer := newLink(near, &session{send: cipherOf(2), receive: cipherOf(1)})
		sayErr, err := together(
			func() error { return speaker.say(k, 0) },
			func() error { _, err := hearer.awaitPosition(t.Context(), hang); return err })
		must(t, sayErr)
		wantError(t, fmt.Sprint("kind ", k), err, want)
	}
}
