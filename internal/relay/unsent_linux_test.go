package relay

import (
	"errors"
	"net"
	"os"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// fill writes until the connection takes no more, and returns how much it took.
func (c caller) fill() (taken int) {
	c.t.Helper()
	chunk := make([]byte, bufferSize)
	for {
		must(c.t, c.SetWriteDeadline(time.Now().Add(3*brief)))
		n, err := c.Write(chunk)
		taken += n
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return taken
		}
		must(c.t, err)
	}
}

func TestPairThatNeverReadsIsSoonStopped(t *testing.T) {
	// Every other buffer on the way has a small fixed size, so that only the
	// relay's two send queues could grow. Its sockets inherit the listener's size.
	l := listen(t)
	raw, err := l.SyscallConn()
	must(t, err)
	must(t, raw.Control(func(fd uintptr) {
		must(t, unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_RCVBUF, bufferSize))
	}))
	a, b := startOn(t, l, DefaultLimits()).join(t, 1)
	for _, c := range []caller{a, b} {
		must(t, c.SetReadBuffer(bufferSize))
		must(t, c.SetWriteBuffer(bufferSize))
	}

	const most = 2 << 20 // without the limit, each queue grows to about 4 MiB
	if taken := a.fill() + b.fill(); taken > most {
		t.Errorf("the pair could send %d bytes, want at most %d", taken, most)
	}
}

func TestPendingErrorShowsAResetBehindUnreadBytes(t *testing.T) {
	l := listen(t)
	defer func() { must(t, l.Close()) }()
	sender, err := net.DialTCP("tcp", nil, l.Addr().(*net.TCPAddr))
	must(t, err)
	receiver, err := l.AcceptTCP()
	must(t, err)
	defer func() { must(t, receiver.Close()) }()

	_, err = sender.Write([]byte("unread"))
	must(t, errors.Join(err, pendingError(receiver), sender.SetLinger(0), sender.Close()))
	for start := time.Now(); !errors.Is(pendingError(receiver), unix.ECONNRESET); time.Sleep(time.Millisecond) {
		if time.Since(start) > 50*brief {
			t.Fatal("the reset never showed")
		}
	}
}
