package transport

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/flynn/noise"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	// brief is a timeout that a test waits out, yet one that a loaded machine
	// can keep. forever is one that it must never reach.
	brief   = 750 * time.Millisecond
	forever = time.Hour

	// hang is how long a test waits before it calls something stuck.
	hang = 20 * time.Second

	anyPort = "127.0.0.1:0"
)

var (
	testKey  = keyOf(1)
	otherKey = keyOf(2)
	patient  = Config{Key: testKey, Wait: forever, Timeout: forever}
	hasty    = Config{Key: testKey, Wait: forever, Timeout: brief}

	// pulseless sends no pulse just because time has passed.
	pulseless = Config{Key: testKey, Wait: forever, Timeout: forever, silence: forever}
)

// keyOf makes a key without the cost of DeriveKey.
func keyOf(b byte) Key {
	return Key{func() []byte { return bytes.Repeat([]byte{b}, keySize) }}
}

// cipherOf and laneOf make what a handshake would.
func cipherOf(key byte) *noise.CipherState {
	return noise.UnsafeNewCipherState(suite, [32]byte{key}, 0)
}
func laneOf(key byte) lane { return lane{cipherOf(key)} }

func randomBytes(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, what string, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("%s: got error %v, want %v", what, err, want)
	}
}

// together runs both functions at once.
func together(f, g func() error) (fErr, gErr error) {
	var wg sync.WaitGroup
	wg.Go(func() { fErr = f() })
	gErr = g()
	wg.Wait()
	return fErr, gErr
}

func mustTogether(t testing.TB, f, g func() error) {
	t.Helper()
	must(t, errors.Join(together(f, g)))
}

func closeLater(t testing.TB, c io.Closer) { t.Cleanup(func() { _ = c.Close() }) }

func listen(t testing.TB) *Listener {
	t.Helper()
	l, err := Listen(anyPort)
	must(t, err)
	closeLater(t, l)
	return l
}

// meet connects a listener and a dialer that calls addr.
func meet(t testing.TB, l *Listener, addr string, listener, dialer Config) (a, b *Conn) {
	t.Helper()
	mustTogether(t,
		func() (err error) { a, err = l.Accept(t.Context(), listener); return err },
		func() (err error) { b, err = Dial(t.Context(), addr, dialer); return err })
	closeLater(t, a)
	closeLater(t, b)
	return a, b
}

func pair(t testing.TB, listener, dialer Config) (a, b *Conn) {
	t.Helper()
	l := listen(t)
	return meet(t, l, l.Addr().String(), listener, dialer)
}

// dialRaw opens a plain socket to l.
func dialRaw(t testing.TB, l *Listener) net.Conn {
	t.Helper()
	socket, err := net.Dial("tcp", l.Addr().String())
	must(t, err)
	closeLater(t, socket)
	return socket
}

// firstRejection runs Accept until it turns a caller away, and returns why.
func firstRejection(t testing.TB, l *Listener, cfg Config) (why error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cfg.OnReject = func(_ net.Addr, err error) { why = err; cancel() }
	if conn, err := l.Accept(ctx, cfg); err == nil {
		t.Error("the caller was accepted")
		_ = conn.Close()
	}
	return why
}

func send(c *Conn, data []byte) error {
	if _, err := c.Write(data); err != nil {
		return err
	}
	return c.Flush()
}

func expect(c *Conn, want []byte) error {
	got := make([]byte, len(want))
	if _, err := io.ReadFull(c, got); err != nil {
		return err
	}
	if !bytes.Equal(got, want) {
		return errors.New("read other bytes than were written")
	}
	return nil
}
