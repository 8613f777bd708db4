package bench

import (
	"net"
	"sync"
	"testing"
	"time"
)

const (
	chunkSize = 128 << 10
	// queueTime is how much may wait to enter a link, beyond what is in flight. It
	// keeps the link busy while the proxy waits for a processor.
	queueTime = 20 * time.Millisecond
)

// A link has a rate and a delay, each in either direction.
type link struct {
	bitsPerSecond float64
	delay         time.Duration
}

// proxy returns a loopback address that leads over l to target, until tb ends.
// While target is not listening it hangs up on callers, as a tunnel does.
func (l link) proxy(tb testing.TB, target string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(tb, err)
	var running sync.WaitGroup
	tb.Cleanup(func() {
		must(tb, listener.Close())
		running.Wait()
	})
	running.Go(func() {
		for {
			caller, err := listener.Accept()
			if err != nil {
				return
			}
			running.Go(func() { l.join(caller, target) })
		}
	})
	return listener.Addr().String()
}

func (l link) join(caller net.Conn, target string) {
	defer func() { _ = caller.Close() }() // the two ends report their own failures
	callee, err := net.Dial("tcp", target)
	if err != nil {
		return
	}
	defer func() { _ = callee.Close() }()
	var directions sync.WaitGroup
	directions.Go(func() { l.carry(callee.(*net.TCPConn), caller) })
	directions.Go(func() { l.carry(caller.(*net.TCPConn), callee) })
	directions.Wait()
}

// A chunk is bytes in flight, and when the last of them arrives.
type chunk struct {
	buffer *[chunkSize]byte
	size   int
	due    time.Time
}

var buffers = sync.Pool{New: func() any { return new([chunkSize]byte) }}

// carry copies one direction until from ends. Times come from a schedule, so a
// sleep that overruns does not lower the rate.
func (l link) carry(to *net.TCPConn, from net.Conn) {
	flight := make(chan chunk, 1024)
	go l.admit(flight, from)
	for c := range flight {
		time.Sleep(time.Until(c.due))
		if _, err := to.Write(c.buffer[:c.size]); err != nil {
			_ = from.Close() // ends admit
		}
		buffers.Put(c.buffer)
	}
	_ = to.CloseWrite() // fails only if that end is gone
}

// admit reads from no faster than the link's rate, and closes flight at its end.
func (l link) admit(flight chan<- chunk, from net.Conn) {
	defer close(flight)
	idle := time.Now() // when all that was read will have entered the link
	for {
		time.Sleep(time.Until(idle) - queueTime)
		buffer := buffers.Get().(*[chunkSize]byte)
		n, err := from.Read(buffer[:])
		if err != nil {
			return
		}
		if now := time.Now(); now.After(idle) {
			idle = now
		}
		idle = idle.Add(time.Duration(8 * float64(n) / l.bitsPerSecond * float64(time.Second)))
		flight <- chunk{buffer, n, idle.Add(l.delay)}
	}
}
