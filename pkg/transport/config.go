package transport

import (
	"cmp"
	"net"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

const (
	defaultWait    = 10 * time.Minute
	defaultTimeout = 2 * time.Minute
)

// Config says how to meet the peer. Only Key must be the same on both sides.
type Config struct {
	// Key comes from [DeriveKey].
	Key Key

	// Wait bounds the time for the peer to turn up. Zero means 10 minutes.
	Wait time.Duration

	// Timeout bounds the time to meet again after the connection has dropped. One that
	// is silent for half of the shorter Timeout, or for a minute, counts as dropped.
	// A peer that is busy but alive is never silent. Zero means 2 minutes.
	Timeout time.Duration

	// Proxy, if set, carries the calls of [Dial] and [DialRelay].
	Proxy Proxy

	// OnReject, if set, is told of each connection that [Listener.Accept]
	// turns away, and of each setback of [DialRelay]. It runs on the goroutine
	// that called them.
	OnReject func(remote net.Addr, why error)

	// OnDrop and OnResume, if set, are told when the connection drops and when the
	// sides have met again. They run on a goroutine of the Conn, and must not close it.
	OnDrop   func(why error)
	OnResume func()

	isReturn bool          // Key is that of a run, whose sides meet again
	silence  time.Duration // lets a test have many silent links within one Timeout
}

// resolve checks cfg and fills in its defaults.
func (cfg Config) resolve() (Config, error) {
	if cfg.Key.secret == nil {
		return cfg, problem.BadInput("no pairing key was given").Hint("set Config.Key from DeriveKey")
	}
	if cfg.Wait < 0 || cfg.Timeout < 0 {
		return cfg, problem.BadInput("the wait or the timeout is negative").Hint("give a duration such as 30s or 10m")
	}
	cfg.Wait = cmp.Or(cfg.Wait, defaultWait)
	cfg.Timeout = cmp.Or(cfg.Timeout, defaultTimeout)
	if cfg.OnReject == nil {
		cfg.OnReject = ignoreRejection
	}
	if cfg.OnDrop == nil {
		cfg.OnDrop = func(error) {}
	}
	if cfg.OnResume == nil {
		cfg.OnResume = func() {}
	}
	return cfg, nil
}

func ignoreRejection(net.Addr, error) {}

// forReturn returns the Config for meeting again in the run that began with first.
func (cfg Config) forReturn(first *session) Config {
	cfg.Key, cfg.isReturn, cfg.OnReject = first.runKey, true, ignoreRejection
	return cfg
}
