package command

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/study"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A question is the flags that both sides of a job must share, which are those of a study.
type question struct {
	config jobs.Config
	grid   load.Options
	flags  *pflag.FlagSet
}

func newQuestion(job jobs.Job) *question {
	q := &question{flags: pflag.NewFlagSet("study", pflag.ContinueOnError)}
	q.config.Job, q.flags.SortFlags = job, false
	for _, p := range jobs.Parameters(job) {
		if !p.Own {
			addParameter(q.flags, p, &q.config)
		}
	}
	addGridFlags(q.flags, &q.grid, "from the files")
	return q
}

// A standIn is what the files are taken to be in, while there are none.
type standIn struct {
	crs  geo.CRS
	unit float64
}

var standIns = []standIn{{crs: geo.LonLat}, {crs: geo.Planar}, {crs: geo.Planar, unit: 1}}

// plan checks q for files like files.
func (q *question) plan(files standIn) (jobs.Plan, error) {
	config, grid := q.config, q.grid
	grid.CRS = cmp.Or(grid.CRS, string(files.crs))
	if err := load.ShapeGrid(&config, grid); err != nil {
		return jobs.Plan{}, err
	}
	config.Unit = cmp.Or(config.Unit, files.unit)
	return jobs.PlanOf(config)
}

// firstPlan returns the plan of q under the first standIn that suits it.
func (q *question) firstPlan() (_ jobs.Plan, err error) {
	for _, files := range standIns {
		plan, unsuited := q.plan(files)
		if unsuited == nil {
			return plan, nil
		}
		err = cmp.Or(err, unsuited)
	}
	return jobs.Plan{}, err
}

// isSameAs reports whether other is the same question, for any files that suit q.
func (q *question) isSameAs(other *question) bool {
	for _, files := range standIns {
		plan, unsuited := q.plan(files)
		if unsuited != nil {
			continue
		}
		otherPlan, err := other.plan(files)
		if err != nil || !slices.Equal(otherPlan.Settings, plan.Settings) {
			return false
		}
	}
	return isSameCRS(other.grid.CRS, q.grid.CRS)
}

// spellOut returns the flags of q as they were typed, and the default of each other one. A later
// release may then change its defaults, and the study still means the same.
func (q *question) spellOut(plan jobs.Plan) (flags []study.Flag) {
	defaults := plan.Defaults
	_, hasMetric := defaults["metric"]
	switch {
	case q.grid.CRS != "":
		config := q.config
		_ = load.ShapeGrid(&config, q.grid) // the plan has done so
		defaults["precision"] = config.Grid.FormatSteps(1)
	case hasMetric:
		defaults["metric"] = string(jobs.DefaultMetrics)
	}
	q.flags.VisitAll(func(f *pflag.Flag) {
		if value := cmp.Or(strings.TrimSpace(f.Value.String()), defaults[f.Name]); value != "" {
			flags = append(flags, study.Flag{Name: f.Name, Value: value})
		}
	})
	return flags
}

func newStudyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "study JOB [flags]",
		Short: "Write down a question, for both sides to approve and run",
		Long: `Print a study file: the job, the flags that both sides must share, and as comments
what each side will learn. It needs no data. Both sides then give the file to the
job with --study, in place of those flags.`,
		Example: `  smcgeo study tally --match inside --noise 1 --crs lonlat --title 'Cases by district' > study.toml
  smcgeo tally --study study.toml --role bob --pad 20000 --dry-run cases.csv`,
		Args: noSuchCommand,
		RunE: func(cmd *cobra.Command, _ []string) error { return takes(1, "the name of one job")(cmd, nil) },
	}
	for _, job := range jobs.All() {
		cmd.AddCommand(newStudyOf(job))
	}
	return cmd
}

