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

	"github.com/gofrs/flock"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Ledger is a file, and the limits on its runs.
type Ledger struct {
	Path string
	Limits
}

// Check refuses a run that would exceed a limit, or a ledger that cannot be read or written.
// It records nothing.
func (l Ledger) Check(ctx context.Context, next *Run) error {
	return l.update(ctx, func(before totals) (*line, error) { return nil, l.check(before, next) })
}

// Count returns how many runs count so far. It refuses a ledger that cannot be read or written.
func (l Ledger) Count(ctx context.Context) (runs int, err error) {
	err = l.update(ctx, func(before totals) (*line, error) {
		runs = before.runs
		return nil, nil
	})
	return runs, err
}

// Start checks a run and records it, in one step that no other run can come between. The
// record is on disk when it returns.
func (l Ledger) Start(ctx context.Context, next *Run) (id string, _ error) {
	id = rand.Text()
	return id, l.update(ctx, func(before totals) (*line, error) {
		return &line{Event: eventStart, ID: id, Run: next}, l.check(before, next)
	})
}

// End records the outcome of a run that was started.
func (l Ledger) End(ctx context.Context, id string, outcome Outcome) error {
	return l.update(ctx, func(totals) (*line, error) { return &line{Event: eventEnd, ID: id, Outcome: outcome}, nil })
}

// A file is what a ledger needs of one. Tests make it fail.
type file interface {
	io.ReadWriter
	Sync() error
}

// update reads the ledger under its lock, and appends any line that decide gives.
func (l Ledger) update(ctx context.Context, decide func(totals) (*line, error)) (err error) {
	defer func() {
		if err != nil {
			err = problem.Wrap(err, "the ledger %s", l.Path)
		}
	}()
	f, err := os.OpenFile(l.Path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return cannot("open", err)
	}
	defer func() { _ = f.Close() }() // what was written has been synced
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() {
		return cannot("use", cmp.Or(err, errors.New("it is not a regular file")))
	}
	path, err := filepath.EvalSymlinks(l.Path)
	if err != nil {
		return cannot("open", err)
	}
	unlock, err := lock(ctx, path)
	if err != nil {
		return err
	}
	defer unlock()
	if err := syncFolder(filepath.Dir(path)); err != nil {
		return cannot("write", err)
	}
	return appendTo(f, decide)
}

// longestWait is for another run, which holds the lock only while it reads and appends.
const longestWait = 10 * time.Second

// lock takes that of a ledger. It is on the file itself, under whatever name. Only on Windows
// is it on a file beside it, since there a lock also bars its own holder's other handles.
func lock(ctx context.Context, path string) (unlock func(), _ error) {
	ctx, cancel := context.WithTimeout(ctx, longestWait)
	defer cancel()
	if runtime.GOOS == "windows" {
		path += ".lock"
	}
	held := flock.New(path, flock.SetFlag(os.O_RDWR|os.O_CREATE))
	if _, err := held.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		return nil, cannot("lock", err)
	}
	return func() { _ = held.Unlock() }, nil // or else the end of the process does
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

func appendTo(f file, decide func(totals) (*line, error)) error {
	state, err := read(f)
	if err != nil {
		return err
	}
	next, err := decide(state.totals)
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
