package transport

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	server "github.com/smcgeo/smcgeo/internal/relay"
	"github.com/smcgeo/smcgeo/internal/testing/flaky"
)

const (
	resumeRecord = frameSize + resumeSize

	// listenerOpening is what a listener sends ahead of the stream: its handshake and the welcome.
	listenerOpening = listenerBytes + resumeRecord
)

// A flakyPair is two sides with a flaky link in front of the listener, or between one
// side and a relay.
type flakyPair struct {
	a, b *Conn
	link *flaky.Link
}

func startFlaky(t *testing.T, target string, plan []flaky.Fault) *flaky.Link {
	link, err := flaky.Start(target, plan...)
	must(t, err)
	closeLater(t, link)
	return link
}

func direct(t *testing.T, listener, dialer Config, plan ...flaky.Fault) (p flakyPair) {
	l := listen(t)
	p.link = startFlaky(t, l.Addr().String(), plan)
	p.a, p.b = meet(t, l, p.link.Addr, listener, dialer)
	return p
}

func relayed(t *testing.T, a, b Config, plan ...flaky.Fault) (p flakyPair) {
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	p.link = startFlaky(t, addr, plan)
	mustTogether(t,
		func() (err error) { p.a, err = DialRelay(t.Context(), addr, a); return err },
		func() (err error) { p.b, err = DialRelay(t.Context(), p.link.Addr, b); return err })
	closeLater(t, p.a)
	closeLater(t, p.b)
	return p
}

// swap has both sides write data at once, in seeded pieces, while they read it.
func (p flakyPair) swap(data []byte) error {
	side := func(c *Conn) func() error {
		write := func() error {
			dice := rand.New(rand.NewPCG(1, 1))
			for rest := data; len(rest) > 0; {
				n := min(len(rest), 1+dice.IntN(1<<dice.IntN(20)))
				if err := send(c, rest[:n]); err != nil {
					return err
				}
				rest = rest[n:]
			}
			return nil
		}
		return func() error { return errors.Join(together(write, func() error { return expect(c, data) })) }
	}
	return errors.Join(together(side(p.a), side(p.b)))
}

// exchange swaps data and finishes. It checks that the run ends well, and that every fault struck.
func (p flakyPair) exchange(t *testing.T, data []byte) {
	t.Helper()
	if err := errors.Join(p.swap(data), errors.Join(together(p.a.Finish, p.b.Finish))); err != nil {
		t.Error(err)
	}
	if n := p.link.Unreached(); n > 0 {
		t.Errorf("%d faults never struck", n)
	}
	aSent, aReceived := p.a.Traffic()
	bSent, bReceived := p.b.Traffic()
	if aSent != bReceived || bSent != aReceived {
		t.Errorf("one side counts %d and %d bytes, the other %d and %d", aSent, aReceived, bReceived, bSent)
	}
}

var routes = map[string]func(*testing.T, Config, Config, ...flaky.Fault) flakyPair{"direct": direct, "relayed": relayed}

func TestRunOutlivesSeededFaults(t *testing.T) {
	const pastHandshakes = 300 // also those with a relay
	data := randomBytes(window + window/2)
	cfg := Config{Key: testKey, Timeout: hang, silence: brief / 3}
	for name, route := range routes {
		for seed := range uint64(3) {
			t.Run(fmt.Sprint(name, seed), func(t *testing.T) {
				t.Parallel()
				dice := rand.New(rand.NewPCG(seed, 0))
				plan := []flaky.Fault{{At: 1 << 20}}
				for range 4 {
					plan = append(plan, flaky.Random(dice, pastHandshakes), flaky.Random(dice, 1<<20))
				}
				p := route(t, cfg, cfg, plan...)
				for p.link.Unreached() > 0 {
					must(t, p.swap(data))
				}
				p.exchange(t, data[:1])
			})
		}
	}
}

func TestRunOutlivesACutAtEveryByteOfTheSecondMeeting(t *testing.T) {
	data := randomBytes(3000)
	for way, handshake := range map[flaky.Way]int64{flaky.FromTarget: listenerBytes, flaky.FromCaller: dialerBytes} {
		for at := range handshake + resumeRecord + 1 {
			direct(t, patient, patient, flaky.Fault{Way: way, At: 1000}, flaky.Fault{Way: way, At: at}).exchange(t, data)
		}
	}
}

