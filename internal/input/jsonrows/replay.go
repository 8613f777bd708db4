package jsonrows

import (
	"bytes"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/scratch"
)

// A replay is a reader that can start again once. It keeps what has been read in
// memory, and the excess in a private temporary file.
type replay struct {
	in     io.Reader
	size   int64
	memory []byte
	excess *scratch.File
	err    error // that ended the reading
}

func (r *replay) Read(p []byte) (n int, err error) {
	const mostInMemory = 16 << 20
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.in.Read(p)
	r.size += int64(n)
	if r.size <= mostInMemory {
		r.memory = append(r.memory, p[:n]...)
		return n, r.err
	}
	if r.excess == nil {
		r.excess, err = scratch.New()
	}
	if err == nil {
		err = r.excess.Fill(bytes.NewReader(p[:n]))
	}
	if err != nil {
		n, r.err = 0, err
	}
	return n, r.err
}

// again returns a reader of everything from the start.
func (r *replay) again() io.Reader {
	parts := []io.Reader{bytes.NewReader(r.memory)}
	r.memory = nil
	if r.excess != nil {
		parts = append(parts, r.excess.Content())
	}
	if r.err != nil {
		return io.MultiReader(append(parts, failedReader{r.err})...)
	}
	return io.MultiReader(append(parts, r.in)...)
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

func (r *replay) Close() error {
	if r.excess == nil {
		return nil
	}
	return r.excess.Close()
}
