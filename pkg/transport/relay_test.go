package transport

import (
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/mangle"
)

// A harm is one of these, or a mangle.Harm.
type harm string

const (
	cut   harm = "cut"   // close both sockets
	flip  harm = "flip"  // change one bit
	stall harm = "stall" // pass nothing more this way, not even a close
)

type direction int

const (
	fromListener direction = iota
	fromDialer
)

// A fault strikes one direction at a byte offset. The zero fault does nothing.
type fault struct {
	harm harm
	way  direction
	at   int64
}

// A relay stands between one dialer and a listener, and counts their bytes.
type relay struct {
	fault  fault
	addr   string
	bytes  [2]atomic.Int64
	frozen [2]atomic.Bool // stalls a direction from now on
	stop   func()
}

func newRelay(t testing.TB, l *Listener, f fault) *relay {
	t.Helper()
	door, err := net.Listen("tcp", anyPort)
	must(t, err)
	r := &relay{fault: f, addr: door.Addr().String()}
	stopped := make(chan struct{})
	var wg sync.WaitGroup
	wg.Go(func() {
		dialer, err := door.Accept()
		if err != nil {
			return
		}
		defer func() { _ = dialer.Close() }()
		listener, err := net.Dial("tcp", l.Addr().String())
		if err != nil {
			return
		}
		defer func() { _ = listener.Close() }()
		wg.Go(func() { r.pump(fromListener, listener, dialer) })
		wg.Go(func() { r.pump(fromDialer, dialer, listener) })
		<-stopped
	})
	r.stop = sync.OnceFunc(func() {
		close(stopped)
		_ = door.Close()
		wg.Wait()
	})
	t.Cleanup(r.stop)
	return r
}

func (r *relay) pump(way direction, source, sink net.Conn) {
	buf := make([]byte, 32<<10)
	var in io.Reader = source
	if h := mangle.Harm(r.fault.harm); r.fault.way == way && slices.Contains(mangle.Harms, h) {
		in = mangle.Reader(source, handshakeEnds[way], h, r.fault.at)
	}
	for {
		n, err := in.Read(buf)
		if r.frozen[way].Load() {
			return
		}
		at := int(r.fault.at - r.bytes[way].Add(int64(n)) + int64(n))
		if r.fault.harm != "" && r.fault.way == way && at >= 0 && at < n {
			switch r.fault.harm {
			case flip:
				buf[at] ^= 1 << (r.fault.at % 8)
			case cut:
				n, err = at, net.ErrClosed
			case stall:
				_, _ = sink.Write(buf[:at])
				return
			}
		}
		if _, writeErr := sink.Write(buf[:n]); writeErr != nil {
			err = writeErr
		}
		if errors.Is(err, io.EOF) {
			_ = sink.(*net.TCPConn).CloseWrite()
			return
		}
		if err != nil {
			_, _ = source.Close(), sink.Close()
			return
		}
	}
}

func relayedPair(t testing.TB, listener, dialer Config) (a, b *Conn, r *relay) {
	t.Helper()
	l := listen(t)
	r = newRelay(t, l, fault{})
	a, b = meet(t, l, r.addr, listener, dialer)
	return a, b, r
}
