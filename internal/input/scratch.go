package input

import (
	"fmt"
	"io"
	"os"
)

// A Scratch is a private temporary file. Where an open file can be removed it
// has no name, so even a killed process leaves nothing behind.
type Scratch struct {
	*os.File
	named bool
}

// NewScratch returns an empty Scratch.
func NewScratch() (*Scratch, error) {
	s, err := newNamedScratch()
	if err == nil {
		s.unlink()
	}
	return s, err
}

func newNamedScratch() (*Scratch, error) {
	file, err := os.CreateTemp("", "smcgeo-*.tmp")
	if err != nil {
		return nil, noScratch(err)
	}
	return &Scratch{File: file, named: true}, nil
}

func (s *Scratch) unlink() { s.named = s.named && os.Remove(s.Name()) != nil }

// Fill copies r to the end of the file.
func (s *Scratch) Fill(r io.Reader) error {
	if _, err := io.Copy(s.File, r); err != nil {
		return noScratch(err)
	}
	return nil
}

// Content returns a reader of all that has been written.
func (s *Scratch) Content() io.Reader { return io.NewSectionReader(s.File, 0, 1<<62) }

// Close closes and removes the file.
func (s *Scratch) Close() error {
	defer s.unlink()
	return s.File.Close()
}

func noScratch(err error) error {
	if hasHint(err) {
		return err
	}
	return fmt.Errorf("cannot write a temporary file: %w\nhint: free some space, or set TMPDIR to a folder that you may write to", err)
}

// spill copies r to a Scratch that lasts as long as o.
func (o *opening) spill(r io.Reader) (*Scratch, error) {
	s, err := NewScratch()
	if err != nil {
		return nil, err
	}
	o.onClose(s.Close)
	return s, s.Fill(r)
}

// withPath calls open with the path of a copy of r. The copy gets a name only
// once r has ended, which may take for ever, and loses it when open returns.
func (o *opening) withPath(r io.Reader, open func(path string) (source, error)) (source, error) {
	whole, err := o.spill(r)
	if err != nil {
		return nil, err
	}
	named, err := newNamedScratch()
	if err != nil {
		return nil, err
	}
	o.onClose(named.Close)
	defer named.unlink()
	if err := named.Fill(whole.Content()); err != nil {
		return nil, err
	}
	_ = whole.Truncate(0) // only to free the space
	return open(named.Name())
}
