package report

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Target is somewhere to [Save] to: either a regular file, which is replaced
// in one step, or a stream such as a pipe or a device, which is written as is.
type Target struct {
	name   string   // as the user knows it
	path   string   // of a regular file: absolute, with links resolved
	stream *os.File // of anything else
	opened bool     // stream is ours to close
}

// Stdout returns standard output as a Target.
func Stdout() *Target { return &Target{name: "standard output", stream: os.Stdout} }

// Open checks that path can be written, and leaves nothing behind. The path
// "-" is standard output. Like a shell, Open waits for a FIFO's reader.
func Open(path string) (*Target, error) {
	if path == "-" {
		return Stdout(), nil
	}
	t := &Target{name: path}
	if err := t.open(); err != nil {
		return nil, t.explain(err)
	}
	return t, nil
}

func (t *Target) open() error {
	info, err := os.Stat(t.name)
	if errors.Is(err, fs.ErrNotExist) {
		folder, file := filepath.Split(t.name)
		return t.probe(folder+".", file)
	}
	if err != nil {
		return err
	}
	// /dev/stdout may lead to a regular file that a shell is appending to.
	for _, std := range []*os.File{os.Stdout, os.Stderr} {
		if stdInfo, err := std.Stat(); err == nil && os.SameFile(info, stdInfo) {
			t.stream = std
			return nil
		}
	}
	f, err := os.OpenFile(t.name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		t.stream, t.opened = f, true
		return nil
	}
	if err := f.Close(); err != nil {
		return err
	}
	return t.probe(t.name, "")
}

// probe sets t.path to existing/rest, and checks that a draft can be made there.
func (t *Target) probe(existing, rest string) error {
	resolved, err := filepath.EvalSymlinks(existing)
	if err != nil {
		return err
	}
	if t.path, err = filepath.Abs(filepath.Join(resolved, rest)); err != nil {
		return err
	}
	draft, err := t.newDraft()
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// newDraft creates a file of mode 0600 that can be renamed to t.path.
func (t *Target) newDraft() (*os.File, error) {
	return os.CreateTemp(filepath.Dir(t.path), ".smcgeo-*.tmp")
}

// Replaces reports whether saving to t would replace the given file.
func (t *Target) Replaces(file fs.FileInfo) bool {
	if t.stream != nil {
		return false
	}
	info, err := os.Stat(t.path)
	return err == nil && os.SameFile(info, file)
}

// Collides reports whether t and u are the same regular file, present or not.
func (t *Target) Collides(u *Target) bool { return t.stream == nil && t.path == u.path }

// IsStdout reports whether t is standard output, under whatever name.
func (t *Target) IsStdout() bool { return t.stream == os.Stdout }

// Close releases a stream that Open opened. Save reports every failed write,
// so there is nothing left to go wrong. A nil Target may be closed.
func (t *Target) Close() {
	if t != nil && t.opened {
		_ = t.stream.Close()
	}
}

// explain words a failure to write t for the user, without a draft's name.
func (t *Target) explain(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	hint := "choose a file that you may write, in a folder that you may write to"
	switch {
	case errors.Is(err, syscall.EPIPE):
		hint = "the program that was reading the output stopped before its end"
	case errors.Is(err, syscall.ENOSPC):
		hint = "free some space, or write to another disk"
	case errors.Is(err, syscall.EISDIR):
		hint = "name a file inside that folder"
	case errors.Is(err, fs.ErrNotExist):
		hint = "create its folder first, or check the spelling"
	}
	return problem.BadInput("cannot write %s: %w", t.name, err).Hint("%s", hint)
}
