package command

import (
	"context"
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"

	"github.com/rs/zerolog"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
)

// A finishedRun is what a run of a job has to save.
type finishedRun struct {
	table *report.Table // nil for a side that gets no result
	stats jobs.Stats
	// draw builds the map, or returns nil if there is none.
	draw func() *svgmap.Map
}

// saveRun saves each output on its own, so that one failure loses no other. The table comes
// first, since a ledger may not allow the run again. The map is not even built until last.
func (o *output) saveRun(ctx context.Context, run finishedRun) error {
	var failures []error
	if run.table != nil {
		failures = append(failures, o.saveResult(ctx, run.table))
	}
	if o.stats != nil {
		failures = append(failures, report.Save(ctx, jsonDocument(o.stats, newStatsJSON(run.stats))))
	}
	if picture := run.draw(); picture != nil {
		failures = append(failures, report.Save(ctx, report.Document{Target: o.picture, Write: picture.Write}))
	}
	return errors.Join(failures...)
}

// saveResult writes table where it was asked for. If that fails it rescues the table, and still
// returns the failure.
func (o *output) saveResult(ctx context.Context, table *report.Table) error {
	err := report.Save(ctx, o.tableDocument(o.result, table))
	if err == nil || ctx.Err() != nil {
		return err
	}
	place, rescueErr := o.rescue(ctx, table)
	if rescueErr != nil {
		return errors.Join(err, rescueErr)
	}
	zerolog.Ctx(ctx).Warn().Msgf("the result could not be saved as you asked, so it went to %s", place)
	return err
}

// rescue writes table to standard output or, if that is broken, to a new temporary file.
func (o *output) rescue(ctx context.Context, table *report.Table) (place string, _ error) {
	if !o.result.IsStdout() && report.Save(ctx, o.tableDocument(report.Stdout(), table)) == nil {
		return "standard output", nil
	}
	path := filepath.Join(os.TempDir(), "smcgeo-result-"+rand.Text()+"."+string(o.format))
	target, err := report.Open(path)
	if err != nil {
		return "", err
	}
	defer target.Close()
	return path, report.Save(ctx, o.tableDocument(target, table))
}

// statsJSON is the file that --stats writes. Scripts depend on its names.
type statsJSON struct {
	ANDGates      int64            `json:"and_gates"`
	BytesSent     int64            `json:"bytes_sent"`
	BytesReceived int64            `json:"bytes_received"`
	Rounds        int              `json:"rounds"`
	Seconds       float64          `json:"seconds"`
	Boxes         map[string]int64 `json:"boxes"`
}

func newStatsJSON(stats jobs.Stats) statsJSON {
	return statsJSON{
		ANDGates:      stats.ANDGates,
		BytesSent:     stats.BytesSent,
		BytesReceived: stats.BytesReceived,
		Rounds:        stats.Rounds,
		Seconds:       stats.Duration.Seconds(),
		Boxes:         stats.Boxes,
	}
}
