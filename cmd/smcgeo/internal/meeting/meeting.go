// Package meeting brings one side to the other: the address, the pairing code and
// the invitation.
package meeting

import (
	"cmp"
	"context"
	"net"
	"strconv"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const defaultAddress = "127.0.0.1:7766"

// Flags say how this side finds the other.
type Flags struct {
	Role            jobs.Role
	listen, connect string
	relay           string
	proxyFlag       string // unchecked, since a flag's error would quote it
	proxy           transport.Proxy
	CodeFile        string
	wait, timeout   time.Duration // zero for the transport's defaults
}

// Register declares the flags.
func (f *Flags) Register(flags *pflag.FlagSet) {
	flags.Var(option.Choice(&f.Role, jobs.Alice, jobs.Bob), "role", "which side you are; the other side takes the other role (required)")
	flags.Var(option.Checked(&f.listen, "HOST:PORT", ListenAddress), "listen",
		"wait for the other side here (default for alice: "+defaultAddress+")")
	flags.Var(option.Checked(&f.connect, "HOST:PORT", addressFrom(1)), "connect",
		"call the other side there (default for bob: "+defaultAddress+")")
	flags.Var(option.Checked(&f.relay, "HOST:PORT", addressFrom(1)), "relay",
		"meet the other side at this relay, in place of --listen and --connect")
	flags.Var(option.Word(&f.proxyFlag, "URL"), "proxy",
		"call through this proxy, http://HOST:PORT or socks5://HOST:PORT; "+ProxyVariable+" does the same, and may hold a password")
	flags.Var(option.Word(&f.CodeFile, "FILE"), "code-file", "read the pairing code from this file, not from "+CodeVariable+" or the keyboard")
	flags.Var(option.Checked(&f.wait, "TIME", option.ParseDuration), "wait", "how long to wait for the other side to turn up (default 10m)")
	flags.Var(option.Checked(&f.timeout, "TIME", option.ParseDuration), "timeout", "how long to try to meet again if the connection drops (default 2m)")
}

// Settle checks the flags against each other, and leaves exactly one of
// listen, connect and relay set.
func (f *Flags) Settle() (err error) {
	switch {
	case f.Role == "":
		return problem.BadInput("--role is missing").
			Hint("one side passes --role alice and the other --role bob; either may be you")
	case f.listen != "" && f.connect != "":
		return problem.BadInput("--listen and --connect cannot both be given").
			Hint("one side listens, and the other connects to it")
	case f.relay != "" && cmp.Or(f.listen, f.connect) != "":
		return problem.BadInput("--relay cannot be given with --listen or --connect").
			Hint("at a relay, both sides pass only --relay")
	case cmp.Or(f.listen, f.connect, f.relay) != "":
	case f.Role == jobs.Alice:
		f.listen = defaultAddress
	default:
		f.connect = defaultAddress
	}
	f.proxy, err = chooseProxy(f.proxyFlag, f.listen != "")
	return err
}

// Meet returns an encrypted connection to the other side. Without a pairing
// code a listener, or Alice at a relay, makes one. She shows it with the other
// side's command, which repeats the shared flags.
func (f *Flags) Meet(ctx context.Context, job jobs.Job, shared []string) (*transport.Conn, error) {
	log := zerolog.Ctx(ctx)
	code, err := givenCode(f.CodeFile)
	if err != nil {
		return nil, err
	}
	inviting := code == "" && (f.listen != "" || f.relay != "" && f.Role == jobs.Alice)
	if inviting {
		code = transport.NewCode()
	} else if code == "" {
		if code, err = askCode(ctx); err != nil {
			return nil, err
		}
	}
	config := transport.Config{Wait: f.wait, Timeout: f.timeout, Proxy: f.proxy, OnReject: logRejections(log)}
	config.OnDrop, config.OnResume = logDrops(log)
	if config.Key, err = transport.DeriveKey(code); err != nil {
		return nil, err
	}
	if !transport.IsGenerated(code) {
		log.Warn().Msg(codeWarning(code))
	}

	invite := func(flag, address string) error {
		if !inviting {
			return nil
		}
		return invitation{job, f.Role, append([]string{flag, address}, shared...)}.show(code)
	}
	switch {
	case f.connect != "":
		return connect(ctx, f.connect, config)
	case f.relay != "":
		if err := invite("--relay", f.relay); err != nil {
			return nil, err
		}
		log.Info().Msgf("Waiting for the other side at the relay %s%s ...", f.relay, through(f.proxy))
		config.OnReject = logSetbacks(log)
		return transport.DialRelay(ctx, f.relay, config)
	}
	listener, err := transport.Listen(f.listen)
	if err != nil {
		return nil, err
	}
	defer func() { _ = listener.Close() }() // the port stays open for the peer while the run lasts
	if err := invite("--connect", reachable(listener.Addr())); err != nil {
		return nil, err
	}
	log.Info().Msgf("Waiting for the other side on %s ...", listener.Addr())
	return listener.Accept(ctx, config)
}

// connect calls a side that listens.
func connect(ctx context.Context, address string, config transport.Config) (*transport.Conn, error) {
	zerolog.Ctx(ctx).Info().Msgf("Connecting to %s%s ...", address, through(config.Proxy))
	return transport.Dial(ctx, address, config)
}

// sparing returns a log that a port scan or a flapping link cannot flood.
func sparing(log *zerolog.Logger) zerolog.Logger {
	return log.Sample(&zerolog.BurstSampler{Burst: 5, Period: time.Minute})
}

// logSetbacks reports calls to a relay that failed.
func logSetbacks(log *zerolog.Logger) func(net.Addr, error) {
	sampled := sparing(log)
	return func(_ net.Addr, err error) { sampled.Warn().Msgf("still trying: %v", err) }
}

// logDrops reports that the connection has dropped, and that the run goes on.
func logDrops(log *zerolog.Logger) (onDrop func(error), onResume func()) {
	drops, returns := sparing(log), sparing(log)
	onDrop = func(why error) { drops.Info().Msgf("Trying to meet again: %v ...", why) }
	onResume = func() { returns.Info().Msg("Met again. The run goes on.") }
	return onDrop, onResume
}

// logRejections reports callers that were turned away.
func logRejections(log *zerolog.Logger) func(net.Addr, error) {
	sampled := sparing(log)
	return func(from net.Addr, err error) {
		sampled.Warn().Msgf("still waiting, after turning away %s: %v", from, err)
	}
}

// ListenAddress checks a HOST:PORT to listen on, where port 0 picks a free one.
func ListenAddress(text string) (string, error) { return addressFrom(0)(text) }

// addressFrom returns a parser of HOST:PORT, with a port from leastPort up.
func addressFrom(leastPort uint64) func(string) (string, error) {
	return func(text string) (string, error) {
		_, port, splitErr := net.SplitHostPort(text)
		if n, err := strconv.ParseUint(port, 10, 16); splitErr != nil || err != nil || n < leastPort {
			return "", problem.BadInput("not an address with a port").
				Hint("write HOST:PORT, as in %s", defaultAddress)
		}
		return text, nil
	}
}
