package relay

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"io"
	"net"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// brief is a limit that a test waits out.
const brief = 100 * time.Millisecond

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// An address is that of a running relay.
type address string

// start runs a relay until the test ends, with the default limits as changed.
func start(t testing.TB, change func(*Limits)) address {
	limits := DefaultLimits()
	change(&limits)
	return startOn(t, listen(t), limits)
}

func listen(t testing.TB) *net.TCPListener {
	l, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	return l
}

func startOn(t testing.TB, l *net.TCPListener, limits Limits) address {
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- Serve(ctx, l, limits) }()
	t.Cleanup(func() { stop(); must(t, <-done) })
	return address(l.Addr().String())
}

func unchanged(*Limits) {}

func keyOf(b byte) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(bytes.Repeat([]byte{b}, ed25519.SeedSize))
}

// A caller is a connection that has had its challenge.
type caller struct {
	*net.TCPConn
	t         testing.TB
	challenge wire.Challenge
}

func (a address) connect(t testing.TB) caller {
	t.Helper()
	socket, err := net.Dial("tcp", string(a))
	must(t, err)
	t.Cleanup(func() { _ = socket.Close() })
	must(t, socket.SetDeadline(time.Now().Add(8*time.Second))) // below every default limit
	challenge, err := wire.ReadChallenge(socket)
	must(t, err)
	return caller{socket.(*net.TCPConn), t, challenge}
}

func (a address) call(t testing.TB, key byte) caller {
	t.Helper()
	c := a.connect(t)
	c.say(string(c.challenge.Call(keyOf(key))))
	return c
}

// join returns two callers that have been joined.
func (a address) join(t testing.TB, key byte) (caller, caller) {
	t.Helper()
	x, y := a.call(t, key), a.call(t, key)
	wantJoined(x, y)
	return x, y
}

func wantJoined(x, y caller) {
	x.t.Helper()
	if v, w := x.verdict(), y.verdict(); min(v, w) != wire.Initiate || max(v, w) != wire.Respond {
		x.t.Fatalf("got verdicts %d and %d, want one to initiate and one to respond", v, w)
	}
}

func (c caller) verdict() wire.Verdict {
	c.t.Helper()
	v, err := wire.ReadVerdict(c)
	must(c.t, err)
	return v
}

func (c caller) say(text string) {
	c.t.Helper()
	_, err := io.WriteString(c, text)
	must(c.t, err)
}

// wantRest checks all that comes before the end of the stream.
func (c caller) wantRest(want ...byte) {
	c.t.Helper()
	if got, err := io.ReadAll(c); err != nil || !bytes.Equal(got, want) {
		c.t.Fatalf("read %q and error %v, want %q", got, err, want)
	}
}
