package relay

import (
	"bytes"
	"errors"
	"io"
	"os"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/relay/wire"
)

func TestJoinsByTokenAndPassesHalfCloses(t *testing.T) {
	relay := start(t, unchanged)
	a, c, b, d := relay.call(t, 1), relay.call(t, 2), relay.call(t, 1), relay.call(t, 2)
	for name, p := range map[string][2]caller{"first": {a, b}, "second": {c, d}} {
		wantJoined(p[0], p[1])
		for from := range p {
			p[from].say(name)
			must(t, p[from].CloseWrite())
			p[1-from].wantRest([]byte(name)...)
		}
	}
}

func TestReplayIsDenied(t *testing.T) {
	relay := start(t, unchanged)
	a := relay.connect(t)
	call := string(a.challenge.Call(keyOf(1)))
	a.say(call)
	for range 20 {
		stranger := relay.connect(t)
		stranger.say(call)
		stranger.wantRest(byte(wire.Denied))
	}
	wantJoined(a, relay.call(t, 1))
}

func TestWaiterThatLeftOrSpokeIsNotJoined(t *testing.T) {
	relay := start(t, func(l *Limits) { l.Waiting = 1 })
	left := relay.call(t, 1)
	must(t, left.CloseWrite())
	left.wantRest(byte(wire.Again))
	spoke := relay.call(t, 1)
	spoke.say("x")
	spoke.wantRest(byte(wire.Again))
	relay.join(t, 1)
}

func TestTimeLimits(t *testing.T) {
	start(t, func(l *Limits) { l.Arrival = brief }).connect(t).wantRest()
	start(t, func(l *Limits) { l.Wait = brief }).call(t, 1).wantRest(byte(wire.Again))
	for _, change := range []func(*Limits){func(l *Limits) { l.Silence = brief }, func(l *Limits) { l.Life = brief }} {
		a, b := start(t, change).join(t, 1)
		a.wantRest()
		b.wantRest()
	}
}

func TestTalkingPairOutlastsTheSilenceLimit(t *testing.T) {
	a, b := start(t, func(l *Limits) { l.Silence = 5 * brief }).join(t, 1)
	for range 14 {
		a.say("a")
		b.say("b")
		time.Sleep(brief / 2)
	}
	a.wantRest(bytes.Repeat([]byte("b"), 14)...)
}

func TestIdleConnectionsAreDisplaced(t *testing.T) {
	relay := start(t, func(l *Limits) { l.Arriving = 2 })
	oldest, _ := relay.connect(t), relay.connect(t)
	relay.join(t, 1)
	oldest.wantRest()
}

// refused returns the index of the one of two callers that finds the relay full,
// and the other caller.
func refused(t *testing.T, callers ...caller) (int, caller) {
	for range 400 {
		for i, c := range callers {
			must(t, c.SetReadDeadline(time.Now().Add(brief/10)))
			v, err := wire.ReadVerdict(c)
			if errors.Is(err, os.ErrDeadlineExceeded) {
				continue
			}
			if v != wire.Full {
				t.Fatalf("got verdict %d and error %v, want a refusal", v, err)
			}
			must(t, callers[1-i].SetReadDeadline(time.Now().Add(time.Minute)))
			return i, callers[1-i]
		}
	}
	t.Fatal("neither caller was refused")
	return 0, caller{}
}

func TestFullOfWaitersStillJoinsThem(t *testing.T) {
	relay := start(t, func(l *Limits) { l.Waiting = 1 })
	i, waiter := refused(t, relay.call(t, 0), relay.call(t, 1))
	wantJoined(waiter, relay.call(t, byte(1-i)))
}

func TestFullOfPairsUntilOneEnds(t *testing.T) {
	relay := start(t, func(l *Limits) { l.Pairs = 1 })
	a, b := relay.join(t, 1)
	_, waiter := refused(t, relay.call(t, 2), relay.call(t, 2))
	must(t, errors.Join(a.Close(), b.Close()))
	for tries := 0; relay.call(t, 2).verdict() != wire.Initiate; tries++ {
		if tries == 500 {
			t.Fatal("the pair's room was not given back")
		}
		time.Sleep(brief / 10)
	}
	if v := waiter.verdict(); v != wire.Respond {
		t.Errorf("the waiter got verdict %d", v)
	}
}

// FuzzCaller sends a live relay any bytes, in place of a call or after one.
// They must never be joined to the waiter of another token, nor upset it.
func FuzzCaller(f *testing.F) {
	stale := wire.NewChallenge().Call(keyOf(1))
	for _, seed := range [][]byte{nil, stale, stale[:40], []byte("smcrly\x02\xfd"), []byte("GET / HTTP/1.1\r\n\r\n")} {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	relay := start(f, unchanged)
	f.Fuzz(func(t *testing.T, data []byte, afterCall bool) {
		waiter, stranger := relay.call(t, 1), relay.connect(t)
		if afterCall {
			stranger.say(string(stranger.challenge.Call(keyOf(2))))
		}
		_, _ = stranger.Write(data) // the relay may hang up first
		_ = stranger.CloseWrite()
		got, err := io.ReadAll(stranger)
		if errors.Is(err, os.ErrDeadlineExceeded) || len(got) > 1 || len(got) == 1 && wire.Verdict(got[0]) < wire.Again {
			t.Errorf("the stranger read %q and error %v", got, err)
		}
		partner := relay.call(t, 1)
		wantJoined(waiter, partner)
		must(t, errors.Join(waiter.SetLinger(0), partner.SetLinger(0))) // frees their ports at once
	})
}
