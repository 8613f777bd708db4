package transport

import (
	"context"
	"errors"
	"sync"
	"time"
)

const (
	// linger bounds the time that a side takes to tell the peer of its end.
	linger = 2 * time.Second

	// stopPatience is how long a stop may queue behind data. After that, a new
	// link is the quicker way.
	stopPatience = linger / 4

	// maxFruitless is how many links in a row may bring no record through. More are
	// tried only until the timeout has passed too.
	maxFruitless = 8
)

// A drop is the loss of a link, which the run may outlive.
type drop string

const (
	dropLost   drop = "lost the connection to the peer"
	dropSilent drop = "the connection to the peer fell silent"
)

func (d drop) Error() string { return string(d) }

// A route is the way by which a side first met its peer, and meets it again.
type route interface {
	// meet makes one attempt, and returns nil if that fails.
	meet(ctx context.Context) *link
	// watch returns when ctx ends, or once the peer is back unasked, which shows
	// that it has given up the present link.
	watch(ctx context.Context)
	close()
}

// A calling is the route of a side that makes the calls itself.
type calling func(context.Context) *link

func (call calling) meet(ctx context.Context) *link { return call(ctx) }
func (calling) watch(ctx context.Context)           { <-ctx.Done() }
func (calling) close()                              {}

// A keeper keeps a Conn supplied with a link. It is one goroutine, which also receives.
type keeper struct {
	*Conn
	route    route
	receiver receiver
	stuck    standstill
}

// A standstill is a series of meetings at which the peer asked for the same part of the stream.
type standstill struct {
	position int64
	since    time.Time
	links    int // that have brought nothing through since then
}

// run serves one link after another, until both sides know that the Conn has ended,
// or the peer is out of reach.
func (k *keeper) run(l *link) {
	defer k.route.close()
	staying, leave := context.WithCancel(context.Background())
	defer leave()
	defer k.afterEnd(min(linger, k.cfg.Timeout), leave)()

	for l != nil {
		why, isDrop := errors.AsType[drop](k.serve(staying, l))
		if !isDrop {
			return
		}
		l = k.meetAgain(staying, why)
	}
}

// afterEnd calls f some time after the Conn has ended, unless stop is called before that end.
func (k *keeper) afterEnd(delay time.Duration, f func()) (stop func() bool) {
	return context.AfterFunc(k.life, func() { time.AfterFunc(delay, f) })
}

// serve uses l for as long as it lasts, closes it, and returns why it ended.
func (k *keeper) serve(ctx context.Context, l *link) error {
	serving, stop := context.WithCancel(ctx)
	var watching, speaking sync.WaitGroup
	defer k.out.detach()
	defer speaking.Wait()
	defer watching.Wait()
	defer stop()
	defer k.afterEnd(stopPatience, l.reset)()

	watching.Go(func() {
		k.route.watch(serving)
		l.close()
	})
	speaking.Go(func() {
		isAborted := k.Err() != nil && !k.finished.Load()
		if l.isReturn && !isAborted {
			k.out.resend(l)
			k.sendPulse() // the peer may be waiting for one that was lost
		}
		k.keepAlive(serving, l)
	})

	err := k.receiver.drain(l)
	if errors.As(err, new(drop)) {
		return err
	}
	_ = k.fail(err)
	speaking.Wait() // it says that this side stops
	hasPeerStopped := errors.Is(err, errStopped) || errors.Is(err, errClosed)
	if hasPeerStopped || l.awaitHangUp() {
		return err
	}
	return dropLost // the peer has yet to be told
}

// meetAgain returns a link that goes on where the last one ended. If there is none
// within the timeout, it ends the Conn and returns nil.
func (k *keeper) meetAgain(ctx context.Context, why drop) *link {
	if k.Err() == nil {
		k.cfg.OnDrop(why)
	}
	waiting, cancel := context.WithTimeout(ctx, k.cfg.Timeout)
	defer cancel()
	for pause := minRedial; waiting.Err() == nil; pause = nextRedial(pause) {
		if l := k.attempt(waiting); l != nil {
			if k.Err() == nil {
				k.cfg.OnResume()
			}
			return l
		}
		sleep(waiting, pause)
	}
	_ = k.fail(peerFailure("%v, and could not meet it again within %v", why, k.cfg.Timeout).Hint(hintNetwork))
	return nil
}

// attempt tries once to meet again. The new link may be silent too, so each step has little time.
func (k *keeper) attempt(ctx context.Context) *link {
	limit := min(k.silence, promptly)
	meeting, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	l := k.route.meet(meeting)
	if l == nil {
		return nil
	}

	swapping, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	disarm := context.AfterFunc(swapping, l.close)
	position, err := l.swapPositions(k.receiver.position)
	if !disarm() || err != nil || !k.goOnFrom(position, l) {
		l.close()
		return nil
	}
	return l
}

// goOnFrom readies the stream to go on at position, and reports whether l is of use.
// If the run cannot go on it ends the Conn, and l then serves to say so.
func (k *keeper) goOnFrom(position int64, l *link) bool {
	isBehind, err := k.out.rewind(position, l.streamOut)
	switch {
	case errors.Is(err, errOutdated):
		return false
	case err != nil:
		_ = k.fail(err)
	case !isBehind:
		k.stuck = standstill{}
	case k.stuck.since.IsZero() || position > k.stuck.position:
		k.stuck = standstill{position: position, since: time.Now()}
	case k.stuck.links < maxFruitless || time.Since(k.stuck.since) < k.cfg.Timeout:
		k.stuck.links++
	default:
		_ = k.fail(peerFailure("the connection keeps dropping, and no data has got through for %v", k.cfg.Timeout).Hint(hintNetwork))
	}
	return true
}
