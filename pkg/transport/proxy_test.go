package transport

import (
	"bufio"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/problem"
	server "github.com/smcgeo/smcgeo/internal/relay"
)

// The login of the tests' proxies, plain and as in a URL.
const (
	login        = "marguerite:s3cret/#"
	escapedLogin = "marguerite:s3cret%2F%23"
)

// A proxyDialect reads a caller's request. It returns the target, and what to answer
// once that is reached. Without a target it has refused the caller.
type proxyDialect func(caller net.Conn) (target, answer string)

func speakHTTP(caller net.Conn) (target, answer string) {
	request, err := http.ReadRequest(bufio.NewReader(caller))
	if err != nil || request.Method != http.MethodConnect {
		return "", ""
	}
	if given := request.Header.Get("Proxy-Authorization"); given != "Basic "+base64.StdEncoding.EncodeToString([]byte(login)) {
		_, _ = fmt.Fprintf(caller, "HTTP/1.1 407 not marguerite with s3cret\r\n\r\n")
		return "", ""
	}
	return request.RequestURI, "HTTP/1.1 200 OK\r\nVia: test\r\n\r\n"
}

func speakSOCKS(caller net.Conn) (target, answer string) {
	next := func(n int) []byte {
		b := make([]byte, n)
		_, _ = io.ReadFull(caller, b) // zeros make no login
		return b
	}
	next(int(next(2)[1])) // the methods
	_, _ = caller.Write([]byte{5, 2})
	user := next(int(next(2)[1]))
	if password := next(int(next(1)[0])); string(user)+":"+string(password) != login {
		_, _ = caller.Write([]byte{1, 1})
		return "", ""
	}
	_, _ = caller.Write([]byte{1, 0})
	request := next(10) // for an IPv4 address
	return fmt.Sprintf("%v:%d", net.IP(request[4:8]), binary.BigEndian.Uint16(request[8:])), "\x05\x00\x00\x01\x00\x00\x00\x00\x00\x00"
}

// answering is a proxy that has one answer to everything.
func answering(text string) proxyDialect {
	return func(caller net.Conn) (string, string) {
		_, _ = caller.Read(make([]byte, 1000))
		_, _ = io.WriteString(caller, text)
		return "", ""
	}
}

var dialects = map[string]proxyDialect{"http": speakHTTP, "socks5": speakSOCKS}

// serveProxy runs a proxy that leads only to allowed, and returns its address.
func serveProxy(t *testing.T, speak proxyDialect, allowed string) string {
	var serving sync.WaitGroup
	t.Cleanup(serving.Wait)
	l := listen(t)
	join := func(caller net.Conn) {
		defer func() { _ = caller.Close() }()
		target, answer := speak(caller)
		if target != allowed {
			return
		}
		callee, err := net.Dial("tcp", target)
		if err != nil {
			return
		}
		serving.Go(func() {
			_, _ = io.Copy(callee, caller)
			_ = callee.Close()
		})
		// The answer and the callee's greeting come in one piece.
		first := make([]byte, greetingSize)
		n, _ := io.ReadFull(callee, first)
		_, _ = caller.Write(append([]byte(answer), first[:n]...))
		_, _ = io.Copy(caller, callee)
	}
	serving.Go(func() {
		for {
			caller, err := l.tcp.Accept()
			if err != nil {
				return
			}
			serving.Go(func() { join(caller) })
		}
	})
	return l.Addr().String()
}

func through(t *testing.T, url string) Config {
	proxy, err := ParseProxy(url)
	must(t, err)
	return Config{Key: testKey, Wait: brief, Timeout: forever, Proxy: proxy}
}

func wantNoLogin(t *testing.T, text string) {
	t.Helper()
	if strings.Contains(text, "marguerite") || strings.Contains(text, "s3cret") {
		t.Errorf("%q shows the user or the password", text)
	}
}

func TestSidesMeetAndMeetAgainThroughAProxy(t *testing.T) {
	for scheme, speak := range dialects {
		t.Run(scheme, func(t *testing.T) {
			var calls sync.WaitGroup
			calls.Add(2 + 4)
			via := func(target string) Config {
				counting := func(caller net.Conn) (string, string) { calls.Done(); return speak(caller) }
				cfg := through(t, scheme+"://"+escapedLogin+"@"+serveProxy(t, counting, target))
				cfg.Wait = hang
				return cfg
			}
			l := listen(t)
			a, b := meet(t, l, l.Addr().String(), patient, via(l.Addr().String()))
			cutNow(t, b)
			wantRun(t, a, b)

			relay, _ := serveRelay(t, listen(t), server.DefaultLimits())
			a, b = meetVia(t, relay, via(relay), func() {})
			cutNow(t, b)
			wantRun(t, a, b)
			calls.Wait()
		})
	}
}

func TestProxyFailuresAreExplainedWithoutTheLogin(t *testing.T) {
	t.Parallel()
	target := listen(t).Addr().String()
	gone := listen(t)
	must(t, gone.Close())
	var calls sync.WaitGroup
	for _, c := range []struct{ scheme, addr, want string }{
		{"http", serveProxy(t, speakHTTP, target), "wants a valid user and password"},
		{"socks5", serveProxy(t, speakSOCKS, target), "wants a valid user and password"},
		{"http", serveProxy(t, answering("HTTP/1.1 403 s3cret\r\n\r\n"), target), "refuses to call " + target + " (403 Forbidden)"},
		{"http", serveProxy(t, answering("HTTP/1.1 502 s3cret\r\n\r\n"), target), "did not get through: 502 Bad Gateway"},
		{"http", serveProxy(t, answering("HTTP/1.1 408 s3cret\r\n\r\n"), target), "did not get through: 408 Request Timeout"},
		{"http", serveProxy(t, answering("HTTP/1.1 429 s3cret\r\n\r\n"), target), "did not get through: 429 Too Many Requests"},
		{"http", serveProxy(t, answering("s3cret\r\n\r\n"), target), "answered as such a proxy does"},
		{"socks5", serveProxy(t, answering("\x05\x00\x05\x02\x00\x01"), target), "refuses to call " + target},
		{"socks5", serveProxy(t, answering("\x05\x00\x05\x05\x00\x01"), target), "did not get through: connection refused"},
		{"http", gone.Addr().String(), "cannot reach the proxy at " + gone.Addr().String()},
	} {
		cfg := through(t, c.scheme+"://marguerite:s3cret@"+c.addr)
		wantNoLogin(t, fmt.Sprintf("%v %+v %#v", cfg, cfg, cfg))
		calls.Go(func() {
			direct, relayed := together(
				func() error { _, err := Dial(t.Context(), target, cfg); return err },
				func() error { _, err := DialRelay(t.Context(), target, cfg); return err })
			wantPeerError(t, direct, c.want)
			wantPeerError(t, relayed, c.want)
			wantNoLogin(t, fmt.Sprint(errors.Join(direct, relayed)))
		})
	}
	calls.Wait()
}

func TestMalformedProxyIsNotQuoted(t *testing.T) {
	for _, text := range []string{
		"", "marguerite:s3cret@127.0.0.1:1", "https://marguerite:s3cret@127.0.0.1:1", "http://marguerite:s3cret@127.0.0.1", "http://marguerite:s3cret",
		"http://marguerite:12/s3cret@127.0.0.1:1", "http://marguerite:12#s3cret@127.0.0.1:1", "http://marguerite:12?s3cret@127.0.0.1:1", "http://marguerite:s3cret%@127.0.0.1:1",
	} {
		_, err := ParseProxy(text)
		wantKind(t, err, problem.ErrInput)
		wantNoLogin(t, err.Error())
	}
}
