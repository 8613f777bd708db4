package jobs

import (
	"errors"
	"io"
	"net"
	"slices"
	"sync"

	"github.com/smcgeo/smcgeo/internal/testing/mangle"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A harm is one of these, or a mangle.Harm.
type harm string

const (
	cutLink   harm = "cut"   // close both sockets
	flipBit   harm = "flip"  // change one bit
	stallLink harm = "stall" // pass nothing more this way, not even a close
)

// A fault strikes what one party sends, at a byte offset. The zero fault does nothing.
type fault struct {
	harm harm
	from bb.Party
	at   int64
}

// relay puts f between Alice, who listens at target, and the first caller at addr.
func (f fault) relay(target string) (addr string, stop func(), err error) {
	door, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", nil, err
	}
	stopped := make(chan struct{})
	var wg sync.WaitGroup
	wg.Go(func() {
		bob, err := door.Accept()
		if err != nil {
			return
		}
		defer func() { _ = bob.Close() }()
		alice, err := net.Dial("tcp", target)
		if err != nil {
			return
		}
		defer func() { _ = alice.Close() }()
		wg.Go(func() { f.pump(bb.Alice, alice, bob) })
		wg.Go(func() { f.pump(bb.Bob, bob, alice) })
		<-stopped
	})
	return door.Addr().String(), func() {
		close(stopped)
		_ = door.Close()
		wg.Wait()
	}, nil
}

// pump carries what one party sends.
func (f fault) pump(from bb.Party, source, sink net.Conn) {
	var err error
	var in io.Reader = source
	if h := mangle.Harm(f.harm); f.from == from && slices.Contains(mangle.Harms, h) {
		handshakes := [2]int64{bb.Alice: mangle.ListenerHandshake, bb.Bob: mangle.DialerHandshake}
		in = mangle.Reader(source, handshakes[from], h, f.at)
	} else if f.harm != "" && f.from == from {
		uncounted := [2]int64{bb.Alice: mangle.Welcome}
		_, err = io.CopyN(sink, source, uncounted[from]+f.at)
		switch {
		case err != nil:
		case f.harm == stallLink:
			return
		case f.harm == cutLink:
			err = net.ErrClosed
		default:
			var b [1]byte
			if _, err = io.ReadFull(source, b[:]); err == nil {
				_, err = sink.Write([]byte{b[0] ^ 1<<(f.at%8)})
			}
		}
	}
	if err == nil {
		_, err = io.Copy(sink, in)
	}
	if err == nil || errors.Is(err, io.EOF) {
		_ = sink.(*net.TCPConn).CloseWrite()
		return
	}
	_, _ = source.Close(), sink.Close()
}