func TestSilenceIsADropUnderEitherTimeout(t *testing.T) {
	t.Parallel()
	short := Config{Key: testKey, Timeout: 2 * time.Second}
	var runs sync.WaitGroup
	for _, harm := range []flaky.Harm{flaky.CutCaller, flaky.CutTarget, flaky.Mute} {
		for _, p := range []flakyPair{
			direct(t, short, patient, flaky.Fault{Harm: harm, At: 1000}),
			direct(t, patient, short, flaky.Fault{Harm: harm, At: 1000}),
			relayed(t, short, patient, flaky.Fault{Harm: harm, At: 1000}),
		} {
			runs.Go(func() { p.exchange(t, randomBytes(3000)) })
		}
	}
	runs.Wait()
}

// countResumes returns cfg, and how often its side has met again.
func countResumes(cfg Config) (Config, *atomic.Int64) {
	n := new(atomic.Int64)
	cfg.OnResume = func() { n.Add(1) }
	return cfg, n
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
		if time.Since(start) > hang {
			t.Fatalf("never %s", what)
		}
	}
}

// currentLink returns the link on which c sends.
func currentLink(t *testing.T, c *Conn) (l *link) {
	eventually(t, "had a link", func() bool {
		c.out.mu.Lock()
		defer c.out.mu.Unlock()
		l = c.out.link
		return l != nil
	})
	return l
}

// cutNow drops the link of c, and waits for the next.
func cutNow(t *testing.T, c *Conn) {
	old := currentLink(t, c)
	old.reset()
	eventually(t, "met again", func() bool { return currentLink(t, c) != old })
}

// The reader then has records under many keys, and the writer is blocked by the window.
func TestBusySideOutlivesDropsInBoundedMemory(t *testing.T) {
	a, b := pair(t, patient, patient)
	const small = rekeyInterval + 10
	data := randomBytes(small + 3*window)
	for i := range small {
		must(t, send(b, data[i:i+1]))
		if i%1000 == 0 {
			cutNow(t, b)
		}
	}
	mustTogether(t, func() error { return errors.Join(send(b, data[small:]), b.Finish()) }, func() error {
		eventually(t, "filled the window", func() bool { sent, _ := b.Traffic(); return sent > window-maxRecord })
		cutNow(t, a)
		return errors.Join(expect(a, data), a.Finish())
	})
	blocks := 0
	for _, first := range []*block{b.out.outbox.head, b.out.outbox.spare.top} {
		for next := first; next != nil; next = next.next {
			blocks++
		}
	}
	if most := window/batchSize + 3; blocks > most {
		t.Errorf("the outbox grew to %d blocks, want at most %d", blocks, most)
	}
}

// Records that are forgotten must still move the outbox's key on.
func TestKeptRecordsAreResealedPastAChangeOfKey(t *testing.T) {
	const records, size = rekeyInterval + 10, frameSize + 1
	data := randomBytes(records)
	p := direct(t, patient, patient, flaky.Fault{Way: flaky.FromCaller, At: dialerBytes + (rekeyInterval+5)*size})
	for i := range data {
		must(t, send(p.b, data[i:i+1]))
	}
	mustTogether(t, p.b.Finish, func() error { return errors.Join(expect(p.a, data), p.a.Finish()) })
}

func TestEveryLinkHasItsOwnKeys(t *testing.T) {
	a, b := pair(t, patient, patient)
	seen := map[[32]byte]bool{}
	for range 5 {
		l := currentLink(t, b)
		b.out.mu.Lock()
		seen[l.streamOut.cipher.UnsafeKey()], seen[l.streamIn.cipher.UnsafeKey()] = true, true
		isCurrent := b.out.outbox.sealer == l.streamOut
		b.out.mu.Unlock()
		if !isCurrent {
			t.Error("the stream is sealed under the key of another link")
		}
		cutNow(t, b)
	}
	wantRun(t, a, b)
	if len(seen) != 10 {
		t.Errorf("5 links had %d keys", len(seen))
	}
}

