package command

import (
	"context"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func newInspectCommand() *cobra.Command {
	var reading inputFlags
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
  smcgeo inspect --layer nests survey.gpkg
  smcgeo inspect --times --timezone Europe/Amsterdam collars.csv`,
		Args: takesFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			files, err := filesAt(args...)
			if err != nil {
				return err
			}
			out, err := output.open(args...)
			if err != nil {
				return err
			}
			defer out.close()
			in, err := reading.open(files, input.Use{Times: times, Window: input.Day}, zerolog.InfoLevel)
			if err != nil {
				return err
			}
			defer in.close()
			return inspect(cmd.Context(), in, out, times)
		},
	}
	reading.register(cmd.Flags())
	cmd.Flags().BoolVar(&times, "times", false, "read each record's time as within --time does, and list it in UTC")
	output.register(cmd.Flags())
	return cmd
}

// inspect reads the whole file before it writes a row, so that a bad record
// cannot leave a pipe with what looks like a shorter list.
func inspect(ctx context.Context, in *sideFiles, out *output, times bool) error {
	var sites siteQueue
	defer sites.close()
	if err := in.each(ctx, sites.add); err != nil {
		return err
	}
	rows := func(emit func(report.Row) error) error {
		return sites.each(ctx, func(site jobs.Site, unix int64) error {
			row := view.SiteRow(in.grid, site)
			if times {
				row.Cells = append(row.Cells, view.TimeCell(time.Unix(unix, 0)))
			}
			return emit(row)
		})
	}
	table := report.Table{Columns: view.SiteColumns(in.grid), Rows: rows}
	if times {
		table.Columns = append(table.Columns, "time")
	}
	if in.grid.CRS() == geo.Planar {
		table.System = in.system
	}
	if err := out.save(ctx, &table, nil); err != nil {
		return err
	}
	in.summarise(ctx)
	return nil
}
