package transport

import (
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"testing"
	"time"

	server "github.com/smcgeo/smcgeo/internal/relay"
	"github.com/smcgeo/smcgeo/internal/relay/wire"
	"github.com/smcgeo/smcgeo/internal/testing/flaky"
)

// What a caller hears from a relay, and says to it, before the handshake.
const (
	relayBytes = int64(len(wire.Challenge{})) + 1
	callBytes  = 104
)

var linkHarms = []flaky.Harm{flaky.Cut, flaky.Stall, flaky.Mute}

// Each fault strikes the last byte of a proof or of a welcome. At a relay the side behind
// the flaky link may have either part, so a fault may also strike another message.
func TestRunOutlivesTheLossOfItsProofOrWelcome(t *testing.T) {
	t.Parallel()
	cfg := Config{Key: testKey, Wait: hang, Timeout: 4 * time.Second, silence: brief}
	var runs sync.WaitGroup
	for _, harm := range linkHarms {
		proof := flaky.Fault{Harm: harm, Way: flaky.FromCaller, At: dialerBytes - 1}
		welcome := flaky.Fault{Harm: harm, Way: flaky.FromTarget, At: listenerOpening - 1}
		for _, plan := range [][]flaky.Fault{{proof}, {welcome}, {proof, welcome}, {welcome, proof}} {
			runs.Go(func() {
				t.Run(fmt.Sprint("direct", plan), func(t *testing.T) { direct(t, cfg, cfg, plan...).exchange(t, []byte{7}) })
			})
		}
		proof.At, welcome.At = callBytes+proof.At, relayBytes+welcome.At
		for _, f := range []flaky.Fault{proof, welcome} {
			runs.Go(func() {
				t.Run(fmt.Sprint("relayed", f), func(t *testing.T) { relayed(t, cfg, cfg, f).exchange(t, []byte{7}) })
			})
		}
	}
	runs.Wait()
}

// Someone else with the code has taken the listener's place, before any record has passed.
func TestRunThatHasBegunNeverFallsBackOnTheCode(t *testing.T) {
	t.Parallel()
	l := listen(t)
	var dialer *Conn
	mustTogether(t, func() (err error) {
		dialer, err = Dial(t.Context(), l.Addr().String(), Config{Key: testKey, Timeout: 2 * brief})
		return err
	},
		serveOnce(l, func(socket net.Conn) error {
			s, err := handshake{socket, socket, patient}.respond()
			if err == nil {
				newLink(socket, s).welcome()
			}
			return err
		}))
	closeLater(t, dialer)
	_, err := l.Accept(dialer.life, patient)
	wantError(t, "the other holder of the code", err, context.Canceled)
	wantPeerError(t, dialer.Err(), "busy with another run")
}

func TestSidesThatBothLackAWelcomeMeetAtARelay(t *testing.T) {
	t.Parallel()
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	cfg, err := Config{Key: testKey, silence: brief}.resolve()
	must(t, err)
	var conns [2]*Conn
	side := func(i byte) func() error {
		o := opening{cfg: cfg, call: newVisitor(addr, cfg).visit, back: func(cfg Config) calling { return revisit(addr, cfg) }}
		o.unanswered = []*session{{runKey: keyOf(10 + i), peerTimeout: forever}}
		return func() (err error) {
			for start := time.Now(); conns[i] == nil && err == nil; conns[i], err = o.try(t.Context()) {
				if time.Since(start) > hang {
					return errors.New("the sides never met")
				}
			}
			return err
		}
	}
	mustTogether(t, side(0), side(1))
	wantRun(t, conns[0], conns[1])
}

// A run here is one byte each way. These are the ends of its records.
const dataEnd, endEnd, stopEnd = frameSize + 1, 2*frameSize + 1 + endSize, 3*frameSize + 1 + endSize

// A silence here outlasts linger, so a finished side must stay for longer than that. At a relay
// the offsets are those of a flaky side that initiates; if it responds, they are a few bytes off.
func TestRunOutlivesFaultsAtItsLastBytes(t *testing.T) {
	t.Parallel()
	cfg := Config{Key: testKey, Timeout: 3 * linger, silence: linger + brief}
	starts := map[string]map[flaky.Way]int64{
		"direct":  {flaky.FromTarget: listenerOpening, flaky.FromCaller: dialerBytes},
		"relayed": {flaky.FromTarget: relayBytes + listenerOpening, flaky.FromCaller: callBytes + dialerBytes},
	}
	var runs sync.WaitGroup
	for name, route := range routes {
		for way, start := range starts[name] {
			for _, harm := range linkHarms {
				for _, at := range []int64{0, dataEnd - 1, dataEnd, dataEnd + endSize, endEnd - 1, endEnd, stopEnd - 1 - endSize} {
					f := flaky.Fault{Harm: harm, Way: way, At: start + at}
					runs.Go(func() {
						t.Run(fmt.Sprint(name, f), func(t *testing.T) { route(t, cfg, cfg, f).exchange(t, []byte{7}) })
					})
				}
			}
		}
	}
	runs.Wait()
}

// The listener's end record is lost, and the dialer will not notice for a minute.
func TestCloseCutsShortTheWaitOfAFinishedSide(t *testing.T) {
	t.Parallel()
	p := direct(t, patient, patient, flaky.Fault{Harm: flaky.Stall, Way: flaky.FromTarget, At: listenerOpening})
	var peer sync.WaitGroup
	peer.Go(func() { wantError(t, "the dialer", p.b.Finish(), net.ErrClosed) })
	mustTogether(t, p.a.Finish, func() error {
		<-p.a.Done()
		start := time.Now()
		err := errors.Join(together(p.a.Close, p.b.Close))
		if waited := time.Since(start); waited > hang {
			t.Errorf("Close took %v", waited)
		}
		return err
	})
	peer.Wait()
}
