package command

import (
	"context"
	"os"
	"time"

	"github.com/rs/zerolog"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/smcgeo/smcgeo/internal/jobs"
)

// runWithProgress runs session. On a terminal, and unless --quiet is given, it
// shows the traffic and the time left until the run ends.
func runWithProgress(ctx context.Context, session *jobs.Session) (*jobs.Result, error) {
	if !term.IsTerminal(int(os.Stderr.Fd())) || zerolog.Ctx(ctx).GetLevel() > zerolog.InfoLevel {
		return session.Run(ctx, nil)
	}
	bar := progressbar.NewOptions64(session.Cost().Bytes,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionShowBytes(true),
		progressbar.OptionSetPredictTime(true),
		progressbar.OptionSetWidth(30),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
	// A failure to draw is no reason to stop a run.
	defer func() { _ = bar.Clear() }()
	return session.Run(ctx, func(done, total int64) { _ = bar.Set64(min(done, total)) })
}