func TestOnlyThePeerIsMetAgain(t *testing.T) {
	l := listen(t)
	cfg, resumes := countResumes(patient)
	a, b := meet(t, l, l.Addr().String(), cfg, patient)
	returning := patient.forReturn(currentLink(t, b).session)
	otherRun, _ := pair(t, patient, patient)

	withCode := returning
	withCode.Key = testKey
	for what, cfg := range map[string]Config{
		"a first meeting": patient, "a return with the code": withCode, "another run under that code": patient.forReturn(currentLink(t, otherRun).session),
	} {
		socket := dialRaw(t, l)
		_, err := handshake{socket, socket, cfg}.initiate()
		wantError(t, what, err, errUnexpected)
	}

	// A true return, which is recorded and then played again.
	var recording bytes.Buffer
	socket := dialRaw(t, l)
	_, err := handshake{socket, io.MultiWriter(socket, &recording), returning}.initiate()
	must(t, errors.Join(err, socket.Close()))
	eventually(t, "met again", func() bool { return resumes.Load() == 1 })
	before := currentLink(t, a)
	replay := dialRaw(t, l)
	_, err = replay.Write(recording.Bytes())
	must(t, err)
	_, _ = io.Copy(io.Discard, replay) // until it is turned away

	if currentLink(t, a) != before {
		t.Error("a replay made the listener leave its link")
	}
	wantRun(t, a, b)
}

func TestCodeDoesNotLeadToARunAtARelay(t *testing.T) {
	t.Parallel()
	addr, _ := serveRelay(t, listen(t), server.DefaultLimits())
	a, b := meetVia(t, addr, patient, func() {})
	err, _ := together(func() error {
		_, err := DialRelay(t.Context(), addr, Config{Key: testKey, Wait: brief, OnReject: func(_ net.Addr, why error) { t.Error(why) }})
		return err
	}, func() error {
		time.Sleep(brief / 3)
		cutNow(t, a)
		return nil
	})
	wantPeerError(t, err, "no peer came")
	wantRun(t, a, b)
}

func TestPositionThatWasNeverSentIsRefused(t *testing.T) {
	const size = frameSize + 1
	for position, want := range map[int64]error{0: errOutdated, size: nil, size + 1: errCorrupt, 2 * size: nil, 3 * size: errCorrupt} {
		w := writer{outbox: newOutbox(laneOf(1))}
		w.outbox.add(kindData, []byte{1})
		w.outbox.add(kindData, []byte{2})
		w.outbox.forget(size)
		_, err := w.rewind(position, laneOf(2))
		wantError(t, fmt.Sprint("position ", position), err, want)
	}
}

func TestPeerThatNeverReturnsEndsTheRun(t *testing.T) {
	t.Parallel()
	for _, route := range routes {
		p := route(t, hasty, hasty)
		must(t, p.link.Close())
		for _, c := range []*Conn{p.a, p.b} {
			wantPeerError(t, expect(c, []byte{0}), "could not meet it again within")
		}
	}
}

func TestLinksThatCarryNothingEndTheRun(t *testing.T) {
	t.Parallel()
	cfg := hasty
	cfg.silence = brief / 5
	p := direct(t, cfg, cfg, slices.Repeat([]flaky.Fault{{Harm: flaky.Mute, At: 1000}}, 100)...)
	must(t, send(p.a, make([]byte, 2000)))
	wantPeerError(t, expect(p.a, []byte{0}), "keeps dropping")
	wantError(t, "the peer", expect(p.b, []byte{0}), ErrPeer)
}

// The run is idle, and no record follows the dialer's resume record.
func TestLinksThatAreCutAtOnceSlowDownAndEndTheRun(t *testing.T) {
	t.Parallel()
	const calls = 100 // the pauses between so many add up to over 15 seconds
	cfg := Config{Key: testKey, Timeout: 2 * brief}
	p := direct(t, cfg, cfg, slices.Repeat([]flaky.Fault{{Way: flaky.FromCaller, At: dialerBytes + resumeRecord}}, calls)...)
	p.b.sendPulse()
	wantEnd(t, "the listener", p.a, ErrPeer)
	wantPeerError(t, p.a.Err(), "keeps dropping")
	if p.link.Unreached() == 0 {
		t.Errorf("all %d calls were made", calls)
	}
}

func TestIdleRunOutlivesAnyNumberOfSoundLinks(t *testing.T) {
	k := keeper{Conn: new(Conn), receiver: receiver{hasHeard: true}} // its timeout has always passed
	for range 2 * maxFruitless {
		must(t, k.checkProgress(0, false))
	}
}