func newStudyOf(job jobs.Job) *cobra.Command {
	q, s := newQuestion(job), study.Study{Job: string(job)}
	cmd := &cobra.Command{
		Use:   string(job) + " [flags]",
		Short: "Print a study file for " + string(job),
		Args:  takes(0, "only flags, and no file"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			plan, err := q.firstPlan()
			if err != nil {
				return err
			}
			s.Flags = q.spellOut(plan)
			if q.grid.CRS == "" {
				plan.Learns = append(plan.Learns, "This study has no crs. If the files are not in degrees, a distance without a unit is in their own.")
			}
			return printText(cmd.Context(), s.Text(plan.Learns))
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(option.Checked(&s.Title, "TEXT", parseTitle), "title", "a name for the study, which also goes in each side's ledger")
	cmd.Flags().AddFlagSet(q.flags)
	return cmd
}

func parseTitle(text string) (string, error) {
	if !study.IsPrintable(text) {
		return "", problem.BadInput("it has control codes").Hint("give one line of plain text")
	}
	return text, nil
}

// applyStudy sets a job's flags from a study file, and returns its title. It refuses any key
// but those of a question, and any flag that was given with another meaning.
func applyStudy(ctx context.Context, path string, job jobs.Job, flags *pflag.FlagSet) (title string, _ error) {
	s, err := study.Read(path)
	if err != nil {
		return "", err
	}
	if s.Job != string(job) {
		return "", problem.BadInput("%s is a study of %.40q, not of %s", path, s.Job, job).Hint("run the job that it names")
	}
	written, err := questionOf(job, s.Flags)
	if err == nil {
		err = checkAgrees(written, s.Flags, flags)
	}
	if err != nil {
		return "", problem.Wrap(err, "%s", path)
	}
	for _, flag := range s.Flags {
		if err := flags.Set(flag.Name, flag.Value); err != nil {
			return "", err
		}
	}
	if s.IsMigrated {
		warn(ctx, []string{migrationWarning(path, s)})
	}
	return s.Title, nil
}

func migrationWarning(path string, s study.Study) string {
	words := []string{"smcgeo", "study", s.Job}
	for _, flag := range s.Flags {
		words = append(words, "--"+flag.Name+"="+strings.ReplaceAll(flag.Value, " ", ""))
	}
	return problem.Text(path+" is a study of version 1, so it runs with the defaults that it was approved under",
		"this writes the same question afresh: "+strings.Join(words, " ")+
			"; for today's defaults, which are more exact and cheaper, leave out --engine and --metric, and approve it again")
}

// questionOf sets some flags in turn.
func questionOf(job jobs.Job, flags []study.Flag) (*question, error) {
	q := newQuestion(job)
	for _, flag := range flags {
		known := q.flags.Lookup(flag.Name)
		if known == nil {
			return nil, problem.BadInput("a study of %s has no key %.40q", job, flag.Name).
				Hint("it may hold only the flags that both sides share; give your own on the command line")
		}
		if err := known.Value.Set(flag.Value); err != nil {
			return nil, problem.Wrap(err, "%s = %.40q", flag.Name, flag.Value)
		}
	}
	return q, nil
}

// checkAgrees refuses flags that would change the written question.
func checkAgrees(written *question, keys []study.Flag, flags *pflag.FlagSet) error {
	if _, err := written.firstPlan(); err != nil {
		return err
	}
	var given []study.Flag
	flags.Visit(func(f *pflag.Flag) {
		if written.flags.Lookup(f.Name) != nil {
			given = append(given, study.Flag{Name: f.Name, Value: f.Value.String()})
		}
	})
	for _, flag := range given {
		changed, err := questionOf(written.config.Job, append(slices.Clip(keys), flag))
		if err != nil {
			return err
		}
		if !written.isSameAs(changed) {
			return problem.BadInput("--%s %s contradicts the study", flag.Name, flag.Value).
				Hint("leave it out; a key that the study lacks has its default, and to change the question both sides need a new study")
		}
	}
	return nil
}

// isSameCRS compares two values of --crs, which have been checked or are empty.
func isSameCRS(a, b string) bool {
	first, _ := load.ParseCRS(a)
	second, _ := load.ParseCRS(b)
	return first == second
}
