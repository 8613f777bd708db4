// Package meeting brings one side to the other: the address, the pairing code and
// the invitation.
package meeting

import (
	"cmp"
	"context"
	"errors"
	"net"
	"strconv"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/pkg/jobs"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const defaultAddress = "127.0.0.1:7766"

// Flags say how this side finds the other.
type Flags struct {
	Role            jobs.Role
	listen, connect string
	CodeFile        string
	wait, timeout   time.Duration // zero for the transport's defaults
}

// Register declares the flags.
func (f *Flags) Register(flags *pflag.FlagSet) {
	flags.Var(option.Choice(&f.Role, jobs.Alice, jobs.Bob), "role", "which side you are; the other side takes the other role (required)")
	flags.Var(option.Checked(&f.listen, "HOST:PORT", addressFrom(0)), "listen",
		"wait for the other side here (default for alice: "+defaultAddress+")")
	flags.Var(option.Checked(&f.connect, "HOST:PORT", addressFrom(1)), "connect",
		"call the other side there (default for bob: "+defaultAddress+")")
	flags.Var(option.Word(&f.CodeFile, "FILE"), "code-file", "read the pairing code from this file, not from "+CodeVariable+" or the keyboard")
	flags.Var(option.Checked(&f.wait, "TIME", option.ParseDuration), "wait", "how long to wait for the other side to turn up (default 10m)")
	flags.Var(option.Checked(&f.timeout, "TIME", option.ParseDuration), "timeout", "give up if the other side goes silent for this long (default 2m)")
}

// Settle checks the flags against each other, and leaves exactly one of
// listen and connect set.
func (f *Flags) Settle() error {
	switch {
	case f.Role == "":
		return errors.New("--role is missing\nhint: one side passes --role alice and the other --role bob; either may be you")
	case f.listen != "" && f.connect != "":
		return errors.New("--listen and --connect cannot both be given\nhint: one side listens, and the other connects to it")
	case cmp.Or(f.listen, f.connect) != "":
	case f.Role == jobs.Alice:
		f.listen = defaultAddress
	default:
		f.connect = defaultAddress
	}
	return nil
}

// Meet returns an encrypted connection to the other side. A listener that has
// no pairing code makes one, and shows it with the other side's command, which
// repeats the shared flags.
func (f *Flags) Meet(ctx context.Context, job jobs.Job, shared []string) (*transport.Conn, error) {
	log := zerolog.Ctx(ctx)
	code, err := givenCode(f.CodeFile)
	if err != nil {
		return nil, err
	}
	inviting := code == "" && f.listen != ""
	if inviting {
		code = transport.NewCode()
	} else if code == "" {
		if code, err = askCode(ctx); err != nil {
			return nil, err
		}
	}
	config := transport.Config{Wait: f.wait, Timeout: f.timeout, OnReject: logRejections(log)}
	if config.Key, err = transport.DeriveKey(code); err != nil {
		return nil, err
	}
	if !transport.IsGenerated(code) {
		log.Warn().Msg("this pairing code was chosen by a person, so someone who records the traffic may be able to guess it\n" +
			`hint: "smcgeo code" makes a strong one`)
	}

	if f.connect != "" {
		log.Info().Msgf("Connecting to %s ...", f.connect)
		return transport.Dial(ctx, f.connect, config)
	}
	listener, err := transport.Listen(f.listen)
	if err != nil {
		return nil, err
	}
	defer func() { _ = listener.Close() }() // it has served its one purpose
	if inviting {
		if err := (invitation{job, f.Role, shared}).show(listener.Addr(), code); err != nil {
			return nil, err
		}
	}
	log.Info().Msgf("Waiting for the other side on %s ...", listener.Addr())
	return listener.Accept(ctx, config)
}

// logRejections reports callers that were turned away, but not so many that a
// port scan floods the screen.
func logRejections(log *zerolog.Logger) func(net.Addr, error) {
	sampled := log.Sample(&zerolog.BurstSampler{Burst: 5, Period: time.Minute})
	return func(from net.Addr, err error) {
		sampled.Warn().Msgf("still waiting, after turning away %s: %v", from, err)
	}
}

// addressFrom returns a parser of HOST:PORT, with a port from leastPort up.
func addressFrom(leastPort uint64) func(string) (string, error) {
	return func(text string) (string, error) {
		_, port, splitErr := net.SplitHostPort(text)
		if n, err := strconv.ParseUint(port, 10, 16); splitErr != nil || err != nil || n < leastPort {
			return "", errors.New("not an address with a port\nhint: write HOST:PORT, as in " + defaultAddress)
		}
		return text, nil
	}
}
