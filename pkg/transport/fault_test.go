package transport

import (
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"testing"
	"time"
)

// The job that faults are swept over: Agree, then a message each way.
var (
	jobMessage    = randomBytes(maxPayload + 10)
	handshakeEnds = [2]int64{fromListener: listenerOpening, fromDialer: dialerBytes}
	jobRecords    = []int64{frameSize + settingsSize, maxRecord, frameSize + 10, frameSize + endSize}
)

func runJob(c *Conn) error {
	defer func() { _ = c.Close() }()
	if _, err := c.Agree([]Setting{{"job", "hull"}}, nil); err != nil {
		return err
	}
	if err := send(c, jobMessage); err != nil {
		return err
	}
	if err := expect(c, jobMessage); err != nil {
		return err
	}
	return c.Finish()
}

// sweep returns every stride-th byte of the handshake, and the headers and
// the edges of payloads and tags in the job's records.
func sweep(way direction, stride int64) (offsets []int64, endRecord int64) {
	at := handshakeEnds[way]
	for i := int64(0); i < at; i += stride {
		offsets = append(offsets, i)
	}
	for _, size := range jobRecords {
		offsets = append(offsets, at, at+1, at+2, at+3, at+headerSize, at+size-tagSize-1, at+size-1)
		endRecord = at
		at += size
	}
	return offsets, endRecord
}

// runFaulty runs the job through f. A listener that turns its caller away
// would wait on, so that rejection stands for its result.
func runFaulty(t *testing.T, f fault, cfg Config) (errs [2]error) {
	l := listen(t)
	r := newRelay(t, l, f)
	defer r.stop()
	defer time.AfterFunc(hang, func() { t.Errorf("%+v: the job hangs", f); r.stop() }).Stop()
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	cfg.OnReject = func(_ net.Addr, why error) { cancel(why) }

	errs[fromListener], errs[fromDialer] = together(func() error {
		c, err := l.Accept(ctx, cfg)
		if err != nil {
			return context.Cause(ctx)
		}
		return runJob(c)
	}, func() error {
		c, err := Dial(t.Context(), r.addr, cfg)
		if err != nil {
			return err
		}
		return runJob(c)
	})
	return errs
}

// This link takes no second call, so even a drop is final.
func TestFaultsEndBothSides(t *testing.T) {
	t.Parallel()
	cfg := Config{Key: testKey, Timeout: brief, Wait: 3 * brief}
	var wg sync.WaitGroup
	for _, h := range []harm{cut, flip, stall} {
		for _, way := range []direction{fromListener, fromDialer} {
			offsets, endRecord := sweep(way, map[harm]int64{flip: 1, cut: 5, stall: 13}[h])
			for _, at := range offsets {
				f := fault{h, way, at}
				wg.Go(func() {
					for side, err := range runFaulty(t, f, cfg) {
						if err == nil && direction(side) == way && at >= endRecord {
							continue // the sender of a last message cannot know its fate
						}
						wantError(t, fmt.Sprintf("%+v, side %d", f, side), err, ErrPeer)
					}
				})
			}
		}
	}
	wg.Wait()
}

// No timeout can run out.
func TestDamageEndsBothSidesAtOnce(t *testing.T) {
	for _, at := range []int64{0, headerSize} {
		l := listen(t)
		r := newRelay(t, l, fault{flip, fromListener, listenerOpening + at})
		a, b := meet(t, l, r.addr, patient, patient)
		must(t, send(a, []byte{1}))
		wantError(t, "the receiver", expect(b, []byte{1}), errCorrupt)
		wantError(t, "the sender", expect(a, []byte{1}), errStopped)
	}
}

func TestJobRunsWithoutFaults(t *testing.T) {
	errs := runFaulty(t, fault{}, patient)
	must(t, errors.Join(errs[:]...))
}

func TestBusyPeerIsNotSilent(t *testing.T) {
	t.Parallel()
	a, b := pair(t, hasty, patient)
	data := randomBytes(window + window/4)

	// Both sides have more to say than the window admits, and neither listens.
	exchange := func(c *Conn) func() error {
		return func() error {
			err := errors.Join(together(
				func() error { return send(c, data) },
				func() error { time.Sleep(3 * brief); return expect(c, data) }))
			return errors.Join(err, c.Finish())
		}
	}
	mustTogether(t, exchange(a), exchange(b))
}

func TestStallIsNoticedByAnIdleOrBlockedSide(t *testing.T) {
	t.Parallel()
	data := make([]byte, 2*window)
	var wg sync.WaitGroup
	for _, ways := range [][]direction{{fromListener}, {fromDialer}, {fromListener, fromDialer}} {
		for _, blocked := range []bool{false, true} {
			// Only this side has a timeout that can run out.
			a, b, r := relayedPair(t, hasty, patient)
			for _, way := range ways {
				r.frozen[way].Store(true)
			}
			wg.Go(func() {
				what := fmt.Sprintf("stalled %v, blocked %v", ways, blocked)
				if blocked {
					wantError(t, what, send(a, data), ErrPeer)
				}
				<-a.Done()
				wantError(t, what, a.Err(), ErrPeer)
				_ = b.Close() // it tries for a while to tell a
			})
		}
	}
	wg.Wait()
}

func TestStoppedPeerIsNoticedBehindUnreadData(t *testing.T) {
	a, b := pair(t, patient, patient)
	data := randomBytes(window / 2)
	must(t, send(b, data))
	must(t, b.Close())

	<-a.Done()
	wantError(t, "Err", a.Err(), ErrPeer)
	wantError(t, "Write", send(a, data), ErrPeer)
	must(t, expect(a, data))
	wantError(t, "Read past the loss", expect(a, data), ErrPeer)
}

func TestPeerThatOverrunsTheWindowIsDropped(t *testing.T) {
	a, b := pair(t, patient, patient)
	b.out.acknowledged.Store(1 << 40)
	_ = send(b, make([]byte, window+batchSize)) // may or may not see the drop
	<-a.Done()
	wantError(t, "Err", a.Err(), errProtocol)
}
