package jobs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// meetCard returns the error of a party that meets a peer who shows a card and
// then does next.
func meetCard(ctx context.Context, t *testing.T, config Config, peer card, next func(*transport.Conn)) error {
	party, err := newPrepared(t.Context(), config, nil)
	if err != nil {
		t.Fatal(err)
	}
	conns, done := connect(t), make(chan struct{})
	go func() {
		defer close(done)
		_, _ = conns[1].Agree(party.config.list(), peer.list())
		next(conns[1])
	}()
	ctx, cancel := context.WithTimeout(ctx, hang/2)
	defer cancel()
	_, err = party.Meet(ctx, conns[0])
	_ = conns[0].Close()
	<-done
	_ = conns[1].Close()
	return err
}

func finish(conn *transport.Conn) { _ = conn.Finish() }

// answering returns the rest of a peer that gives a verdict.
func answering(v verdict) func(*transport.Conn) {
	return func(conn *transport.Conn) {
		_, _ = swapVerdicts(conn, v)
		_ = conn.Close()
	}
}

func TestAnUnknownVerdictIsThePeersFault(t *testing.T) {
	config := both(Settings{Job: Hull, Grid: squareGrid(t, 4)})[bb.Alice]
	if err := meetCard(t.Context(), t, config, card{role: Bob, shape: shape{Size: 8}}, answering(99)); !errors.Is(err, transport.ErrPeer) {
		t.Errorf("error %v", err)
	}
}

func allocated() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.TotalAlloc
}

func TestAbsurdCardsAreRefusedBeforeAllocating(t *testing.T) {
	leavesNoGoroutine(t)
	_, _ = testKey() // deriving it takes memory by design
	for _, settings := range everyJobAndMethod(t, 8) {
		config, task, err := newTask(both(settings)[bb.Bob])
		if err != nil {
			t.Fatal(err)
		}
		usual, _ := task.usual(bb.Alice, 8, shape{})
		cards := []card{{role: "carol", shape: usual}}
		for _, b := range settings.Job.bounds() {
			absurd := []int{math.MaxInt, b.most + 1, -1}
			mayDescend := b.parameter == depth && (NeedsOf(config).PeerZones || settings.During)
			mayDouble := b.name == doublingsBound.name && settings.During
			if *b.in(&usual) == 0 && !mayDescend && !mayDouble {
				absurd = append(absurd, 8) // it has no use in this job
			}
			for _, n := range absurd {
				peer := card{role: Alice, shape: usual}
				*b.in(&peer.shape) = n
				cards = append(cards, peer)
			}
		}
		if usual.Slots > 0 {
			cards = append(cards, card{role: Alice, shape: shape{Size: 8}})
		}
		if testing.Short() {
			cards = cards[:1]
		}
		for _, peer := range cards {
			before := allocated()
			err := meetCard(t.Context(), t, config, peer, finish)
			if used := allocated() - before; !errors.Is(err, transport.ErrPeer) || !strings.Contains(err.Error(), "sizes") || used > 32<<20 {
				t.Errorf("%s %s, %+v: error %v, after allocating %d bytes", settings.Job, settings.Method, peer, err, used)
			}
		}
	}
}

// Counting this run to its end takes far longer than meetCard allows.
func TestTheLongestCountIsCutShort(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the largest circuits")
	}
	leavesNoGoroutine(t)
	config := both(Settings{Job: WSPD, MinCount: 1, Separation: maxSeparation, Grid: squareGrid(t, 32)})[0]
	config.Pad, config.MaxTraffic = disclosure.MaxSize, math.MaxInt64
	peer := card{role: Bob, shape: shape{Size: disclosure.MaxSize}}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	start := time.Now()
	err := meetCard(ctx, t, config, peer, func(*transport.Conn) { time.Sleep(100 * time.Millisecond); cancel() })
	if took := time.Since(start); !errors.Is(err, context.Canceled) || took > hang/2 {
		t.Errorf("cancelled: error %v after %v", err, took)
	}
	if err := meetCard(t.Context(), t, config, peer, func(c *transport.Conn) { _ = c.Close() }); !errors.Is(err, transport.ErrPeer) {
		t.Errorf("the peer left: error %v", err)
	}
	config.MaxTraffic = 0
	if err := meetCard(t.Context(), t, config, peer, answering(accepted)); !strings.Contains(fmt.Sprint(err), "would move at least") {
		t.Errorf("over the limit: error %v", err)
	}
}

func TestCancellingEndsMeetWithASilentPeer(t *testing.T) {
	leavesNoGoroutine(t)
	conns := connect(t)
	defer func() { _ = conns[1].Close() }()
	defer time.AfterFunc(hang, func() { t.Error("Meet is stuck"); _ = conns[1].Close() }).Stop()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		_, _ = conns[1].Read(make([]byte, 1)) // Meet has begun
		cancel()
	}()
	if _, err := play(ctx, both(Settings{Job: Hull, Grid: squareGrid(t, 4)})[0], nil, conns[0]); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func TestCancelledPrepareFailsAndCanBeRepeated(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, settings := range everyJobAndMethod(t, 4) {
		party, err := newPrepared(ctx, both(settings)[0], sceneOf([]geo.Point{{X: 1}, {Y: 2}}, nil)[0])
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s %s: error %v", settings.Job, settings.Method, err)
		} else if err := party.Prepare(t.Context()); err != nil || !party.prepared {
			t.Errorf("%s %s, again: error %v", settings.Job, settings.Method, err)
		}
	}
}
