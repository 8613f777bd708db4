// Package load takes a party's files from the readers to a job. It puts their records on
// one grid, and gathers what the user should be told.
package load

import (
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Loader reads files.
type Loader struct {
	Options
	// Describe, unless it is nil, is told line by line how each file is read.
	Describe func(line string)
	// Watch, unless it is nil, sees each point that a party gets.
	Watch func(geo.Point)
	// Repeats, unless it is nil, is for jobs.QueueRepeats.
	Repeats *record.Queue
}

// Loaded is a party that has all its records, and has yet to be prepared.
type Loaded struct {
	Party *jobs.Party
	// Config is the party's, with what the files and the defaults add.
	Config jobs.Config
	// Kept names the columns whose values the result has.
	Kept []string
	// SentIDs names those whose values the peer can learn as ids.
	SentIDs []string
	Summary
}

// Party reads sources as the job of config needs them. They and the Options give it its
// Grid, System and Unit.
func (l Loader) Party(ctx context.Context, config jobs.Config, sources []Source) (*Loaded, error) {
	needs := jobs.NeedsOf(config)
	if needs.NamesIDs && l.IDColumn == "" {
		return nil, problem.BadInput("the peer will learn ids of yours, and --id-column is missing").
			Hint(`name the column that may be shown; "smcgeo inspect --id-column NAME FILE" lists its values`)
	}
	if l.KeepSum != "" && config.MergeBy == "" {
		return nil, problem.BadInput("--keep-sum adds up the records of a merged line, and --merge-by is missing").Hint("add it, or use --keep")
	}
	if err := cmp.Or(l.checkNoisyTimes(needs), l.checkPeriod(needs)); err != nil {
		return nil, err
	}
	config.Splits = withNormalNames(config.Splits)
	files, err := l.openFor(config, sources, useOf(config.Job, needs))
	if err != nil {
		return nil, err
	}
	defer files.Close()

	files.isNoisy = needs.Noise
	config.Grid, config.System, config.Unit = files.Grid, files.System, files.Unit
	party, err := jobs.NewParty(config)
	if err != nil {
		return nil, err
	}
	config.Settings = party.Settings()
	files.ignoresIDs = !needs.UsesIDs()
	jobs.QueueRepeats(party, l.Repeats)
	var kept []join.KeptColumn
	for _, column := range files.kept {
		kept = append(kept, join.KeptColumn{Name: column.Name, IsSummed: column.IsNumber})
	}
	jobs.SetKept(party, kept)
	err = files.Each(ctx, func(r *record.Record) error {
		if l.Watch != nil && r.Outline == nil {
			l.Watch(r.Point)
		}
		return party.AddRecord(r)
	})
	if err != nil {
		return nil, err
	}

	if err := files.checkScale(needs); err != nil {
		return nil, err
	}

	config.System = files.System
	jobs.SetCoordinates(party, files.System, files.kind)
	if files.hasLocalTimes() {
		jobs.SetLocalTimes(party)
	}
	summary := files.summaryFor(jobs.FinenessOf(config))
	mayHaveEdges := needs.Zones || needs.PeerZones || needs.Searched || needs.PeerShapes // on either side
	if l.Wrap && !mayHaveEdges {
		summary.Warnings = append(summary.Warnings, problem.Text("--wrap makes no difference, since no edges are read", "it is for zones, and for the lines and polygons that a job measures to"))
	}
	var sentIDs []string
	switch {
	case !needs.SendsIDs:
	case config.MergeBy != "":
		sentIDs = []string{config.MergeBy}
	default:
		sentIDs = files.idColumns
	}
	if len(sentIDs) > 0 && l.IDColumn == "" && config.MergeBy == "" {
		guessed := "the peer can learn values of " + fault.QuoteAll(sentIDs) + ", which smcgeo chose as your ids"
		summary.Warnings = append(summary.Warnings, problem.Text(guessed, "name the column that may be shown with --id-column"))
	}
	return &Loaded{Party: party, Config: config, Kept: files.Kept(), SentIDs: sentIDs, Summary: summary}, nil
}

// useOf tells the readers what a job needs.
func useOf(job jobs.Job, needs jobs.Needs) input.Use {
	use := input.Use{
		Times: needs.Times, Window: needs.Window, During: needs.During,
		Zones: needs.Zones, PeerZones: needs.PeerZones,
		// The join says why, if it cannot take the shapes of a side that is searched.
		Shapes: needs.Searched, PeerShapes: needs.PeerShapes,
		Routes: needs.Shapes && (needs.Periods || !needs.Times),
	}
	switch {
	case job == jobs.Tally:
		use.SideFlag = "--sites"
	case needs.PeerShapes:
		use.SideFlag = "--to"
	}
	if !needs.Vertices && !needs.Zones && !needs.Searched {
		use.PointsOnly = string(job)
	}
	return use
}
