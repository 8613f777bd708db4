package ledger

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Ledger is a file, as one run uses it.
type Ledger struct {
	Path string
	// Given are the limits that this run gives.
	Given NewLimits
}

// A Summary is what a ledger holds before a run.
type Summary struct {
	// IsNew is set if it has no line yet.
	IsNew bool
	// Runs is how many count so far.
	Runs int
	// Limits are the stored ones, as this run changes them.
	Limits Limits
}

// Summarise refuses a ledger that cannot be read or written. It records nothing.
func (l Ledger) Summarise(ctx context.Context) (summary Summary, err error) {
	err = l.update(ctx, func(before reading) (*line, error) {
		summary = Summary{IsNew: !before.hasLines, Runs: before.runs, Limits: before.limits.with(l.Given)}
		return nil, nil
	})
	return summary, err
}

// StoreLimits makes the given limits hold for later runs, whatever becomes of this one.
func (l Ledger) StoreLimits(ctx context.Context) error {
	return l.update(ctx, func(before reading) (*line, error) {
		limits := before.limits.with(l.Given)
		if limits == before.limits {
			return nil, nil
		}
		return &line{Event: eventLimits, Limits: limits.stored()}, nil
	})
}

// Check refuses a run that would exceed a limit. It records nothing.
func (l Ledger) Check(ctx context.Context, next *Run) error {
	return l.update(ctx, func(before reading) (*line, error) {
		return nil, before.limits.with(l.Given).check(before.totals, next)
	})
}

// Meet checks a run and records the sizes that it is about to announce, in one step. The peer
// sees them even if the settings then differ, or either side refuses the run.
func (l Ledger) Meet(ctx context.Context, next *Run) error {
	return l.update(ctx, func(before reading) (*line, error) {
		announced := &announcement{Sizes: next.OwnSizes, IsPadded: next.IsPadded}
		return &line{Event: eventMet, Announced: announced}, l.checkAgain(before, next)
	})
}

// Start checks a run and records it, in one step that no other run can come between. The
// record is on disk when it returns.
func (l Ledger) Start(ctx context.Context, next *Run) (id string, _ error) {
	id = rand.Text()
	return id, l.update(ctx, func(before reading) (*line, error) {
		return &line{Event: eventStart, ID: id, Run: next}, l.checkAgain(before, next)
	})
}

// checkAgain is for a run that has waited since it stored its limits. If another has stored
// new ones meanwhile, both hold.
func (l Ledger) checkAgain(before reading, next *Run) error {
	stored, own := before.limits, before.limits.with(l.Given)
	return cmp.Or(own.check(before.totals, next), stored.check(before.totals, next))
}

// End records the outcome of a run that was started.
func (l Ledger) End(ctx context.Context, id string, outcome Outcome) error {
	return l.update(ctx, func(reading) (*line, error) { return &line{Event: eventEnd, ID: id, Outcome: outcome}, nil })
}

// A file is what a ledger needs of one. Tests make it fail.
type file interface {
	io.ReadWriter
	Sync() error
}

// update reads the ledger under its lock, and appends any line that decide gives.
func (l Ledger) update(ctx context.Context, decide func(reading) (*line, error)) (err error) {
	defer func() {
		if err != nil {
			err = problem.Wrap(err, "the ledger %s", l.Path)
		}
	}()
	f, err := openLocked(ctx, l.Path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // what was written has been synced
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() {
		return cannot("use", cmp.Or(err, errors.New("it is not a regular file")))
	}
	path, err := filepath.EvalSymlinks(l.Path)
	if err != nil {
		return cannot("open", err)
	}
	if err := syncFolder(filepath.Dir(path)); err != nil {
		return cannot("write", err)
	}
	return appendTo(f, decide)
}

// longestWait is for another run, which holds the lock only while it reads and appends.
const longestWait = 10 * time.Second

// openLocked opens a ledger and takes its lock, which Close releases. The file must be used only
// through this descriptor, since Windows and SMB shares refuse any other while it is locked.
func openLocked(ctx context.Context, path string) (*lockedfile.File, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, longestWait, errors.New("another program holds its lock"))
	defer cancel()
	type opening struct {
		file *lockedfile.File
		err  error
	}
	opened := make(chan opening)
	// The wait for a lock cannot be stopped. So it goes on apart, and lets go of a lock that comes too late.
	go func() {
		f, err := lockedfile.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
		select {
		case opened <- opening{f, err}:
		case <-ctx.Done():
			if err == nil {
				_ = f.Close() // nothing was written
			}
		}
	}()
	select {
	case o := <-opened:
		if o.err != nil {
			return nil, cannot("open", o.err)
		}
		return o.file, nil
	case <-ctx.Done():
		return nil, problem.BadInput("cannot lock it: %w", context.Cause(ctx)).Hint("try again when no other program has it open")
	}
}

// syncFolder makes sure that the name of a new file outlives a crash. Windows has no such call.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

func appendTo(f file, decide func(reading) (*line, error)) error {
	state, err := read(f)
	if err != nil {
		return err
	}
	next, err := decide(state)
	if err != nil || next == nil {
		return err
	}

	var text bytes.Buffer
	if state.lacksNewline {
		text.WriteByte('\n')
	}
	lines := []*line{next}
	if state.firstTorn > 0 {
		lines = []*line{{Event: eventTorn}, next}
	}
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, l := range lines {
		l.Version, l.Time = Version, time.Now().UTC().Truncate(time.Second)
		if err := encoder.Encode(l); err != nil {
			return err
		}
	}
	if _, err := f.Write(text.Bytes()); err != nil {
		return cannot("write", err)
	}
	if err := f.Sync(); err != nil {
		return cannot("write", err)
	}
	return nil
}
