package transport

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// serveOnce hands the next connection to l to serve, then closes it.
func serveOnce(l *Listener, serve func(net.Conn) error) func() error {
	return func() error {
		socket, err := l.tcp.Accept()
		if err != nil {
			return err
		}
		return errors.Join(serve(socket), socket.Close())
	}
}

func dialError(ctx context.Context, l *Listener, cfg Config) func() error {
	return func() error {
		conn, err := Dial(ctx, l.Addr().String(), cfg)
		if err == nil {
			return conn.Close()
		}
		return err
	}
}

func acceptError(ctx context.Context, l *Listener, cfg Config) func() error {
	return func() error {
		conn, err := l.Accept(ctx, cfg)
		if err == nil {
			return conn.Close()
		}
		return err
	}
}

func TestDialerMayStartFirst(t *testing.T) {
	l := listen(t)
	must(t, l.Close())
	mustTogether(t, dialError(t.Context(), l, patient), func() error {
		time.Sleep(10 * minRedial)
		late, err := Listen(l.Addr().String())
		must(t, err)
		closeLater(t, late)
		return acceptError(t.Context(), late, patient)()
	})
}

func TestCloseBeforeTheGreetingIsRetried(t *testing.T) {
	l := listen(t)
	mustTogether(t, dialError(t.Context(), l, patient), func() error {
		hangUp := serveOnce(l, func(net.Conn) error { return nil })
		return errors.Join(hangUp(), hangUp(), acceptError(t.Context(), l, patient)())
	})
}

func TestSilenceBeforeTheGreetingIsNotATimeout(t *testing.T) {
	t.Parallel()
	l := listen(t)
	mustTogether(t, dialError(t.Context(), l, hasty), func() error {
		time.Sleep(2 * brief)
		return acceptError(t.Context(), l, patient)()
	})
}

func TestWaitRunsOut(t *testing.T) {
	cfg := Config{Key: testKey, Wait: 20 * time.Millisecond}
	l := listen(t)
	wantError(t, "Accept", acceptError(t.Context(), l, cfg)(), ErrPeer)
	wantError(t, "Dial to a silent port", dialError(t.Context(), l, cfg)(), ErrPeer)
	must(t, l.Close())
	wantError(t, "Dial to a closed port", dialError(t.Context(), l, cfg)(), ErrPeer)
}

func TestContextEndsTheWait(t *testing.T) {
	for _, wait := range []func(context.Context, *Listener, Config) func() error{acceptError, dialError} {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(20*time.Millisecond, cancel)
		l := listen(t)
		dialRaw(t, l)
		if err := wait(ctx, l, patient)(); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want the context's error", err)
		}
	}
}

func TestListenerCloseEndsAccept(t *testing.T) {
	l := listen(t)
	err, _ := together(acceptError(t.Context(), l, patient), l.Close)
	wantError(t, "Accept", err, net.ErrClosed)
}

func TestWrongCodeIsReportedWhenTheWaitRunsOut(t *testing.T) {
	t.Parallel()
	l := listen(t)
	acceptErr, dialErr := together(
		acceptError(t.Context(), l, Config{Key: testKey, Wait: 2 * brief}),
		dialError(t.Context(), l, Config{Key: otherKey, Wait: 2 * brief}))
	for _, err := range []error{acceptErr, dialErr} {
		if !errors.Is(err, ErrWrongCode) || errors.Is(err, ErrPeer) {
			t.Errorf("got %v, want only a wrong code", err)
		}
	}
}

func TestStrangersDoNotKeepThePeerOut(t *testing.T) {
	l := listen(t)
	rejections := make(chan error, 2*maxCallers)
	cfg := patient
	cfg.OnReject = func(_ net.Addr, why error) { rejections <- why }

	mustTogether(t, acceptError(t.Context(), l, cfg), func() error {
		_, err := io.WriteString(dialRaw(t, l), "GET / HTTP/1.1\r\n\r\n")
		must(t, err)
		wantError(t, "a stranger", <-rejections, errStranger)

		wantError(t, "dialing with a wrong code", dialError(t.Context(), l, Config{Key: otherKey})(), ErrWrongCode)
		wantError(t, "a wrong code", <-rejections, ErrWrongCode)

		for range maxCallers + 1 {
			dialRaw(t, l)
		}
		wantError(t, "one silent caller too many", <-rejections, errDisplaced)
		return dialError(t.Context(), l, patient)()
	})
}

// recordHandshake returns what each side sent in one good handshake.
func recordHandshake(t testing.TB) (dialer, listener []byte) {
	l := listen(t)
	socket := dialRaw(t, l)
	var sent, received bytes.Buffer
	mustTogether(t, acceptError(t.Context(), l, patient), func() error {
		s, err := handshake{io.TeeReader(socket, &received), io.MultiWriter(socket, &sent), patient}.initiate()
		if err != nil {
			return err
		}
		return newLink(socket, s).say(kindStop)
	})
	return sent.Bytes(), received.Bytes()
}

func TestReplayedHandshakeIsRejected(t *testing.T) {
	recording, _ := recordHandshake(t)
	l := listen(t)
	_, err := dialRaw(t, l).Write(recording)
	must(t, err)
	wantError(t, "a replay", firstRejection(t, l, patient), ErrPeer)
}

func TestAnotherChannelVersionIsAMismatch(t *testing.T) {
	greetAsVersion9 := func(socket net.Conn) error {
		_, err := io.WriteString(socket, "smcgeo\x09\xf6")
		return errors.Join(err, socket.(*net.TCPConn).CloseWrite())
	}
	l := listen(t)
	dialErr, err := together(dialError(t.Context(), l, patient), serveOnce(l, func(socket net.Conn) error {
		err := greetAsVersion9(socket)
		_, _ = io.Copy(io.Discard, socket)
		return err
	}))
	must(t, err)
	must(t, greetAsVersion9(dialRaw(t, l)))

	for _, err := range []error{dialErr, firstRejection(t, l, patient)} {
		wantMismatch(t, err, MismatchError{"channel version", "2", "9"})
	}
}

func TestBadArgumentsFailAtOnce(t *testing.T) {
	l := listen(t)
	_, inUse := Listen(l.Addr().String())
	errs := []error{
		inUse,
		acceptError(t.Context(), l, Config{})(),
		dialError(t.Context(), l, Config{})(),
		dialError(t.Context(), l, Config{Key: testKey, Timeout: -1})(),
	}
	for _, addr := range []string{"", "7766", "127.0.0.1", "127.0.0.1:", "127.0.0.1:0", "127.0.0.1:65536", "::1:7766", "tcp://127.0.0.1:7766"} {
		_, err := Dial(t.Context(), addr, patient)
		errs = append(errs, err)
	}
	for _, err := range errs {
		wantKind(t, err, problem.ErrInput)
	}
}
