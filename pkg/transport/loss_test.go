package transport

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/flynn/noise"

	"github.com/smcgeo/smcgeo/internal/testing/mangle"
)

func TestLostRepeatedAndSwappedRecordsEndBothSides(t *testing.T) {
	t.Parallel()
	const lastData, end = 2, 3 // in jobRecords
	var wg sync.WaitGroup
	for _, h := range mangle.Harms {
		for _, way := range []direction{fromListener, fromDialer} {
			at := handshakeEnds[way]
			for i, size := range jobRecords {
				f := fault{harm(h), way, at}
				at += size
				wg.Go(func() {
					for side, err := range runFaulty(t, f, hasty) {
						// A side may succeed if the fault comes after all that it must know.
						sender, repeat := direction(side) == way, h == mangle.Repeat
						if err == nil && (i == end && (sender || repeat) || i == lastData && sender && repeat) {
							continue
						}
						wantError(t, fmt.Sprintf("%+v, side %d", f, side), err, ErrPeer)
					}
				})
			}
		}
	}
	wg.Wait()
}

// No timeout can run out here, nothing reads, and Agree is never called.
func TestOneKeepAliveExposesALostOrRepeatedRecord(t *testing.T) {
	for h, want := range map[mangle.Harm]error{mangle.Lose: errMissing, mangle.Repeat: errCorrupt} {
		l := listen(t)
		r := newRelay(t, l, fault{harm(h), fromListener, listenerBytes})
		a, b := meet(t, l, r.addr, patient, patient)
		must(t, send(a, []byte{1}))
		a.sendPulse()
		select {
		case <-b.Done():
		case <-time.After(hang):
		}
		wantError(t, string(h), b.Err(), want)
	}
}

// Keep-alives go out between any two batches, and while a batch waits for room.
func TestKeepAlivesRaiseNoFalseAlarm(t *testing.T) {
	a, b := pair(t, patient, patient)
	data := randomBytes(window + window/2)
	exchange := func(c *Conn) func() error {
		return func() error {
			err, _ := together(func() error {
				err := errors.Join(together(
					func() error { return send(c, data) },
					func() error { time.Sleep(brief / 3); return expect(c, data) }))
				return errors.Join(err, c.Finish())
			}, func() error {
				for ; c.Err() == nil; time.Sleep(50 * time.Microsecond) {
					c.sendPulse()
				}
				return nil
			})
			return err
		}
	}
	mustTogether(t, exchange(a), exchange(b))
}

// oldPeer returns a Conn, and the socket and lanes on which a test plays a peer
// of version 0.1.0.
func oldPeer(t *testing.T, timeout time.Duration) (c *Conn, far net.Conn, stream, pulses lane) {
	cipher := func() *noise.CipherState { return noise.UnsafeNewCipherState(suite, [32]byte{}, 0) }
	near, far := net.Pipe()
	c = newConn(near, &session{send: cipher(), receive: cipher(), peerTimeout: forever}, timeout)
	closeLater(t, c)
	closeLater(t, far)
	stream, pulses = lanes(cipher())
	return c, far, stream, pulses
}

// Version 0.1.0 takes only pulses of 16 bytes, and gives up on one whose position
// falls or whose signed silence is above its timeout.
func TestKeepAlivesSuitTheFirstVersion(t *testing.T) {
	c, far, _, pulses := oldPeer(t, forever)
	go func() { _ = send(c, []byte{1}); c.sendPulse(); _ = c.Close() }()
	wire, err := io.ReadAll(far)
	must(t, err)
	wire = wire[frameSize+1:]
	if len(wire) != 2*36 {
		t.Fatalf("a keep-alive takes %d bytes", len(wire))
	}
	for _, r := range []record{wire[:36], wire[36:]} {
		payload, err := pulses.open(nil, r)
		must(t, err)
		if r.kind() != 3 || binary.BigEndian.Uint64(payload) != 0 || parseDuration(payload[8:]) > hang {
			t.Errorf("a record of kind %d holds %x", r.kind(), payload)
		}
	}
}

func TestAgreeDoesNotWaitForEverOnAPeerWithoutTallies(t *testing.T) {
	t.Parallel()
	settings, err := encodeSettings([]Setting{{"version", "0.1.0"}}, nil)
	must(t, err)
	var wg sync.WaitGroup
	for _, settingsArrive := range []bool{false, true} { // its end record never does
		c, far, stream, pulses := oldPeer(t, brief)
		wg.Go(func() { _, _ = io.Copy(io.Discard, far) })
		wg.Go(func() {
			buf := make([]byte, 0, maxRecord)
			if settingsArrive {
				_, _ = far.Write(stream.seal(buf, kindData, settings))
			}
			for start := time.Now(); c.Err() == nil && time.Since(start) < hang; time.Sleep(brief / 20) {
				_, _ = far.Write(pulses.seal(buf, kindPulse, make([]byte, pulseSize)))
			}
			if c.Err() == nil {
				t.Errorf("settings arrive %v: Agree hangs", settingsArrive)
			}
		})
		wg.Go(func() {
			if _, err := c.Agree([]Setting{{"version", "0.2.0"}}, nil); settingsArrive {
				wantMismatch(t, err, MismatchError{"version", "0.2.0", "0.1.0"})
			} else {
				wantError(t, "Agree", err, ErrPeer)
			}
		})
	}
	wg.Wait()
}
