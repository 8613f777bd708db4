package command

import (
	"context"
	"slices"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

// partyFlags are what one side needs to compute, however it meets the other.
type partyFlags struct {
	config jobs.Config // the library checks it and supplies the defaults
	input  load.Options
	// isDryRun leaves the disclosure to be printed as the result.
	isDryRun bool
	// queues are those of the parties that have been prepared.
	queues []*record.Queue
}

// close ends the use of those parties' results.
func (f *partyFlags) close() {
	for _, queue := range f.queues {
		queue.Close()
	}
}

// register declares the flags of a command that can run any of the given jobs.
func (f *partyFlags) register(flags *pflag.FlagSet, offered ...jobs.Job) {
	for _, p := range jobs.Parameters(offered...) {
		addParameter(flags, p, &f.config)
	}
	option.AddShared(flags, option.Checked(&f.config.MaxTraffic, "SIZE", units.ParseBytes), "max-traffic",
		"refuse a run that would move more than this (default 500GB)")
	flags.Var(option.Checked(&f.config.MaxPeerPoints, "N", units.AtLeast(1)), "max-peer-points",
		"refuse a run if the other side announces more points than this")
	flags.Var(option.Checked(&f.config.Threads, "N", units.AtLeast(1)), "threads",
		"how many processor cores to use; the two sides may differ (default all, up to 4)")
	addInputFlags(flags, &f.input)
	if flags.Lookup("during") != nil {
		addPeriodFlag(flags, &f.input)
	}
	if slices.Contains(offered, jobs.Tally) {
		flags.Var(option.Text(&f.input.KeepSum, "COLUMN,...", jobs.ParseNames), "keep-sum", "like --keep, but a line of --merge-by gets the sum of its records' values")
	}
}

// configure returns the Config of one side, but for what comes from its file.
func (f *partyFlags) configure(job jobs.Job, role jobs.Role) jobs.Config {
	config := f.config
	config.Job, config.Role = job, role
	return config
}

// A party is one side of a job, with its local work done.
type party struct {
	config   jobs.Config
	prepared *jobs.Party
	kept     []string        // the columns of --keep
	sentIDs  []string        // the columns whose values the peer can learn
	scatter  *svgmap.Scatter // its points, if it is to draw a map
}

// prepare reads the files, does all the work that needs no peer, and says what the
// peer will learn. The points also go to scatter, unless it is nil.
func (f *partyFlags) prepare(ctx context.Context, config jobs.Config, sources []load.Source, scatter *svgmap.Scatter) (*party, error) {
	loader := newLoader(ctx, f.input, zerolog.DebugLevel)
	loader.Repeats = new(record.Queue)
	f.queues = append(f.queues, loader.Repeats)
	if scatter != nil {
		loader.Watch = scatter.Add
	}
	loaded, err := loader.Party(ctx, config, sources)
	if err != nil {
		return nil, err
	}
	summarise(ctx, loaded.Summary)
	if err := loaded.Party.Prepare(ctx); err != nil {
		return nil, err
	}
	warn(ctx, loaded.Party.Warnings())
	if !f.isDryRun {
		inform(ctx, loaded.Party.Disclosure())
	}
	return &party{config: loaded.Config, prepared: loaded.Party, kept: loaded.Kept, sentIDs: loaded.SentIDs, scatter: scatter}, nil
}

// announce logs what the meeting told this side.
func announce(ctx context.Context, session *jobs.Session) {
	log, cost := zerolog.Ctx(ctx), session.Cost()
	log.Info().Msg(jobs.Announcement(session))
	log.Info().Msgf("The run will move about %s in %s.", units.Bytes(cost.Bytes), units.Plural(cost.Rounds, "round trip"))
	if slow := officeLink.seconds(cost); slow > 120 {
		// The peer is waiting, so advice that takes long to work out is not given.
		ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
		defer cancel()
		if mixed, err := session.CostOn(ctx, jobs.Mixed); err == nil && 2*officeLink.seconds(mixed) < slow {
			log.Info().Msgf("At 100 Mbit/s that takes about %s. With --engine mixed on both sides it would take about %s, and move %s.",
				units.Seconds(slow), units.Seconds(officeLink.seconds(mixed)), units.Bytes(mixed.Bytes))
		}
	}
}

// conclude logs what the run took, and lays out what the party learned. The
// table is nil if that is nothing.
func (p *party) conclude(ctx context.Context, result *jobs.Result, format report.Format) *report.Table {
	log, stats := zerolog.Ctx(ctx), result.Stats
	log.Info().Msgf("Done in %s: sent %s, received %s.",
		units.Seconds(stats.Duration.Seconds()), units.Bytes(stats.BytesSent), units.Bytes(stats.BytesReceived))
	if result.Withheld {
		log.Info().Msgf("This side gets no result. As agreed, only %s does.", p.config.To)
	}
	warn(ctx, view.Warnings(p.config, result, format, p.kept...))
	return view.Table(p.config, result, format, p.kept...)
}

// picture returns the party's map, or nil if it was to draw none or learned nothing.
func (p *party) picture(result *jobs.Result, title string) *svgmap.Map {
	return view.Picture(p.config, result, p.scatter, title)
}
