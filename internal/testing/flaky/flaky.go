// Package flaky forwards calls on loopback, and breaks them as a bad network would.
// It serves tests only.
package flaky

import (
	"context"
	"io"
	"math/rand/v2"
	"net"
	"sync"
	"sync/atomic"
)

// A Harm is how a call breaks.
type Harm int

// The harms. An end that is not closed hears nothing more, not even that the other has gone.
const (
	Cut       Harm = iota // both ends are closed
	CutCaller             // only the caller's is
	CutTarget             // only the target's is
	Stall                 // nothing more passes this way
	Mute                  // nothing more passes either way
	harms
)

// A Way is a direction of a call.
type Way int

// The ways.
const (
	FromTarget Way = iota
	FromCaller
)

// A Fault strikes a call in place of the byte at some offset of one way.
type Fault struct {
	Harm Harm
	Way  Way
	At   int64
}

// Random returns a fault of any harm and way, at an offset below limit.
func Random(dice *rand.Rand, limit int64) Fault {
	return Fault{Harm(dice.IntN(int(harms))), Way(dice.IntN(2)), dice.Int64N(limit)}
}

// A Link leads from Addr to a target. Each fault of its plan strikes the first
// call that gets that far, once those before it have struck.
type Link struct {
	Addr string

	target  string
	plan    []Fault
	struck  atomic.Int64
	stop    context.CancelFunc
	workers sync.WaitGroup
}

// Start opens a Link, which must be closed.
func Start(target string, plan ...Fault) (*Link, error) {
	door, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	open, stop := context.WithCancel(context.Background())
	closeAtEnd(open, door)
	l := &Link{Addr: door.Addr().String(), target: target, plan: plan, stop: stop}
	l.workers.Go(func() {
		for {
			caller, err := door.Accept()
			if err != nil {
				return
			}
			l.join(open, caller)
		}
	})
	return l, nil
}

// Unreached returns how many faults have yet to strike.
func (l *Link) Unreached() int { return len(l.plan) - int(l.struck.Load()) }

// Close cuts every call, and takes no more.
func (l *Link) Close() error {
	l.stop()
	l.workers.Wait()
	return nil
}

func closeAtEnd(ctx context.Context, c io.Closer) {
	context.AfterFunc(ctx, func() { _ = c.Close() })
}

// A call is a caller that has been joined to the target.
type call struct {
	ends   [2]net.Conn // by the Way that starts there
	isDead [2]atomic.Bool
	turn   int64 // the index of its fault in the plan
}

func (l *Link) join(open context.Context, caller net.Conn) {
	target, err := net.Dial("tcp", l.target)
	if err != nil {
		_ = caller.Close()
		return
	}
	c := &call{ends: [2]net.Conn{FromTarget: target, FromCaller: caller}, turn: l.struck.Load()}
	for way, end := range c.ends {
		closeAtEnd(open, end)
		l.workers.Go(func() { l.carry(c, Way(way)) })
	}
}

// carry passes the bytes of one way, until they end or that way is dead.
func (l *Link) carry(c *call, way Way) {
	source, sink := c.ends[way], c.ends[1-way]
	buf := make([]byte, 32<<10)
	for passed := int64(0); ; {
		n, err := source.Read(buf)
		if c.isDead[way].Load() {
			return
		}
		if err != nil {
			_ = sink.(*net.TCPConn).CloseWrite()
			return
		}
		f, strikes := l.claim(c, way, passed+int64(n))
		if strikes {
			_, _ = sink.Write(buf[:f.At-passed])
			c.suffer(f)
			return
		}
		_, _ = sink.Write(buf[:n]) // if the sink has gone, the other way finds out
		passed += int64(n)
	}
}

// claim reports whether the call's fault strikes now, when so many bytes have come that way.
func (l *Link) claim(c *call, way Way, come int64) (_ Fault, strikes bool) {
	if c.turn == int64(len(l.plan)) {
		return Fault{}, false
	}
	f := l.plan[c.turn]
	return f, f.Way == way && f.At < come && l.struck.CompareAndSwap(c.turn, c.turn+1)
}

func (c *call) suffer(f Fault) {
	if f.Harm != Stall {
		c.isDead[1-f.Way].Store(true)
	}
	if f.Harm == Cut || f.Harm == CutCaller {
		_ = c.ends[FromCaller].Close()
	}
	if f.Harm == Cut || f.Harm == CutTarget {
		_ = c.ends[FromTarget].Close()
	}
}
