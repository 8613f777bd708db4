package command

import (
	"context"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func newInspectCommand() *cobra.Command {
	var reading load.Options
	var output outputFlags
	var times bool
	cmd := &cobra.Command{
		Use:   "inspect [flags] FILE...",
		Short: "Show how a file is read, without contacting anyone",
		Long: `Show how smcgeo reads a file, then list its points as a job would see them,
rounded to the grid. A file with a bad record lists none. Nothing leaves this
machine.

` + filesHelp,
		Example: `  smcgeo inspect tracks.csv
  smcgeo inspect --x-column E --y-column N --crs planar plots.csv
  smcgeo inspect --keep age,ward cases.csv
  smcgeo inspect --layer nests survey.gpkg
  smcgeo inspect --times --timezone Europe/Amsterdam collars.csv`,
		Args: takesFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			files, err := load.Paths(args...)
			if err != nil {
				return err
			}
			out, err := output.open(args...)
			if err != nil {
				return err
			}
			defer out.close()
			hasPeriods := reading.Period != ""
			use := input.Use{Times: times || hasPeriods, During: hasPeriods, Window: input.Day}
			in, err := newLoader(cmd.Context(), reading, zerolog.InfoLevel).Open(files, use)
			if err != nil {
				return err
			}
			defer in.Close()
			return inspect(cmd.Context(), in, out, use)
		},
	}
	addInputFlags(cmd.Flags(), &reading)
	cmd.Flags().BoolVar(&times, "times", false, "read each record's time as within --time does, and list it in UTC")
	addPeriodFlag(cmd.Flags(), &reading)
	output.register(cmd.Flags())
	return cmd
}

// inspect reads the whole file before it writes a row, so that a bad record
// cannot leave a pipe with what looks like a shorter list.
func inspect(ctx context.Context, in *load.Files, out *output, use input.Use) error {
	var records record.Queue
	defer records.Close()
	if err := in.Each(ctx, records.Add); err != nil {
		return err
	}
	rows := func(emit func(report.Row) error) error {
		return records.Each(ctx, nil, func(r *record.Record) error {
			row := view.SiteRow(in.Grid, jobs.Site{Row: r.Row, ID: string(r.ID), Point: r.Point, Kept: r.Kept()})
			switch {
			case use.During:
				row.Cells = append(row.Cells, timeCell(r.Period.From), timeCell(r.Period.Until))
			case use.Times:
				row.Cells = append(row.Cells, timeCell(r.Unix))
			}
			return emit(row)
		})
	}
	table := report.Table{Columns: view.SiteColumns(in.Grid), Kept: in.Kept(), Rows: rows}
	switch {
	case use.During:
		table.Columns = append(table.Columns, "from", "until")
	case use.Times:
		table.Columns = append(table.Columns, "time")
	}
	if in.Grid.CRS() == geo.Planar {
		table.System = in.System
	}
	if err := report.Save(ctx, out.tableDocument(out.result, &table)); err != nil {
		return err
	}
	summarise(ctx, in.Summary())
	return nil
}

// timeCell is empty for the open end of a period.
func timeCell(unix int64) (cell report.Cell) {
	if unix == record.Always.From || unix == record.Always.Until {
		return cell
	}
	return view.TimeCell(time.Unix(unix, 0))
}
