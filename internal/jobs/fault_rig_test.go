package jobs

import (
	"cmp"
	"context"
	"math/rand/v2"
	"net"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// hang is how long a run may take before a test calls it stuck.
const hang = 30 * time.Second

// leavesNoGoroutine fails a test that ends with more goroutines than it has now.
func leavesNoGoroutine(t *testing.T) {
	before := goleak.IgnoreCurrent()
	t.Cleanup(func() { goleak.VerifyNone(t, before) })
}

// A trial is a small job to break, with the phases that it must go through.
type trial struct {
	name    string
	configs [2]Config
	scene   scene
	phases  []string
}

// The phases of a run, each named for the function that reads from the peer in it.
const (
	inSetUp    = "(*party).setUp"
	inTransfer = "(*party).Wire"
	inParallel = "(*Engine).share"
	inGates    = "(*party).Run"
	inShuffle  = "(*party).Permute"
	inSilence  = "(*party).GoSilent"
	inShares   = "(*party).Evaluate"
	inReveal   = "(*party).Reveal"
)

// phase returns the phase that the calling goroutine is in.
func phase() string {
	var callers [32]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		for _, name := range []string{inSetUp, inTransfer, inParallel, inGates, inShuffle, inSilence, inShares, inReveal} {
			if strings.HasSuffix(frame.Function, name) {
				return name
			}
		}
	}
	return ""
}

func trials(t *testing.T) []trial {
	newTrial := func(name string, settings Settings, pad, threads int, phases ...string) trial {
		dice, configs := rand.New(rand.NewPCG(1, 2)), both(settings)
		for p := range configs {
			configs[p].Pad, configs[p].Threads = pad, threads
		}
		bits := settings.Grid.Bits()
		return trial{name, configs, sceneOf(lattice(dice, 4, 8, bits, true), lattice(dice, 3, 8, bits, true)), phases}
	}
	all := []trial{
		newTrial("hull", Settings{Job: Hull, Grid: squareGrid(t, 3)}, 4, 1, inSetUp, inTransfer, inGates, inReveal),
		newTrial("quadtree", Settings{Job: Quadtree, MinCount: 1, Grid: squareGrid(t, 3)}, 4, 1, inTransfer, inShuffle, inReveal),
		newTrial("shares", Settings{Job: Closest, Engine: eager, Grid: squareGrid(t, 3)}, 4, 1, inSilence, inShares, inShuffle),
		newTrial("threads", Settings{Job: Hull, Grid: squareGrid(t, 32)}, 32, 3, inParallel),
	}
	if testing.Short() {
		return all[2:]
	}
	return all
}

// A watcher is called on a party's goroutine as its run moves bytes, with the
// number that it has read.
type watcher func(p bb.Party, received int64)

// A network returns an address that leads to Alice at target, until stop is called.
type network func(target string) (addr string, stop func(), err error)

// run plays the trial over a network, and gives each party its own context.
func (tr trial) run(contexts [2]context.Context, between network, timeout time.Duration, watch watcher) (results [2]*Result, errs [2]error) {
	key, keyErr := testKey()
	listener, err := transport.Listen("127.0.0.1:0")
	if err = cmp.Or(keyErr, err); err != nil {
		return results, [2]error{err, err}
	}
	defer func() { _ = listener.Close() }()
	addr, stop, err := between(listener.Addr().String())
	if err != nil {
		return results, [2]error{err, err}
	}
	defer stop()

	side := func(ctx context.Context, p bb.Party) (*Result, error) {
		party, err := newPrepared(ctx, tr.configs[p], tr.scene[p])
		if err != nil {
			return nil, err
		}
		// A listener that turns its caller away would wait on, so that stands for its result.
		waiting, reject := context.WithCancelCause(ctx)
		defer reject(nil)
		config := transport.Config{Key: key, Timeout: timeout, Wait: hang / 3, OnReject: func(_ net.Addr, why error) { reject(why) }}
		var conn *transport.Conn
		if p == bb.Alice {
			conn, err = listener.Accept(waiting, config)
		} else {
			conn, err = transport.Dial(waiting, addr, config)
		}
		if err != nil {
			return nil, cmp.Or(context.Cause(waiting), err)
		}
		session, err := party.Meet(ctx, conn)
		if err != nil {
			return nil, err
		}
		return session.Run(ctx, func(int64, int64) {
			if _, received := conn.Traffic(); watch != nil {
				watch(p, received)
			}
		})
	}
	var wg sync.WaitGroup
	for _, p := range parties {
		wg.Go(func() {
			ctx, cancel := context.WithTimeout(contexts[p], hang)
			defer cancel()
			results[p], errs[p] = side(ctx, p)
		})
	}
	wg.Wait()
	return results, errs
}

func forBoth(ctx context.Context) [2]context.Context { return [2]context.Context{ctx, ctx} }
