package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
)

// A job is a question that two sides can answer. Listing one in jobs gives it
// a command of its own, and a place in demo and cost.
type job struct {
	name                 smcgeo.Job
	short, long, example string
	// flags names the flags that it takes and some other jobs do not.
	flags []string
	// table lays out a result that was not withheld.
	table func(smcgeo.Settings, *smcgeo.Result, report.Format) report.Table
	// picture gives the title, the subtitle and the layers of its map.
	picture func(scene) svgmap.Map
}

var jobs = []job{hullJob, annJob, closestJob, quadtreeJob, wspdJob}

// anyTakes reports whether one of the offered jobs takes a flag.
func anyTakes(offered []job, flag string) bool {
	return slices.ContainsFunc(offered, func(j job) bool { return slices.Contains(j.flags, flag) })
}

func jobNames() (names []string) {
	for _, j := range jobs {
		names = append(names, string(j.name))
	}
	return names
}

func findJob(name string) (job, error) {
	for _, j := range jobs {
		if string(j.name) == name {
			return j, nil
		}
	}
	return job{}, fmt.Errorf("unknown job %q\nhint: use %s", name, join(jobNames(), " or "))
}

const meetingHelp = `

FILE is CSV or another table of text, GeoJSON, JSON, GPX, KML or KMZ, a Shapefile
or a GeoPackage, also inside .gz or .zip; or - for standard input.

One side listens and the other connects, in either order. Both need the same
pairing code: a listener that has none makes one, and prints the command for
the other side. Both must give the same flags for what is learned and for the
grid; smcgeo checks this before anything private is sent.`

// jobFlags are the flags of one side of a job.
type jobFlags struct {
	meeting meetingFlags
	party   partyFlags
	output  outputFlags
}

func newJobCommand(j job) *cobra.Command {
	var f jobFlags
	cmd := &cobra.Command{
		Use:     string(j.name) + " --role alice|bob [flags] FILE",
		Short:   j.short,
		Long:    j.long + meetingHelp,
		Example: j.example,
		Args:    takes(1, "one file of points, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd.Context(), j, args[0], sharedArgs(cmd.Flags()))
		},
	}
	f.meeting.register(cmd.Flags())
	f.party.register(cmd.Flags(), j)
	f.output.register(cmd.Flags())
	f.output.registerRun(cmd.Flags())
	return cmd
}

// run plays one side. Whatever can fail locally does so before the meeting,
// which spares the peer and keeps the timing from telling it anything.
func (f *jobFlags) run(ctx context.Context, j job, path string, shared []string) error {
	if err := f.meeting.settle(); err != nil {
		return err
	}
	out, err := f.output.open(path, f.meeting.codeFile)
	if err != nil {
		return err
	}
	defer out.close()
	p, err := f.party.prepare(ctx, j, f.meeting.role, fileAt(path), out.newScatter())
	if err != nil {
		return err
	}

	conn, err := f.meeting.meet(ctx, invitation{job: j.name, host: f.meeting.role, shared: shared})
	if err != nil {
		return err
	}
	session, err := p.prepared.Meet(ctx, conn)
	if err != nil {
		return err
	}
	disclose(ctx, session)
	result, err := runWithProgress(ctx, session)
	if err != nil {
		return err
	}
	return out.save(ctx, p.conclude(ctx, result, out.format), &runExtras{result.Stats, p.picture(result)})
}
