// Package scratch makes private temporary files, for what cannot be streamed.
package scratch

import (
	"errors"
	"io"
	"os"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A File is a private temporary file. Where an open file can be removed it
// has no name, so even a killed process leaves nothing behind.
type File struct {
	*os.File
	named bool
}

// New returns an empty File.
func New() (*File, error) {
	s, err := newNamed()
	if err == nil {
		s.unlink()
	}
	return s, err
}

func newNamed() (*File, error) {
	file, err := os.CreateTemp("", "smcgeo-*.tmp")
	if err != nil {
		return nil, noScratch(err)
	}
	return &File{File: file, named: true}, nil
}

func (s *File) unlink() { s.named = s.named && os.Remove(s.Name()) != nil }

// Write explains its failure.
func (s *File) Write(p []byte) (int, error) {
	n, err := s.File.Write(p)
	if err != nil {
		err = noScratch(err)
	}
	return n, err
}

// Fill copies r to the end of the file.
func (s *File) Fill(r io.Reader) error {
	if _, err := io.Copy(s.File, r); err != nil {
		return noScratch(err)
	}
	return nil
}

// Content returns a reader of all that has been written.
func (s *File) Content() io.Reader { return io.NewSectionReader(s.File, 0, 1<<62) }

// Close closes and removes the file.
func (s *File) Close() error {
	defer s.unlink()
	return s.File.Close()
}

func noScratch(err error) error {
	if problem.HasHint(err) {
		return err
	}
	return problem.BadInput("cannot write a temporary file: %w", err).
		Hint("free some space, or set TMPDIR to a folder that you may write to")
}

// A Set is the temporary files that one reading needs. The zero value is empty.
type Set struct{ files []*File }

// Close closes and removes them all.
func (set *Set) Close() (err error) {
	for _, f := range set.files {
		err = errors.Join(err, f.Close())
	}
	set.files = nil
	return err
}

// New returns an empty file of the set.
func (set *Set) New() (*File, error) {
	s, err := New()
	if err == nil {
		set.files = append(set.files, s)
	}
	return s, err
}

// Spill copies r to a new file of the set.
func (set *Set) Spill(r io.Reader) (*File, error) {
	s, err := set.New()
	if err != nil {
		return nil, err
	}
	return s, s.Fill(r)
}

// WithPath calls open with the path of a copy of r. The copy gets a name only
// once r has ended, which may take for ever, and loses it when open returns.
func (set *Set) WithPath(r io.Reader, open func(path string) error) error {
	whole, err := set.Spill(r)
	if err != nil {
		return err
	}
	named, err := newNamed()
	if err != nil {
		return err
	}
	set.files = append(set.files, named)
	defer named.unlink()
	if err := named.Fill(whole.Content()); err != nil {
		return err
	}
	_ = whole.Truncate(0) // only to free the space
	return open(named.Name())
}
