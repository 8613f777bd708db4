package command

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/ledger"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A keeper puts one run in a ledger. Without a path it does nothing.
type keeper struct {
	ledger  ledger.Ledger
	digests func() ([]load.Digest, error)
	run     ledger.Run
	id      string // of the run, once it is on record
}

func (k *keeper) register(flags *pflag.FlagSet) {
	flags.Var(option.Checked(&k.ledger.Path, "FILE", parseLedgerPath), "ledger", "append this side's record of the run to this file")
	flags.Var(limitFlag(&k.ledger.Given.Runs, "N", units.AtLeast(1)), "max-runs",
		"refuse a run that would make more than this many in the ledger, which stores the limit")
	flags.Var(limitFlag(&k.ledger.Given.Epsilon, "E", noise.ParseEpsilon), "max-epsilon",
		"refuse a run that would take the total of --noise past this in the ledger, which stores the limit")
}

// limitFlag returns a flag that takes a limit, or "none" for zero.
func limitFlag[T int | noise.Epsilon](limit **T, kind string, parse func(string) (T, error)) pflag.Value {
	return option.Checked(limit, kind+"|none", func(text string) (*T, error) {
		if text == "none" {
			return new(T), nil
		}
		value, err := parse(text)
		return &value, err
	})
}

func parseLedgerPath(text string) (string, error) {
	if text == "-" {
		return "", problem.BadInput("a ledger must be a file, since later runs read it").Hint("give a name such as runs.jsonl")
	}
	return units.Word[string](text)
}

// open makes sure that the ledger exists and can be used, before anything slow. Unless this is
// a dry run, it stores any new limits. It returns the sources to read in place of those given.
func (k *keeper) open(ctx context.Context, sources []load.Source, isDryRun bool) ([]load.Source, error) {
	if k.ledger.Path == "" && k.ledger.Given != (ledger.NewLimits{}) {
		return nil, problem.BadInput("--max-runs and --max-epsilon need --ledger").Hint("name the file that keeps count, as in --ledger runs.jsonl")
	}
	if k.ledger.Path == "" {
		return sources, nil
	}
	summary, err := k.ledger.Summarise(ctx)
	if err != nil {
		return nil, err
	}
	if !isDryRun {
		if err := k.ledger.StoreLimits(ctx); err != nil {
			return nil, err
		}
	}
	k.describe(ctx, summary)
	sources, k.digests = load.WithDigests(sources)
	return sources, nil
}

// describe logs what the ledger holds. A new one is a warning, since a mistyped path starts a
// new count, with no limits.
func (k *keeper) describe(ctx context.Context, summary ledger.Summary) {
	if summary.IsNew {
		warn(ctx, []string{problem.Text("starting a new ledger, "+k.ledger.Path, "if you have one for this data already, check the path")})
	}
	limits := "no limit"
	if flags := summary.Limits.Flags(); len(flags) > 0 {
		limits = units.List(flags)
	}
	inform(ctx, []string{fmt.Sprintf("The ledger %s counts %s so far, with %s.", k.ledger.Path, units.Plural(summary.Runs, "run"), limits)})
}

// check refuses a prepared party's run, if the ledger would.
func (k *keeper) check(ctx context.Context, p *party, title string) error {
	if k.ledger.Path == "" {
		return nil
	}
	digests, err := k.digests()
	if err != nil {
		return err
	}
	account := jobs.AccountOf(p.prepared)
	k.run = ledger.Run{
		Job: string(p.config.Job), Title: title, Role: string(p.config.Role), Settings: account.Settings,
		OwnSizes: account.Sizes, Disclosure: account.Disclosure, PeerLearns: account.PeerLearns,
		Epsilon: account.Epsilon, IsPadded: account.IsPadded, IDColumns: p.sentIDs,
	}
	for _, d := range digests {
		k.run.Inputs = append(k.run.Inputs, ledger.Input{Name: filepath.Base(d.Path), SHA256: d.SHA256})
	}
	return k.ledger.Check(ctx, &k.run)
}

// meet checks the run again, since it may have waited, and records its sizes before they are sent.
func (k *keeper) meet(ctx context.Context) error {
	if k.ledger.Path == "" {
		return nil
	}
	return k.ledger.Meet(ctx, &k.run)
}

// admit checks the run again, now that the parties have met, and puts it on record.
func (k *keeper) admit(ctx context.Context, session *jobs.Session) error {
	if k.ledger.Path == "" {
		return nil
	}
	k.run.PeerSizes = jobs.PeerSizes(session)
	id, err := k.ledger.Start(ctx, &k.run)
	if err == nil {
		k.id = id
	}
	return err
}

// adviseOnRetry replaces the hint of a run that lost its peer, if the ledger would refuse a second try.
func (k *keeper) adviseOnRetry(ctx context.Context, failure error) error {
	if k.id == "" || !errors.Is(failure, transport.ErrPeer) || !errors.Is(k.ledger.Check(ctx, &k.run), problem.ErrLimit) {
		return failure
	}
	advised := problem.From(failure)
	advised.Hint = fmt.Sprintf("this run still counts, so the ledger %s would refuse a second try; only whoever set its limit should raise it", k.ledger.Path)
	return advised
}

// end records the outcome of a run that was admitted. If that fails the run still counts.
func (k *keeper) end(ctx context.Context, outcome ledger.Outcome) {
	if k.id == "" {
		return
	}
	if err := k.ledger.End(context.WithoutCancel(ctx), k.id, outcome); err != nil {
		warn(ctx, []string{"the run is on record, but not its outcome: " + err.Error()})
	}
}