func TestAcknowledgementThatWasLostIsRepeatedAtOnce(t *testing.T) {
	a, b := pair(t, pulseless, pulseless)
	must(t, send(a, []byte{1}))
	must(t, expect(b, []byte{1}))
	cutNow(t, b)
	eventually(t, "acknowledged", func() bool { return a.out.acknowledged.Load() == frameSize+1 })
}

func TestLastCauseIsGivenWhenThePeerIsNotMetAgain(t *testing.T) {
	t.Parallel()
	cfg := Config{Key: testKey, Timeout: 2 * brief}
	l := listen(t)
	var calls atomic.Int64
	expiring := func(caller net.Conn) (string, string) {
		if calls.Add(1) > 1 {
			return answering("HTTP/1.1 407 expired\r\n\r\n")(caller)
		}
		return speakHTTP(caller)
	}
	proxied := cfg
	proxied.Proxy = through(t, "http://"+escapedLogin+"@"+serveProxy(t, expiring, l.Addr().String())).Proxy
	_, dialer := meet(t, l, l.Addr().String(), cfg, proxied)
	currentLink(t, dialer).reset()

	addr, stop := serveRelay(t, listen(t), server.DefaultLimits())
	visitor, _ := meetVia(t, addr, cfg, func() {})
	stop()
	eventually(t, "had the port again", func() bool { l, _ = Listen(addr); return l != nil })
	full := server.DefaultLimits()
	full.Waiting = 0
	serveRelay(t, l, full)

	wantPeerError(t, expect(dialer, []byte{0}), "wants a valid user and password\nhint: give them")
	wantPeerError(t, expect(visitor, []byte{0}), "is full\nhint: try later")
}

func TestCauseOfAFailedCallDoesNotSetTheKind(t *testing.T) {
	if err := notMetAgain(errLost, brief, errRefused); errors.Is(err, ErrWrongCode) || !errors.Is(err, ErrPeer) {
		t.Errorf("%v is not only an ErrPeer", err)
	}
}

func TestFewFruitlessLinksMayOutlastTheTimeout(t *testing.T) {
	t.Parallel()
	direct(t, hasty, hasty, slices.Repeat([]flaky.Fault{{Harm: flaky.Mute, At: 1000}}, 4)...).exchange(t, make([]byte, 1<<16))
}

// No timeout can run out here.
func TestStopReachesThePeer(t *testing.T) {
	t.Parallel()
	for name, route := range routes {
		for what, plan := range map[string][]flaky.Fault{
			"on a sound link": nil, "behind stuck data": {{Harm: flaky.Mute, Way: flaky.FromCaller, At: 1000}}, "over a cut": {{Way: flaky.FromCaller, At: 1000}},
		} {
			if name == "relayed" && what == "behind stuck data" {
				continue // the peer calls the relay only once it finds the link silent
			}
			p := route(t, patient, patient, plan...)
			must(t, send(p.b, make([]byte, 2000)))
			must(t, p.b.Close())
			wantError(t, name+", "+what, p.a.Err(), errStopped)
		}
	}
}

func TestClosedListenerServesItsRunsAndThenFreesThePort(t *testing.T) {
	l := listen(t)
	addr := l.Addr().String()
	a1, b1 := meet(t, l, addr, patient, patient)
	a2, b2 := meet(t, l, addr, patient, patient)
	must(t, l.Close())

	ctx, cancel := context.WithTimeout(t.Context(), brief/5)
	defer cancel()
	wantError(t, "a newcomer", dialError(ctx, l, patient)(), context.DeadlineExceeded)
	cutNow(t, b1)
	wantRun(t, a1, b1)
	cutNow(t, b2)
	wantRun(t, a2, b2)

	again, err := Listen(addr)
	must(t, err)
	must(t, again.Close())
}

func TestPortIsFreeOnceAnAbortedRunIsClosed(t *testing.T) {
	l := listen(t)
	addr := l.Addr().String()
	a, b := meet(t, l, addr, patient, patient)
	cutNow(t, b)
	dialRaw(t, l) // a caller that is still in the lobby
	must(t, errors.Join(l.Close(), a.Close()))

	again, err := Listen(addr)
	must(t, err)
	must(t, again.Close())
}
