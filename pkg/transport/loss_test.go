package transport

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/testing/mangle"
)

func TestLostRepeatedAndSwappedRecordsEndBothSides(t *testing.T) {
	t.Parallel()
	const lastData, end = 2, 3 // in jobRecords
	var wg sync.WaitGroup
	for _, h := range mangle.Harms {
		for _, way := range []direction{fromListener, fromDialer} {
			at := handshakeEnds[way]
			for i, size := range jobRecords {
				f := fault{harm(h), way, at}
				at += size
				wg.Go(func() {
					for side, err := range runFaulty(t, f, hasty) {
						// A side may succeed if the fault comes after all that it must know.
						sender, repeat := direction(side) == way, h == mangle.Repeat
						if err == nil && (i == end && (sender || repeat) || i == lastData && sender && repeat) {
							continue
						}
						wantError(t, fmt.Sprintf("%+v, side %d", f, side), err, ErrPeer)
					}
				})
			}
		}
	}
	wg.Wait()
}

// No timeout can run out here, nothing reads, and Agree is never called.
func TestOneKeepAliveExposesALostOrRepeatedRecord(t *testing.T) {
	for h, want := range map[mangle.Harm]error{mangle.Lose: errMissing, mangle.Repeat: errCorrupt} {
		l := listen(t)
		r := newRelay(t, l, fault{harm(h), fromListener, listenerOpening})
		a, b := meet(t, l, r.addr, patient, patient)
		must(t, send(a, []byte{1}))
		a.sendPulse()
		select {
		case <-b.Done():
		case <-time.After(hang):
		}
		wantError(t, string(h), b.Err(), want)
	}
}

// Keep-alives go out between any two batches, and while a batch waits for room.
func TestKeepAlivesRaiseNoFalseAlarm(t *testing.T) {
	a, b := pair(t, patient, patient)
	data := randomBytes(window + window/2)
	exchange := func(c *Conn) func() error {
		return func() error {
			err, _ := together(func() error {
				err := errors.Join(together(
					func() error { return send(c, data) },
					func() error { time.Sleep(brief / 3); return expect(c, data) }))
				return errors.Join(err, c.Finish())
			}, func() error {
				for ; c.Err() == nil; time.Sleep(50 * time.Microsecond) {
					c.sendPulse()
				}
				return nil
			})
			return err
		}
	}
	mustTogether(t, exchange(a), exchange(b))
}
