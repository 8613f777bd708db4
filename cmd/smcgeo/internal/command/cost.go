package command

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A link is a connection that cost prices a run on.
type link struct {
	name, key     string
	bitsPerSecond float64
	roundTrip     float64 // in seconds
}

func (l link) seconds(cost jobs.Cost) float64 {
	return 8*float64(cost.Bytes)/l.bitsPerSecond + float64(cost.Rounds)*l.roundTrip
}

// officeLink is a usual one between two offices.
var officeLink = link{"100 Mbit/s", "100_mbit_40_ms", 100e6, 0.04}

var links = []link{
	{"100 Mbit/s", "100_mbit", 100e6, 0},
	{"1 Gbit/s", "1_gbit", 1e9, 0},
	{"10 Gbit/s", "10_gbit", 10e9, 0},
	officeLink,
}

// costJSON is what "cost --format json" prints. Scripts depend on its names.
type costJSON struct {
	ANDGates int64              `json:"and_gates"`
	Bytes    int64              `json:"bytes"`
	Rounds   int                `json:"rounds"`
	Seconds  map[string]float64 `json:"seconds_at"`
	Boxes    map[string]int64   `json:"boxes"`
	Margin   *int               `json:"margin,omitempty"`
}

func newCostCommand() *cobra.Command {
	var f costFlags
	cmd := &cobra.Command{
		Use:   "cost JOB --points NA,NB [flags]",
		Short: "Predict a job's traffic and time, without contacting anyone",
		Long: `Predict the traffic of a job, and how long a connection needs to carry it.
The last time also counts the round trips. A slow computer adds to them all.

The cost of the fast hull does not depend on --points. It depends on --pad and
on the size of the grid.`,
		Example: `  smcgeo cost hull --points 5000,12000
  smcgeo cost hull --points 5000,12000 --crs lonlat --bbox 3,50.5,7.5,54 --pad 32`,
		Args: takes(1, "the name of one job"),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := jobs.Find(args[0])
			if err != nil {
				return err
			}
			if !cmd.Flags().Changed("points") {
				return problem.BadInput("--points is missing").
					Hint("say how many points each side has, as in --points 5000,12000")
			}
			return f.run(cmd.Context(), job)
		},
	}
	for _, job := range jobs.All() {
		cmd.ValidArgs = append(cmd.ValidArgs, string(job))
	}
	f.register(cmd.Flags())
	return cmd
}

// costFlags describe both sides of a run.
type costFlags struct {
	configs [2]jobs.Config
	points  [2]int
	shapes  bool
	grid    load.Options
	format  string
}

func (f *costFlags) register(flags *pflag.FlagSet) {
	flags.Var(eachSide("NA,NB", func(side int, text string) (err error) {
		f.points[side], err = units.AtLeast(0)(text)
		return err
	}), "points", "how many points Alice and Bob have (required)")
	flags.BoolVar(&f.shapes, "shapes", false, "the side that is measured to has lines or polygons, and --points counts their vertices")
	for _, p := range jobs.Parameters(jobs.All()...) {
		set := func(side int, text string) error { return p.Set(&f.configs[side], text) }
		if p.Own && !jobs.IsOneSided(p) {
			flags.Var(eachSide(p.Kind+"|"+p.Kind+"A,"+p.Kind+"B", set), p.Name, "the --"+p.Name+" that both sides will use, or Alice's and Bob's")
		} else {
			addParameter(flags, p, &f.configs[0])
		}
	}
	addGridFlags(flags, &f.grid, string(geo.Planar))
	flags.Var(option.Choice(&f.format, "text", "json"), "format", "the form of the answer (default text)")
}

// eachSide returns a flag that takes "ALICE,BOB", or one value for both.
func eachSide(kind string, set func(side int, text string) error) pflag.Value {
	return option.Func(kind, func(text string) error {
		alice, bob, differ := strings.Cut(text, ",")
		if !differ {
			bob = alice
		}
		return cmp.Or(set(0, alice), set(1, bob))
	})
}

func (f *costFlags) run(ctx context.Context, job jobs.Job) error {
	alice, bob := &f.configs[0], &f.configs[1]
	if err := load.ShapeGrid(alice, f.grid); err != nil {
		return err
	}
	alice.Job, alice.Role, bob.Role = job, jobs.Alice, jobs.Bob
	assumed, err := jobs.Suggest(alice)
	if err != nil {
		return err
	}
	if len(assumed) > 0 {
		zerolog.Ctx(ctx).Debug().Msgf("assuming %s", strings.Join(assumed, " "))
	}
	nameGroups(alice)
	// Alice's Config has the flags that only one side gives, whichever that is.
	counted := *alice
	bobs := jobs.OwnPart(withSizesOf(*alice, *bob))
	*alice, *bob = jobs.OwnPart(*alice), bobs
	sizes := [2]jobs.Size{alice.Size(f.points[0]), bob.Size(f.points[1])}
	if jobs.NeedsOf(*bob).Shapes {
		sizes[1].Shapes = f.shapes
	} else {
		sizes[0].Shapes = f.shapes
	}
	cost, err := jobs.Estimate(ctx, alice.Settings, sizes[0], sizes[1])
	if err != nil {
		return err
	}
	warn(ctx, jobs.Ignored(f.shapes, *alice, *bob))
	return report.Save(ctx, costDocument(cost, counted, f.format))
}

// withSizesOf returns config with the role of another, and with the flags that each side has its own of.
func withSizesOf(config, other jobs.Config) jobs.Config {
	config.Role, config.Pad, config.Slots, config.Depth, config.PadZones = other.Role, other.Pad, other.Slots, other.Depth, other.PadZones
	return config
}

// nameGroups lets --groups go without --by, and be a number in place of names.
func nameGroups(config *jobs.Config) {
	for i := range config.Splits {
		split := &config.Splits[i]
		split.Column = cmp.Or(split.Column, "any")
		if n, err := strconv.Atoi(strings.Join(split.Groups, ",")); err == nil && n > 0 {
			split.Per, split.Groups = "", make([]string, min(n, 1<<16))
			for group := range split.Groups {
				split.Groups[group] = strconv.Itoa(group)
			}
		}
	}
}

func costDocument(cost jobs.Cost, counted jobs.Config, format string) report.Document {
	var margin *int
	if m, isNoisy := jobs.Margin(counted); isNoisy {
		margin = &m
	}
	seconds := map[string]float64{}
	for _, link := range links {
		seconds[link.key] = link.seconds(cost)
	}
	if format == "json" {
		return jsonDocument(report.Stdout(), costJSON{
			ANDGates: cost.ANDGates, Bytes: cost.Bytes, Rounds: cost.Rounds, Seconds: seconds, Boxes: cost.Boxes, Margin: margin,
		})
	}
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-20s%s\n", name, value) }
	line("AND gates", units.Count(cost.ANDGates))
	line("traffic", units.Bytes(cost.Bytes)+" ("+units.Count(cost.Bytes)+" bytes)")
	line("round trips", strconv.Itoa(cost.Rounds))
	for _, link := range links {
		if link.roundTrip == 0 {
			line("time at "+link.name, units.Seconds(seconds[link.key]))
		} else {
			line("time with latency", fmt.Sprintf("%s at %s and a round trip of %.0f ms", units.Seconds(seconds[link.key]), link.name, 1000*link.roundTrip))
		}
	}
	if margin != nil {
		line("margin", fmt.Sprintf("%s either way, for 95%% of the counts", units.Count(*margin)))
	}
	return textDocument(report.Stdout(), text.String())
}
