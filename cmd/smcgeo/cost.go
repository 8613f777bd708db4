package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// links are the connections that cost prices a run on.
var links = []struct {
	name, key     string
	bitsPerSecond float64
}{
	{"100 Mbit/s", "100_mbit", 100e6},
	{"1 Gbit/s", "1_gbit", 1e9},
	{"10 Gbit/s", "10_gbit", 10e9},
}

// costJSON is what "cost --format json" prints. Scripts depend on its names.
type costJSON struct {
	ANDGates int64              `json:"and_gates"`
	Bytes    int64              `json:"bytes"`
	Rounds   int                `json:"rounds"`
	Seconds  map[string]float64 `json:"seconds_at"`
	Boxes    map[string]int64   `json:"boxes"`
}

func newCostCommand() *cobra.Command {
	var (
		question           questionFlags
		grid               gridFlags
		points, pad, slots [2]int
		format             string
	)
	cmd := &cobra.Command{
		Use:   "cost JOB --points NA,NB [flags]",
		Short: "Predict a job's traffic and time, without contacting anyone",
		Long: `Predict the traffic of a job, and how long a connection needs to carry it.
A slow computer or a distant partner adds to that time.

The cost of the fast hull does not depend on --points. It depends on --pad and
on the size of the grid.`,
		Example: `  smcgeo cost hull --points 5000,12000
  smcgeo cost hull --points 5000,12000 --crs lonlat --bbox 3,50.5,7.5,54 --pad 32`,
		Args:      takes(1, "the name of one job"),
		ValidArgs: jobNames(),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := findJob(args[0])
			if err != nil {
				return err
			}
			if !cmd.Flags().Changed("points") {
				return errors.New("--points is missing\nhint: say how many points each side has, as in --points 5000,12000")
			}
			g, err := grid.grid(cmp.Or(grid.crs, geo.Planar))
			if err != nil {
				return err
			}
			question.suggestMinCount(j)
			cost, err := smcgeo.Estimate(question.of(j, g),
				smcgeo.Size{Points: points[0], Pad: pad[0], Slots: slots[0]}, smcgeo.Size{Points: points[1], Pad: pad[1], Slots: slots[1]})
			if err != nil {
				return err
			}
			return report.Save(cmd.Context(), costDocument(cost, format))
		},
	}
	flags := cmd.Flags()
	flags.Var(checked(&points, "NA,NB", eachSide(atLeast(0))), "points", "how many points Alice and Bob have (required)")
	flags.Var(checked(&pad, "N|NA,NB", eachSide(atLeast(1))), "pad", "the --pad that both sides will use, or Alice's and Bob's")
	flags.Var(checked(&slots, "K|KA,KB", eachSide(atLeast(1))), "slots", "the --slots that both sides will use, or Alice's and Bob's")
	question.register(flags, jobs...)
	grid.register(flags, string(geo.Planar))
	flags.Var(choice(&format, "text", "json"), "format", "the form of the answer (default text)")
	return cmd
}

func costDocument(cost smcgeo.Cost, format string) report.Document {
	seconds := map[string]float64{}
	for _, link := range links {
		seconds[link.key] = 8 * float64(cost.Bytes) / link.bitsPerSecond
	}
	if format == "json" {
		return jsonDocument(report.Stdout(), costJSON{
			ANDGates: cost.ANDGates, Bytes: cost.Bytes, Rounds: cost.Rounds, Seconds: seconds, Boxes: cost.Boxes,
		})
	}
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-20s%s\n", name, value) }
	line("AND gates", formatCount(cost.ANDGates))
	line("traffic", formatBytes(cost.Bytes)+" ("+formatCount(cost.Bytes)+" bytes)")
	line("round trips", strconv.Itoa(cost.Rounds))
	for _, link := range links {
		line("time at "+link.name, formatSeconds(seconds[link.key]))
	}
	return textDocument(report.Stdout(), text.String())
}
