package transport

import (
	"context"
	"errors"
	"sync"
	"time"
)

const (
	// linger bounds the time that a side takes to tell the peer that it has given up.
	linger = 2 * time.Second

	// stopPatience is how long that stop may queue behind data. After that, a new
	// link is the quicker way.
	stopPatience = linger / 4

	// maxFruitless is how many links in a row may be of no use. More are
	// tried only until the timeout has passed too.
	maxFruitless = 8
)

// A keeper keeps a Conn supplied with a link. It is one goroutine, which also receives.
type keeper struct {
	*Conn
	route    route
	receiver receiver

	delivered int64         // how much of our stream the peer had at the last meeting
	pause     time.Duration // before the next attempt to meet; grows until delivered does
	stuck     standstill
}

// A standstill is a series of links that were of no use.
type standstill struct {
	since time.Time
	links int
}

// run serves one link after another, until both sides know that the Conn has ended,
// or the peer is out of reach.
func (k *keeper) run(first *link) {
	defer k.route.close()
	staying, leave := context.WithCancel(context.Background())
	defer leave()
	defer k.afterAbort(min(linger, k.cfg.Timeout), leave)()

	for l := first; l != nil; {
		why, isDrop := errors.AsType[drop](k.serve(staying, l, l != first))
		if !isDrop {
			return
		}
		l = k.meetAgain(staying, why)
	}
}

// afterAbort calls f some time after the Conn is aborted, unless stop is called before that abort.
func (k *keeper) afterAbort(delay time.Duration, f func()) (stop func() bool) {
	return context.AfterFunc(k.unbroken, func() { time.AfterFunc(delay, f) })
}

// serve uses l for as long as it lasts, closes it, and returns why it ended.
func (k *keeper) serve(ctx context.Context, l *link, isResumed bool) error {
	serving, stop := context.WithCancel(ctx)
	disarmReset := k.afterAbort(stopPatience, l.reset)
	var watching, speaking sync.WaitGroup
	watching.Go(func() {
		k.route.watch(serving)
		l.close()
	})
	speaking.Go(func() {
		if isResumed && !k.isAborted() {
			k.out.resend(l)
			k.sendPulse() // the peer may be waiting for one that was lost
		}
		k.keepAlive(serving, l)
	})

	err := k.receiver.drain(l)
	if !errors.As(err, new(drop)) {
		_ = k.fail(err)
		speaking.Wait() // it says that this side stops
		hasPeerStopped := errors.Is(err, errStopped) || errors.Is(err, errFinished)
		if !hasPeerStopped && !l.awaitHangUp() {
			err = errLost // the peer has yet to be told
		}
	}

	disarmReset()
	stop()
	watching.Wait() // it closes l, which frees any write that is stuck
	speaking.Wait()
	k.out.detach() // last, or a late resend would attach l again
	return err
}

// meetAgain returns a link that goes on where the last one ended. If there is none
// within the timeout, it ends the Conn and returns nil.
func (k *keeper) meetAgain(ctx context.Context, why drop) *link {
	if !k.isAborted() {
		k.cfg.OnDrop(why)
	}
	waiting, cancel := context.WithTimeout(ctx, k.cfg.Timeout)
	defer cancel()
	var cause error // not authenticated, so it only explains
	for sleep(waiting, k.pause); waiting.Err() == nil; sleep(waiting, k.pause) {
		k.pause = nextRedial(k.pause)
		l, err := k.attempt(waiting)
		if l != nil {
			if !k.isAborted() {
				k.cfg.OnResume()
			}
			return l
		}
		if waiting.Err() == nil {
			cause = err
		}
	}
	_ = k.fail(notMetAgain(why, k.cfg.Timeout, cause))
	return nil
}

// attempt tries once to meet again, and readies the stream to go on. If the run cannot
// go on it ends the Conn, and the link then serves to say so.
func (k *keeper) attempt(ctx context.Context) (*link, error) {
	l, position, err := rejoin(ctx, k.route, stepLimit(k.silence), k.receiver.position)
	if l == nil {
		return nil, err
	}
	isBehind, err := k.out.rewind(position, l.streamOut)
	if errors.Is(err, errOutdated) {
		l.close()
		return nil, err
	}
	if err == nil {
		err = k.checkProgress(position, isBehind)
	}
	if err != nil {
		_ = k.fail(err)
	}
	return l, nil
}

// checkProgress judges the link before this meeting, and fails if a standstill has lasted too long.
func (k *keeper) checkProgress(position int64, isBehind bool) error {
	hasDelivered := position > k.delivered
	if hasDelivered {
		k.delivered, k.pause = position, 0
	}
	wasIdleButSound := !isBehind && k.receiver.hasHeard
	if hasDelivered || wasIdleButSound {
		k.stuck = standstill{}
		return nil
	}
	if k.stuck.links == 0 {
		k.stuck.since = time.Now()
	}
	k.stuck.links++
	if k.stuck.links > maxFruitless && time.Since(k.stuck.since) >= k.cfg.Timeout {
		return peerFailure("the connection keeps dropping, and no data has got through for %v", k.cfg.Timeout).Hint(hintNetwork)
	}
	return nil
}
