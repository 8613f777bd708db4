package relay

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/rs/zerolog"

	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

// Limits bound what callers can take from a relay. All must be positive.
type Limits struct {
	Arriving, Waiting, Pairs int

	Arrival time.Duration // from connecting to the end of the call
	Wait    time.Duration // for a partner; at most wire.MaxWait
	Silence time.Duration // of a pair, in either direction
	Life    time.Duration // of a pair
}

// DefaultLimits returns the limits that the package's documentation states.
func DefaultLimits() Limits {
	return Limits{
		Arriving: 1024, Waiting: 1024, Pairs: 512,
		Arrival: 10 * time.Second, Wait: wire.MaxWait, Silence: 5 * time.Minute, Life: 7 * 24 * time.Hour,
	}
}

// acceptPause is the rest after a failure to accept, such as for want of files.
const acceptPause = 100 * time.Millisecond

type server struct {
	limits   Limits
	log      *zerolog.Logger
	warnings zerolog.Logger // sampled, so that callers cannot flood the log

	mu       sync.Mutex
	arriving []*net.TCPConn // oldest first
	waiting  map[wire.Token]*waiter
	pairs    int
}

// Serve runs a relay on l, with the logger in ctx. When ctx ends it closes l,
// hangs up on every caller and returns nil.
func Serve(ctx context.Context, l *net.TCPListener, limits Limits) error {
	log := zerolog.Ctx(ctx)
	s := &server{
		limits:   limits,
		log:      log,
		warnings: log.Sample(&zerolog.BurstSampler{Burst: 5, Period: time.Minute}),
		waiting:  map[wire.Token]*waiter{},
	}
	var callers sync.WaitGroup
	defer callers.Wait()
	serving, stop := context.WithCancel(ctx)
	defer stop()
	callers.Go(func() {
		<-serving.Done()
		_ = l.Close()
	})

	for {
		socket, err := l.AcceptTCP()
		switch {
		case err == nil:
			s.arrive(socket)
			callers.Go(func() { s.serve(serving, socket) })
		case ctx.Err() != nil:
			return nil
		case errors.Is(err, net.ErrClosed):
			return fmt.Errorf("stopped listening: %w", err)
		default:
			s.warnings.Warn().Msgf("cannot take a call: %v", err)
			time.Sleep(acceptPause)
		}
	}
}

// arrive notes a new connection. One too many displaces the oldest, so that
// idle connections cannot lock callers out.
func (s *server) arrive(socket *net.TCPConn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.arriving) == s.limits.Arriving {
		_ = s.arriving[0].Close()
		s.arriving = slices.Delete(s.arriving, 0, 1)
	}
	s.arriving = append(s.arriving, socket)
}

// serve attends to one caller until it hangs up on it.
func (s *server) serve(ctx context.Context, socket *net.TCPConn) {
	defer func() { _ = socket.Close() }()
	defer context.AfterFunc(ctx, func() { _ = socket.Close() })()

	token, err := s.readCall(socket)
	if err != nil {
		s.log.Debug().Msgf("Turned away %v: %v", socket.RemoteAddr(), err)
		if errors.Is(err, wire.ErrForged) {
			_ = wire.Denied.Send(socket)
		}
		return
	}
	verdict, p := s.match(token, socket)
	if verdict == wire.Full {
		s.warnings.Warn().Msgf("turned away %v: the relay is full", socket.RemoteAddr())
	}
	if p == nil {
		_ = verdict.Send(socket)
		return
	}
	if err := limitUnsent(socket); err != nil {
		s.log.Debug().Msgf("Cannot limit the queue for %v: %v", socket.RemoteAddr(), err)
	}
	p.carry(socket, verdict)
}

// readCall challenges a caller, and returns the token that it proves to be its own.
func (s *server) readCall(socket *net.TCPConn) (wire.Token, error) {
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.arriving = slices.DeleteFunc(s.arriving, func(other *net.TCPConn) bool { return other == socket })
	}()
	_ = socket.SetReadDeadline(time.Now().Add(s.limits.Arrival)) // if it is closed, the write fails too
	challenge := wire.NewChallenge()
	if _, err := socket.Write(challenge[:]); err != nil {
		return wire.Token{}, err
	}
	return challenge.ReadCall(socket)
}
