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

	// Timeout bounds silence on the link, in either direction. A peer that is
	// busy but alive is never silent. Zero means 2 minutes.
	Timeout time.Duration

	// OnReject, if set, is told of each connection that [Listener.Accept]
	// turns away, and of each setback of [DialRelay]. It runs on the goroutine
	// that called them.
	OnReject func(remote net.Addr, why error)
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
		cfg.OnReject = func(net.Addr, error) {}
	}
	return cfg, nil
}
