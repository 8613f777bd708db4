package transport

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"io"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	server "github.com/smcgeo/smcgeo/internal/relay"
	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

// serveRelay runs a relay on l until stop is called or the test ends.
func serveRelay(t *testing.T, l *Listener, limits server.Limits) (addr string, stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	serving.Go(func() { _ = server.Serve(ctx, l.tcp, limits) })
	t.Cleanup(serving.Wait)
	return l.Addr().String(), cancel
}

// meetVia joins two sides. The second calls once between has returned.
func meetVia(t *testing.T, addr string, cfg Config, between func()) (a, b *Conn) {
	t.Helper()
	cfg.Wait = 20 * time.Second
	mustTogether(t,
		func() (err error) { a, err = DialRelay(t.Context(), addr, cfg); return err },
		func() (err error) { between(); b, err = DialRelay(t.Context(), addr, cfg); return err })
	closeLater(t, a)
	closeLater(t, b)
	return a, b
}

func wantRun(t *testing.T, a, b *Conn) {
	t.Helper()
	data := randomBytes(1 << 20)
	mustTogether(t,
		func() error { return errors.Join(send(a, data), a.Finish()) },
		func() error { return errors.Join(expect(b, data), b.Finish()) })
}

func wantPeerError(t *testing.T, err error, text string) {
	t.Helper()
	if !errors.Is(err, ErrPeer) || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want an ErrPeer that says %q", err, text)
	}
}

func TestViaOutwaitsTheRelaysLimit(t *testing.T) {
	t.Parallel()
	limits := server.DefaultLimits()
	limits.Wait = 50 * time.Millisecond
	addr, _ := serveRelay(t, listen(t), limits)
	a, b := meetVia(t, addr, patient, func() { time.Sleep(4 * limits.Wait) })
	wantRun(t, a, b)
}

func TestViaRelayThatStartsLateAndRestarts(t *testing.T) {
	l := listen(t)
	addr := l.Addr().String()
	must(t, l.Close())
	absent := make(chan error, 8)
	cfg := patient
	cfg.OnReject = func(_ net.Addr, why error) { absent <- why }
	var stop func()
	a, b := meetVia(t, addr, cfg, func() {
		wantPeerError(t, <-absent, "cannot reach the relay")
		l, err := Listen(addr)
		must(t, err)
		_, stop = serveRelay(t, l, server.DefaultLimits())
	})
	stop()
	eventually(t, "had the port again", func() bool { l, _ = Listen(addr); return l != nil })
	serveRelay(t, l, server.DefaultLimits())
	wantRun(t, a, b)
}

// joinAsStranger returns a socket that the relay has joined to a side with
// testKey. Only a hostile relay can join a stranger. One that signs with the
// key stands in for that here.
func joinAsStranger(t *testing.T, addr string) net.Conn {
	t.Helper()
	signer := testKey.signer()
	socket, err := net.Dial("tcp", addr)
	must(t, err)
	challenge, err := wire.ReadChallenge(socket)
	must(t, err)
	_, err = socket.Write(challenge.Call(signer))
	must(t, err)
	if v, err := wire.ReadVerdict(socket); err != nil || v > wire.Respond {
		t.Errorf("the stranger got verdict %d and error %v", v, err)
	}
	return socket
}

// claimVersion9 greets with that version, and waits for the other end to hang up.
func claimVersion9(socket net.Conn) {
	_, _ = io.WriteString(socket, "smcgeo\x09\xf6")
	_, _ = io.Copy(io.Discard, socket)
}

func TestViaOutlastsBadPartners(t *testing.T) {
	t.Parallel()
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	a, b := meetVia(t, addr, hasty, func() {
		for _, misbehave := range []func(net.Conn){
			func(net.Conn) {},
			func(c net.Conn) { _, _ = c.Write(randomBytes(200)) },
			func(c net.Conn) { _, _ = io.Copy(io.Discard, c) },
			claimVersion9,
		} {
			socket := joinAsStranger(t, addr)
			misbehave(socket)
			must(t, socket.Close())
		}
	})
	wantRun(t, a, b)
}

func TestViaReportsAnotherVersionWhenTheWaitRunsOut(t *testing.T) {
	t.Parallel()
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	var setbacks []error
	cfg := Config{Key: testKey, Wait: 2 * brief}
	cfg.OnReject = func(_ net.Addr, why error) { setbacks = append(setbacks, why) }

	start := time.Now()
	dialErr, err := together(
		func() error { _, err := DialRelay(t.Context(), addr, cfg); return err },
		func() error {
			socket := joinAsStranger(t, addr)
			claimVersion9(socket)
			return socket.Close()
		})
	must(t, err)

	if waited := time.Since(start); waited < cfg.Wait {
		t.Errorf("the wait ended after %v", waited)
	}
	want := MismatchError{"channel version", "2", "9"}
	wantMismatch(t, dialErr, want)
	if len(setbacks) != 1 {
		t.Fatalf("got setbacks %v, want one", setbacks)
	}
	wantMismatch(t, setbacks[0], want)
}

func TestViaExplainsWhyNobodyCame(t *testing.T) {
	t.Parallel()
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	limits := server.DefaultLimits()
	limits.Waiting = 0
	full, _ := serveRelay(t, listen(t), limits)
	var calls sync.WaitGroup
	for _, c := range []struct {
		addr string
		key  Key
		want string
	}{
		{addr, testKey, "different codes never meet"},
		{addr, otherKey, "different codes never meet"},
		{full, testKey, "is full"},
		{listen(t).Addr().String(), testKey, "greeted as a relay"},
	} {
		calls.Go(func() {
			_, err := DialRelay(t.Context(), c.addr, Config{Key: c.key, Wait: brief})
			wantPeerError(t, err, c.want)
		})
	}
	calls.Wait()
}

// The token must not change, or the sides of two versions would never meet to
// learn that they differ.
func TestTokenIsStable(t *testing.T) {
	signer := testKey.signer()
	const want = "7a8d6928756ad0dea0bb669126a71738952d69941ed98c3ae959099c4812689f"
	if got := hex.EncodeToString(signer.Public().(ed25519.PublicKey)); got != want {
		t.Errorf("got token %s, want %s", got, want)
	}
}

// A recital is a socket whose other end says its piece, whatever it is told.
type recital struct {
	net.Conn
	piece io.Reader
}

func (r recital) Read(p []byte) (int, error) { return r.piece.Read(p) }
func (recital) Write(p []byte) (int, error)  { return len(p), nil }
func (recital) SetDeadline(time.Time) error  { return nil }

// FuzzRelayAnswers plays a relay that says anything. It must never yield a
// session, nor an error that blames this side.
func FuzzRelayAnswers(f *testing.F) {
	challenge := wire.NewChallenge()
	for verdict := range byte(7) {
		f.Add(bytes.Join([][]byte{challenge[:], {verdict}, greeting, randomBytes(100)}, nil))
	}
	f.Add(greeting)
	f.Add([]byte("smcrly\x02\xfd"))
	signer := testKey.signer()
	f.Fuzz(func(t *testing.T, data []byte) {
		v := visitor{cfg: patient, signer: signer}
		s, err := v.converse(recital{piece: bytes.NewReader(data)})
		explained := errors.Is(err, ErrPeer) || errors.As(err, new(setback))
		again := err == nil && wire.Verdict(data[len(challenge)]) == wire.Again
		if s != nil || !explained && !again {
			t.Errorf("got session %v and error %v", s, err)
		}
	})
}
