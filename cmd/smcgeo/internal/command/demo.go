package command

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/sample"
	"github.com/smcgeo/smcgeo/internal/study"
	"github.com/smcgeo/smcgeo/internal/units"
)

// cast lists the demo's two sides.
var cast = [2]jobs.Role{jobs.Alice, jobs.Bob}

func sampleName(role jobs.Role) string { return string(role) + ".csv" }

type demoFlags struct {
	party     partyFlags
	output    outputFlags
	sampleDir string
	// title is that of the study, if there is one.
	studyPath, title string
}

func newDemoCommand() *cobra.Command {
	var f demoFlags
	cmd := &cobra.Command{
		Use:   "demo [JOB [ALICE_FILE BOB_FILE]] [flags]",
		Short: "Play both sides on this machine, to see how a job works",
		Long: `Play both sides of a job on this machine. The two talk over a real encrypted
connection, just as two offices would. JOB is hull unless you name another.
Without files, each side gets the invented GPS tracks of three birds, the
districts that they roam, or the hides that they are watched from.

The result has one more column, party, that says who learned each row.
--keep goes to each side that gets a result, whose file must have those columns.
If only one file has them, add --to for that side.
--stats reports Alice's side. --map draws what Alice has and learns, or what Bob
does if only he gets a result.`,
		Example: `  smcgeo demo
  smcgeo demo hull a.csv b.csv --reveal all
  smcgeo demo tally --match inside --keep population --map districts.svg
  smcgeo demo quadtree --map density.svg
  smcgeo demo --write-sample birds`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 2 || len(args) > 3 {
				return problem.BadInput("demo takes a job, then two files or none").
					Hint(`as in "smcgeo demo hull a.csv b.csv"`)
			}
			if len(args) == 3 && f.sampleDir != "" {
				return problem.BadInput("--write-sample runs nothing, so it takes no files").
					Hint("leave out the files or the flag")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := f.chooseJob(cmd, args)
			if err != nil {
				return err
			}
			f.party.config.Job = job
			if f.sampleDir != "" {
				return f.writeSample(cmd.Context(), cmd.LocalNonPersistentFlags())
			}
			return f.run(cmd.Context(), job, args[min(len(args), 1):])
		},
	}
	cmd.Flags().Var(option.Word(&f.sampleDir, "DIR"), "write-sample", "only save the job's sample in this folder: alice.csv, bob.csv, and any flags that it needs in flags.txt, alice-flags.txt and bob-flags.txt")
	cmd.Flags().Var(option.Word(&f.studyPath, "FILE"), "study", `take the job and the flags that both sides share from this file, which "smcgeo study" writes`)
	f.party.register(cmd.Flags(), jobs.All()...)
	f.output.register(cmd.Flags())
	f.output.registerRun(cmd.Flags())
	return cmd
}

// chooseJob returns the job that is named, or else that of any study. It sets the flags of that study.
func (f *demoFlags) chooseJob(cmd *cobra.Command, args []string) (job jobs.Job, err error) {
	name := string(jobs.Hull)
	switch {
	case len(args) > 0:
		name = args[0]
	case f.studyPath != "":
		s, err := study.Read(f.studyPath)
		if err != nil {
			return "", err
		}
		name = s.Job
	}
	if job, err = jobs.Find(name); err == nil && f.studyPath != "" {
		f.title, err = applyStudy(cmd.Context(), f.studyPath, job, cmd.Flags())
	}
	return job, err
}

// run plays both sides, on two files or, given none, on the sample.
func (f *demoFlags) run(ctx context.Context, job jobs.Job, paths []string) error {
	out, err := f.output.open(append(slices.Clip(paths), f.studyPath)...)
	if err != nil {
		return err
	}
	defer out.close()
	defer f.party.close()

	if len(paths) == 0 {
		f.party.input.IDColumn = cmp.Or(f.party.input.IDColumn, jobs.SampleIDColumn(f.party.config.Settings))
		if f.party.config.During {
			f.party.input.Period = cmp.Or(f.party.input.Period, sample.PeriodColumns)
		}
		shared, own, err := jobs.SuggestForDemo(&f.party.config, f.studyPath != "")
		if err != nil {
			return err
		}
		log := zerolog.Ctx(ctx)
		log.Info().Msg("Alice and Bob each have an invented file about some shorebirds. Neither will see the other's.")
		if added := slices.Concat(shared, own[jobs.Alice], own[jobs.Bob]); len(added) > 0 {
			log.Info().Msgf("The demo adds %s.", strings.Join(added, " "))
		}
	}
	jobs.AssumeAudience(&f.party.config)
	var parties [2]*party
	for i, role := range cast {
		config := jobs.OwnPart(f.party.configure(job, role))
		files := []load.Source{load.Bytes(sampleName(role), jobs.Sample(config, true))}
		if len(paths) > 0 {
			if files, err = load.Paths(paths[i]); err != nil {
				return err
			}
		}
		flags := f.party
		flags.input = ownOptions(flags.input, config)
		if parties[i], err = flags.prepare(speakingAs(ctx, role), config, files, out.newScatter()); err != nil {
			return err
		}
	}
	results, err := playBoth(ctx, parties)
	if err != nil {
		return err
	}

	ctx = outlastInterrupt(ctx)
	var tables [2]*report.Table
	for i, p := range parties {
		tables[i] = p.conclude(speakingAs(ctx, p.config.Role), results[i], out.format)
	}
	drawn := slices.IndexFunc(results[:], func(r *jobs.Result) bool { return !r.Withheld })
	if !results[1].Withheld && jobs.NeedsOf(parties[1].config).Sites {
		drawn = 1 // only that side's table has places
	}
	draw := func() *svgmap.Map { return parties[drawn].picture(results[drawn], f.title) }
	err = out.saveRun(ctx, finishedRun{table: stack(tables), stats: results[0].Stats, draw: draw})
	if err != nil || out.picture == nil {
		return err
	}
	zerolog.Ctx(speakingAs(ctx, cast[drawn])).Info().Msg("The map shows only what this side has and what it learned.")
	return nil
}

