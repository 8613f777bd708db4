package command

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// playBoth runs Alice against Bob over loopback TCP, under a fresh code.
func playBoth(ctx context.Context, parties [2]*party) (results [2]*jobs.Result, err error) {
	conns, err := loopback(ctx)
	for _, conn := range conns {
		if conn != nil {
			defer func() { _ = conn.Close() }() // it cannot fail
		}
	}
	if err != nil {
		return results, err
	}

	var sessions [2]*jobs.Session
	err = onBothSides(func(i int) (err error) {
		sessions[i], err = parties[i].prepared.Meet(ctx, conns[i])
		return err
	})
	if err != nil {
		return results, err
	}
	for i, p := range parties {
		announce(speakingAs(ctx, p.config.Role), sessions[i])
	}
	err = onBothSides(func(i int) (err error) {
		if i == 0 { // one bar is enough
			results[i], err = runWithProgress(ctx, sessions[i])
		} else {
			results[i], err = sessions[i].Run(ctx, nil)
		}
		return err
	})
	return results, err
}

// onBothSides runs step for Alice and Bob at once. When one fails the other
// loses its peer, so the error returned is the cause and not that effect.
func onBothSides(step func(side int) error) error {
	var errs [2]error
	var running sync.WaitGroup
	for side := range errs {
		running.Go(func() { errs[side] = step(side) })
	}
	running.Wait()
	if errors.Is(errs[0], transport.ErrPeer) {
		return cmp.Or(errs[1], errs[0])
	}
	return cmp.Or(errs[0], errs[1])
}

// loopback returns the two ends of a paired connection within this machine.
// The caller closes each end that is not nil, even after an error.
func loopback(ctx context.Context) (conns [2]*transport.Conn, err error) {
	var config transport.Config
	if config.Key, err = transport.DeriveKey(transport.NewCode()); err != nil {
		return conns, err
	}
	listener, err := transport.Listen("127.0.0.1:0")
	if err != nil {
		return conns, err
	}
	defer func() { _ = listener.Close() }() // it has served its one purpose

	pairing, ctx := errgroup.WithContext(ctx)
	pairing.Go(func() (err error) {
		conns[0], err = listener.Accept(ctx, config)
		return err
	})
	pairing.Go(func() (err error) {
		conns[1], err = transport.Dial(ctx, listener.Addr().String(), config)
		return err
	})
	err = pairing.Wait()
	return conns, err
}
