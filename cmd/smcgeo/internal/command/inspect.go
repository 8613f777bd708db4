package command

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"time"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/jobs"
)

func newInspectCommand() *cobra.Command {
	var reading inputFlags
	var output outputFlags
	var times bool
	cmd := &cobra.Command{
		Use:   "inspect [flags] FILE",
		Short: "Show how a file is read, without contacting anyone",
		Long: `Show how smcgeo reads a file, then list its points as a job would see them,
rounded to the grid. A file with a bad record lists none. Nothing leaves this
machine.

A file may be a table (CSV and its kin), JSON records, GeoJSON, GPX, KML, KMZ,
a Shapefile or a GeoPackage, as it is or in .gz or .zip.`,
		Example: `  smcgeo inspect tracks.csv
  smcgeo inspect --x-column E --y-column N --crs planar plots.csv
  smcgeo inspect --layer nests survey.gpkg
  smcgeo inspect --times --timezone Europe/Amsterdam collars.csv`,
		Args: takes(1, "one file of points, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			out, err := output.open(args[0])
			if err != nil {
				return err
			}
			defer out.close()
			in, err := reading.open(fileAt(args[0]), input.Use{Times: times, Window: input.Day})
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
func inspect(ctx context.Context, in *openFile, out *output, times bool) error {
	in.describe(ctx, zerolog.InfoLevel)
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
		table.System = in.system()
	}
	if err := out.save(ctx, &table, nil); err != nil {
		return err
	}
	in.summarise(ctx)
	return nil
}

// A siteQueue holds sites in order: the latest in memory, and any before those
// in a temporary file.
type siteQueue struct {
	latest  []byte
	earlier *input.Scratch // nil until latest has filled
}

const (
	queueMemory = 16 << 20
	siteHeader  = 28 // bytes for a row, x, y, a time and the length of the id that follows
)

func (q *siteQueue) add(row int, id []byte, p geo.Point, unix int64) (err error) {
	le := binary.LittleEndian
	q.latest = le.AppendUint32(le.AppendUint32(le.AppendUint64(q.latest, uint64(row)), p.X), p.Y)
	q.latest = le.AppendUint64(q.latest, uint64(unix))
	q.latest = append(le.AppendUint32(q.latest, uint32(len(id))), id...)
	if len(q.latest) < queueMemory {
		return nil
	}
	if q.earlier == nil {
		if q.earlier, err = input.NewScratch(); err != nil {
			return err
		}
	}
	err = q.earlier.Fill(bytes.NewReader(q.latest))
	q.latest = q.latest[:0]
	return err
}

func (q *siteQueue) each(ctx context.Context, use func(site jobs.Site, unix int64) error) error {
	var all io.Reader = bytes.NewReader(q.latest)
	if q.earlier != nil {
		all = bufio.NewReader(io.MultiReader(q.earlier.Content(), all))
	}
	le, head := binary.LittleEndian, make([]byte, siteHeader)
	for ctx.Err() == nil {
		if _, err := io.ReadFull(all, head); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		id := make([]byte, le.Uint32(head[24:]))
		if _, err := io.ReadFull(all, id); err != nil {
			return err
		}
		point := geo.Point{X: le.Uint32(head[8:]), Y: le.Uint32(head[12:])}
		if err := use(jobs.Site{Row: int(le.Uint64(head)), ID: string(id), Point: point}, int64(le.Uint64(head[16:]))); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (q *siteQueue) close() {
	if q.earlier != nil {
		_ = q.earlier.Close() // it has nothing to lose
	}
}
