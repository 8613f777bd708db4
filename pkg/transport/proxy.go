package transport

import (
	"bufio"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/proxy"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Proxy is a server through which [Dial] and [DialRelay] make their calls. It is
// told where each call goes, and sees no more of it than the network does. The zero
// Proxy means none.
type Proxy struct {
	addr string
	// tunnel asks the proxy, over socket, for a way to target. Only this closure
	// holds the user and the password, so they cannot be printed.
	tunnel func(socket net.Conn, target string) error
}

// ParseProxy reads http://HOST:PORT or socks5://HOST:PORT, with USER:PASSWORD@ before
// the host if the proxy needs them. Its error never quotes text.
func ParseProxy(text string) (Proxy, error) {
	u, err := url.Parse(strings.TrimSuffix(text, "/"))
	// A password with a bare / ? or # would leave its start in the host.
	if err != nil || strings.ContainsAny(text, "?#") || u.Path != "" || checkAddress(u.Host) != nil {
		return Proxy{}, errProxyForm
	}
	p := Proxy{addr: u.Host}
	switch u.Scheme {
	case "http":
		p.tunnel = func(socket net.Conn, target string) error { return tunnelHTTP(socket, target, u) }
	case "socks5", "socks5h":
		p.tunnel = func(socket net.Conn, target string) error { return tunnelSOCKS(socket, target, u) }
	default:
		return Proxy{}, errProxyForm
	}
	return p, nil
}

var errProxyForm = problem.BadInput("not the address of a proxy").
	Hint("write http://HOST:PORT or socks5://HOST:PORT; in a user or password, write a sign such as / or # as %%2F or %%23")

// String returns the proxy's host and port. It is empty for the zero Proxy.
func (p Proxy) String() string { return p.addr }

// dial opens a TCP connection to addr. Its error is a setback, unless the proxy
// would refuse the next call too.
func (p Proxy) dial(ctx context.Context, addr string) (net.Conn, error) {
	if p.tunnel == nil {
		socket, err := new(net.Dialer).DialContext(ctx, "tcp", addr)
		if err != nil {
			return nil, setback{withoutOp(err)}
		}
		return socket, nil
	}
	socket, err := new(net.Dialer).DialContext(ctx, "tcp", p.addr)
	if err != nil {
		return nil, setback{fmt.Errorf("cannot reach the proxy at %s: %w", p.addr, withoutOp(err))}
	}
	disarm := context.AfterFunc(ctx, func() { _ = socket.Close() })
	err = p.tunnel(socket, addr)
	if !disarm() {
		err = unansweredBy(p.addr)
	}
	if err != nil {
		_ = socket.Close()
		return nil, err
	}
	return socket, nil
}

// maxProxyAnswer bounds the head of an HTTP proxy's answer.
const maxProxyAnswer = 64 << 10

// tunnelHTTP uses the method CONNECT. It quotes nothing of the answer, which might
// repeat the password.
func tunnelHTTP(socket net.Conn, target string, via *url.URL) error {
	request := &http.Request{Method: http.MethodConnect, URL: &url.URL{Opaque: target}, Host: target, Header: http.Header{}}
	if via.User != nil {
		password, _ := via.User.Password()
		request.Header.Set("Proxy-Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(via.User.Username()+":"+password)))
	}
	if err := request.Write(socket); err != nil {
		return unansweredBy(via.Host)
	}
	answer, err := http.ReadResponse(bufio.NewReader(bytewise{io.LimitReader(socket, maxProxyAnswer)}), request)
	if err != nil {
		return unansweredBy(via.Host)
	}
	status := fmt.Sprint(answer.StatusCode, " ", http.StatusText(answer.StatusCode))
	switch class := answer.StatusCode / 100; {
	case class == 2:
		return nil
	case class == 5, answer.StatusCode == http.StatusRequestTimeout, answer.StatusCode == http.StatusTooManyRequests:
		return notReachedBy(via.Host, status)
	case answer.StatusCode == http.StatusProxyAuthRequired:
		return loginRefusedBy(via.Host)
	}
	return callRefusedBy(via.Host, target, status)
}

// A bytewise reader keeps a buffer from taking what follows the proxy's answer.
type bytewise struct{ io.Reader }

func (r bytewise) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), 1)]) }

// tunnelSOCKS uses SOCKS 5, and leaves the name of the target for the proxy to look up.
func tunnelSOCKS(socket net.Conn, target string, via *url.URL) error {
	dialer, err := proxy.FromURL(via, dialed{socket})
	if err == nil {
		_, err = dialer.Dial("tcp", target)
	}
	if err == nil {
		return nil
	}
	// The library tells its errors apart only by their words.
	switch why := strings.TrimPrefix(withoutOp(err).Error(), "unknown error "); {
	case strings.Contains(why, "authentication"), strings.Contains(why, "username/password"):
		return loginRefusedBy(via.Host)
	case strings.Contains(why, "not allowed"):
		return callRefusedBy(via.Host, target, why)
	default:
		return notReachedBy(via.Host, why)
	}
}

// dialed is a dialer whose call has been made already.
type dialed struct{ socket net.Conn }

func (d dialed) Dial(_, _ string) (net.Conn, error) { return d.socket, nil }

func unansweredBy(via string) error {
	return setback{fmt.Errorf("nothing at %s answered as such a proxy does", via)}
}

func notReachedBy(via, why string) error {
	return setback{fmt.Errorf("the proxy at %s did not get through: %s", via, why)}
}

func loginRefusedBy(via string) error {
	return peerFailure("the proxy at %s wants a valid user and password", via).
		Hint("give them in SMCGEO_PROXY, with USER:PASSWORD@ before the host")
}

func callRefusedBy(via, target, why string) error {
	return peerFailure("the proxy at %s refuses to call %s (%s)", via, target, why).
		Hint("ask whoever runs it to allow that address; many proxies allow only port 443, which a listener or a relay can use")
}
