package transport

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"testing"
	"time"
)

// FuzzHandshake holds that no fixed bytes, not even a recording, complete a
// handshake, and that every failure is of a documented kind.
func FuzzHandshake(f *testing.F) {
	dialer, listener := recordHandshake(f)
	for _, seed := range [][]byte{nil, dialer, listener, dialer[:30], append(bytes.Clone(greeting), refusal...), []byte("smcgeo\x09\xf6")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		for _, run := range []func(handshake) (*session, error){handshake.initiate, handshake.respond} {
			_, err := run(handshake{bytes.NewReader(input), io.Discard, patient})
			if !errors.Is(err, ErrPeer) && !errors.Is(err, ErrWrongCode) && !errors.As(err, new(*MismatchError)) {
				t.Errorf("got %v", err)
			}
		}
	})
}

// FuzzRecords holds that whatever comes off the socket, Read returns a prefix
// of what was sealed and then an ErrPeer.
func FuzzRecords(f *testing.F) {
	stream, pulses := lanes(cipherOf(1))
	first := stream.seal(make([]byte, 0, 100), kindData, []byte("first,"))
	pulse := pulses.seal(make([]byte, 0, 100), kindPulse, make([]byte, pulseSize))
	second := stream.seal(make([]byte, 0, 100), kindData, []byte("second"))
	end := stream.seal(make([]byte, 0, 100), kindEnd, make([]byte, endSize))
	for _, seed := range [][][]byte{{}, {first, pulse, second, end}, {second, first}, {first, first}, {pulse, pulse}, {first, second[:9]}, {{1, 255, 255, 254}}} {
		f.Add(bytes.Join(seed, nil))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		near, far := net.Pipe()
		cfg, err := Config{Key: testKey, Timeout: time.Millisecond, silence: forever}.resolve()
		must(t, err)
		nowhere := calling(func(context.Context) (*link, error) { return nil, nil })
		s := &session{send: cipherOf(2), receive: cipherOf(1)}
		c := newConn(s, newLink(near, s), cfg, nowhere)
		closeLater(t, c)
		_, _ = far.Write(input) // fails if c gives up early
		must(t, far.Close())

		got, err := io.ReadAll(c)
		wantError(t, "Read", err, ErrPeer)
		if !bytes.HasPrefix([]byte("first,second"), got) {
			t.Errorf("read %q", got)
		}
	})
}

// FuzzSettings holds that each list of settings has exactly one encoding.
func FuzzSettings(f *testing.F) {
	valid, err := encodeSettings([]Setting{{"job", "hull"}, {"", ""}}, []Setting{{"role", "bob"}})
	must(f, err)
	for _, seed := range [][]byte{nil, valid[:40], valid[:9], {0xff, 0xff}, {0, 0, 0, 0, 1}} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		message := make([]byte, settingsSize)
		copy(message, input)
		compared, extra, ok := decodeSettings(message)
		if !ok {
			return
		}
		again, err := encodeSettings(compared, extra)
		if err != nil || !bytes.Equal(again, message) {
			t.Errorf("%q and %q encode differently (%v)", compared, extra, err)
		}
	})
}
