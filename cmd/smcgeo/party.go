package main

import (
	"context"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// partyFlags are what one side needs to compute, however it meets the other.
type partyFlags struct {
	question   questionFlags
	input      inputFlags
	pad, slots int
	maxTraffic int64
	threads    int
}

func (f *partyFlags) register(flags *pflag.FlagSet, offered ...job) {
	f.question.register(flags, offered...)
	flags.Var(checked(&f.pad, "N", atLeast(1)), "pad",
		"the size that the other side sees, whatever your file holds; for the fast hull, a number of corners")
	if anyTakes(offered, "slots") {
		flags.Var(checked(&f.slots, "K", atLeast(1)), "slots",
			"how many of your points each of the other side's is measured against (default 8, or more if needed)")
	}
	addShared(flags, checked(&f.maxTraffic, "SIZE", parseBytes), "max-traffic",
		"refuse a run that would move more than this (default 500GB)")
	flags.Var(checked(&f.threads, "N", atLeast(1)), "threads", "how many processor cores to use; the two sides may differ (default all, up to 4)")
	f.input.register(flags)
}

// A party is one side of a job, with its local work done.
type party struct {
	job      job
	config   smcgeo.Config
	prepared *smcgeo.Party
	scatter  *svgmap.Scatter // its points, if it is to draw a map
}

// prepare reads a file and does all the work that needs no peer. The points
// also go to scatter, unless it is nil.
func (f *partyFlags) prepare(ctx context.Context, j job, role smcgeo.Role, open opener, scatter *svgmap.Scatter) (*party, error) {
	in, err := f.input.open(open, f.question.of(j, geo.Grid{}))
	if err != nil {
		return nil, err
	}
	defer in.close()
	in.describe(ctx, zerolog.DebugLevel)

	config := smcgeo.Config{
		Settings: f.question.of(j, in.grid), Role: role, System: in.system(),
		Pad: f.pad, Slots: f.slots, MaxTraffic: f.maxTraffic, Threads: f.threads,
	}
	prepared, err := smcgeo.NewParty(config)
	if err != nil {
		return nil, err
	}
	if err := in.each(ctx, watched(prepared.Add, scatter)); err != nil {
		return nil, err
	}
	in.summarise(ctx)
	if err := prepared.Prepare(ctx); err != nil {
		return nil, err
	}
	return &party{job: j, config: config, prepared: prepared, scatter: scatter}, nil
}

// disclose logs what the peer is about to learn, and what that will cost.
func disclose(ctx context.Context, session *smcgeo.Session) {
	log := zerolog.Ctx(ctx)
	for _, line := range session.Disclosure() {
		log.Info().Msg(line)
	}
	cost := session.Cost()
	log.Info().Msgf("The run will move about %s in %s.", formatBytes(cost.Bytes), plural(cost.Rounds, "round trip"))
}

// conclude logs what the run took, and lays out what the party learned. The
// table is nil if that is nothing.
func (p *party) conclude(ctx context.Context, result *smcgeo.Result, format report.Format) *report.Table {
	log, stats := zerolog.Ctx(ctx), result.Stats
	log.Info().Msgf("Done in %s: sent %s, received %s.",
		formatSeconds(stats.Duration.Seconds()), formatBytes(stats.BytesSent), formatBytes(stats.BytesReceived))
	if result.Withheld {
		log.Info().Msgf("This side gets no result, as agreed with --to %s.", p.config.To)
		return nil
	}
	table := p.job.table(p.config.Settings, result, format)
	if p.config.Grid.CRS() == geo.Planar {
		table.System = p.config.System
	}
	return &table
}
