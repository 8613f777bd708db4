package command

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
)

const filesHelp = `FILE is CSV or another table of text, an Excel workbook, Parquet, GeoJSON, JSON,
GPX, KML or KMZ, a Shapefile or a GeoPackage, also inside .gz or .zip; or - for
standard input. Several files are read as one.`

const meetingHelp = `

` + filesHelp + `

One side listens and the other connects, or both call a relay, in either order.
Both need the same pairing code: given none, a listener or Alice at a relay
makes one, and prints the command for the other side. Both must give the same
flags for what is learned and for the grid; smcgeo checks this before anything
private is sent.`

// jobFlags are the flags of one side of a job.
type jobFlags struct {
	meeting meeting.Flags
	party   partyFlags
	output  outputFlags
}

func newJobCommand(job jobs.Job) *cobra.Command {
	var f jobFlags
	v := view.Of(job)
	cmd := &cobra.Command{
		Use:     string(job) + " --role alice|bob [flags] FILE...",
		Short:   v.Short,
		Long:    v.Long + meetingHelp,
		Example: v.Example,
		Args:    takesFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd.Context(), job, args, option.SharedArgs(cmd.Flags()))
		},
	}
	f.meeting.Register(cmd.Flags())
	f.party.register(cmd.Flags(), job)
	f.output.register(cmd.Flags())
	f.output.registerRun(cmd.Flags())
	return cmd
}

// run plays one side. Whatever can fail locally does so before the meeting,
// which spares the peer and keeps the timing from telling it anything.
func (f *jobFlags) run(ctx context.Context, job jobs.Job, paths, shared []string) error {
	if err := f.meeting.Settle(); err != nil {
		return err
	}
	files, err := load.Paths(paths...)
	if err != nil {
		return err
	}
	out, err := f.output.open(append(slices.Clip(paths), f.meeting.CodeFile)...)
	if err != nil {
		return err
	}
	defer out.close()
	p, err := f.party.prepare(ctx, f.party.configure(job, f.meeting.Role), files, out.newScatter())
	if err != nil {
		return err
	}

	conn, err := f.meeting.Meet(ctx, job, append(shared, peersOwnFlags(p.config)...))
	if err != nil {
		return err
	}
	session, err := p.prepared.Meet(ctx, conn)
	if err != nil {
		return err
	}
	announce(ctx, session)
	result, err := runWithProgress(ctx, session)
	if err != nil {
		return err
	}
	return out.save(ctx, p.conclude(ctx, result, out.format), &runExtras{result.Stats, p.picture(result)})
}

// peersOwnFlags returns the flags that the peer cannot do without, though it chooses their values.
func peersOwnFlags(own jobs.Config) []string {
	peer := jobs.Config{Settings: own.Settings, Role: jobs.Alice}
	if own.Role == jobs.Alice {
		peer.Role = jobs.Bob
	}
	if jobs.NeedsOf(peer).NamesIDs {
		return []string{"--id-column", meeting.ColumnPlaceholder}
	}
	return nil
}
