package command

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/view"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/ledger"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const filesHelp = `FILE is CSV or another table of text, an Excel workbook, Parquet, GeoJSON, JSON,
GPX, KML or KMZ, a Shapefile or a GeoPackage, also inside .gz or .zip; a folder of
Parquet files; or - for standard input. Several files are read as one.`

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
	keeper  keeper
	// title is that of the study, if there is one.
	studyPath, title string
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
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			shared := option.SharedArgs(cmd.Flags())
			if f.studyPath != "" {
				shared = append(shared, "--study", filepath.Base(f.studyPath))
				if f.title, err = applyStudy(cmd.Context(), f.studyPath, job, cmd.Flags()); err != nil {
					return err
				}
			}
			return f.run(cmd.Context(), job, args, shared)
		},
	}
	f.meeting.Register(cmd.Flags())
	cmd.Flags().Var(option.Word(&f.studyPath, "FILE"), "study", `take the flags that both sides share from this file, which "smcgeo study" writes`)
	cmd.Flags().BoolVar(&f.party.isDryRun, "dry-run", false, "only read your file and print what the other side would learn; contact nobody")
	f.keeper.register(cmd.Flags())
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
	if files, err = f.keeper.open(ctx, files, f.party.isDryRun); err != nil {
		return err
	}
	out, err := f.output.open(append(slices.Clip(paths), f.meeting.CodeFile, f.studyPath, f.keeper.ledger.Path)...)
	if err != nil {
		return err
	}
	defer out.close()
	defer f.party.close()
	if f.title != "" {
		inform(ctx, []string{fmt.Sprintf("The study's title is %q.", f.title)})
	}
	p, err := f.party.prepare(ctx, f.party.configure(job, f.meeting.Role), files, out.newScatter())
	if err != nil {
		return err
	}
	if err := f.keeper.check(ctx, p, f.title); err != nil {
		return err
	}
	if f.party.isDryRun {
		return printText(ctx, dryRunText(p))
	}
	result, err := f.compute(ctx, p, shared)
	if err != nil {
		return err
	}

	ctx = outlastInterrupt(ctx)
	defer f.keeper.end(ctx, ledger.Done) // the result does not wait for the ledger's lock
	return out.saveRun(ctx, finishedRun{
		table: p.conclude(ctx, result, out.format),
		stats: result.Stats,
		draw:  func() *svgmap.Map { return p.picture(result, f.title) },
	})
}

// compute meets the peer and runs the job, which is on record before private data moves.
func (f *jobFlags) compute(ctx context.Context, p *party, shared []string) (*jobs.Result, error) {
	conn, err := f.meeting.Meet(ctx, p.config.Job, append(shared, peersOwnFlags(p.config)...))
	if err != nil {
		return nil, err
	}
	closeAtInterrupt(ctx, conn)
	if err := f.keeper.meet(ctx); err != nil {
		_ = conn.Close() // nothing has been sent
		return nil, err
	}
	session, err := jobs.MeetIf(ctx, p.prepared, conn, func(s *jobs.Session) error { return f.keeper.admit(ctx, s) })
	if err != nil {
		f.keeper.end(ctx, ledger.NotBegun)
		return nil, err
	}
	announce(ctx, session)
	result, err := runWithProgress(ctx, session)
	if err != nil {
		f.keeper.end(ctx, ledger.Failed)
		return nil, f.keeper.adviseOnRetry(ctx, err)
	}
	if lost := conn.Err(); errors.Is(lost, transport.ErrPeer) {
		warn(ctx, []string{"this side has finished, but the peer may not have: " + problem.From(lost).Message})
	}
	return result, nil
}

func dryRunText(p *party) string {
	lines := p.prepared.Disclosure()
	if margin, isNoisy := jobs.Margin(p.config); isNoisy {
		sentence := fmt.Sprintf("The margin of each count will be %d.", margin)
		if jobs.NeedsOf(p.config).Sites {
			sentence += " It grows with any --max-each of the peer's."
		}
		lines = append(lines, sentence)
	}
	return strings.Join(append(lines, "This was a dry run: nobody was contacted.\n"), "\n")
}

// peersOwnFlags returns the flags that the peer cannot do without, though it chooses their values.
func peersOwnFlags(own jobs.Config) (flags []string) {
	peer := jobs.Config{Settings: own.Settings, Role: jobs.Alice}
	if own.Role == jobs.Alice {
		peer.Role = jobs.Bob
	}
	needs := jobs.NeedsOf(peer)
	if needs.NamesIDs {
		flags = append(flags, "--id-column", meeting.ColumnPlaceholder)
	}
	if needs.Noise {
		flags = append(flags, "--pad", meeting.PadPlaceholder)
	}
	if needs.Periods {
		flags = append(flags, "--period", meeting.PeriodPlaceholder)
	}
	return flags
}