// ownOptions leaves out the columns that are meant for the other side's file.
func ownOptions(o load.Options, config jobs.Config) load.Options {
	needs := jobs.NeedsOf(config)
	if !jobs.KeepsColumns(config) {
		o.Keep, o.KeepSum = "", ""
	}
	if !needs.UsesIDs() {
		o.IDColumn = ""
	}
	if needs.Periods {
		o.TimeColumn = ""
	} else if needs.During {
		o.Period = ""
	}
	return o
}

// speakingAs returns a context whose log lines bear role's name.
func speakingAs(ctx context.Context, role jobs.Role) context.Context {
	return zerolog.Ctx(ctx).With().Str(partyField, string(role)).Logger().WithContext(ctx)
}

// stack returns Alice's rows and then Bob's, each after its party. One
// of the tables may be nil.
func stack(tables [2]*report.Table) *report.Table {
	first, last := cmp.Or(tables[0], tables[1]), cmp.Or(tables[1], tables[0])
	if len(last.Columns) > len(first.Columns) { // the counted side of a tally has no row
		first, last = last, first
	}
	return &report.Table{
		Columns: append([]string{"party"}, first.Columns...),
		Kept:    first.Kept,
		System:  cmp.Or(first.System, last.System),
		Rows: func(emit func(report.Row) error) error {
			for i, table := range tables {
				if table == nil {
					continue
				}
				lacking := make([]report.Cell, len(first.Columns)-len(table.Columns))
				err := table.Rows(func(row report.Row) error {
					row.Cells = slices.Concat(lacking, row.Cells)
					return emit(view.Prefaced(string(cast[i]), row))
				})
				if err != nil {
					return err
				}
			}
			return nil
		},
	}
}

// writeSample saves the job's sample, with the flags that it needs. It replaces no
// file.
func (f *demoFlags) writeSample(ctx context.Context, flags *pflag.FlagSet) error {
	config := jobs.Config{Settings: jobs.Settings{Job: f.party.config.Job}}
	used := []string{"write-sample"}
	if config.Job == jobs.Tally {
		config.Match = f.party.config.Match
		used = append(used, "match")
	}
	if config.Job == jobs.Tally || config.Job == jobs.Inside {
		config.During = f.party.config.During
		used = append(used, "during")
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !slices.Contains(used, flag.Name) {
			zerolog.Ctx(ctx).Warn().Msg(problem.Text("--"+flag.Name+" makes no difference to --write-sample, which runs nothing", "leave it out"))
		}
	})
	files, err := sampleFiles(config)
	if err != nil {
		return err
	}

	if err := os.MkdirAll(f.sampleDir, 0o777); err != nil {
		return problem.BadInput("cannot make the folder: %w", err).
			Hint("give --write-sample a folder that you may write to")
	}
	var docs []report.Document
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		path := filepath.Join(f.sampleDir, name)
		if _, err := os.Lstat(path); err == nil {
			return problem.BadInput("%s already exists", path).Hint("give --write-sample another folder")
		}
		target, err := report.Open(path)
		if err != nil {
			return err
		}
		docs = append(docs, textDocument(target, files[name]))
	}
	if err := report.Save(ctx, docs...); err != nil {
		return err
	}
	zerolog.Ctx(ctx).Info().Msgf("Wrote %s to the folder %s", units.List(names), f.sampleDir)
	return nil
}

// sampleFiles returns the text of each file of a sample, by name.
func sampleFiles(config jobs.Config) (map[string]string, error) {
	var given []string
	if config.Match != "" {
		given = []string{"--match", string(config.Match)}
	}
	if config.During {
		given = append(given, "--during")
	}
	shared, own, err := jobs.SuggestForDemo(&config, false)
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	addFlags := func(name string, flags []string) {
		if len(flags) > 0 {
			files[name] = strings.Join(flags, " ") + "\n"
		}
	}
	addFlags("flags.txt", slices.Concat(given, shared))
	for _, config.Role = range cast {
		files[sampleName(config.Role)] = string(jobs.Sample(config, false))
		addFlags(string(config.Role)+"-flags.txt", own[config.Role])
	}
	return files, nil
}
