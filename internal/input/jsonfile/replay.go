package jsonfile

import (
	"bytes"
	"io"

	"github.com/smcgeo/smcgeo/internal/scratch"
)

// A replay keeps what is written to it in memory, and the excess in a private temporary file.
type replay struct {
	memory bytes.Buffer
	excess *scratch.File
}

func (r *replay) Write(p []byte) (n int, err error) {
	const mostInMemory = 16 << 20
	if r.memory.Len() < mostInMemory {
		return r.memory.Write(p)
	}
	if r.excess == nil {
		if r.excess, err = scratch.New(); err != nil {
			return 0, err
		}
	}
	return len(p), r.excess.Fill(bytes.NewReader(p))
}

// before returns a reader of what has been kept, and then of rest.
func (r *replay) before(rest io.Reader) io.Reader {
	if r.excess != nil {
		rest = io.MultiReader(r.excess.Content(), rest)
	}
	return io.MultiReader(&r.memory, rest)
}

func (r *replay) Close() error {
	if r.excess == nil {
		return nil
	}
	return r.excess.Close()
}
