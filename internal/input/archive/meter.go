package archive

import (
	"errors"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const (
	maxWrappers = 3
	unpackIt    = "unpack it yourself and give the file inside"
)

var (
	errExpansion = problem.OverLimit("the archive %s", container.PastGrowth).Hint("if you trust it, " + unpackIt)
	errWrappers  = problem.OverLimit("the file is packed more than %d times over, the limit on archives within archives", maxWrappers).Hint(unpackIt)
)

// A meter compares what has been read of the outermost archive with what has
// come out of it and of any archives inside.
type meter struct {
	packed, unpacked int64
	begun            []*unpackedReader
}

// finish reads what is left of every member that was begun, since its checksum
// comes last, and a format's reader may stop short of it.
func (m *meter) finish() error {
	for _, r := range slices.Backward(m.begun) {
		if _, err := io.Copy(io.Discard, r); err != nil {
			return err
		}
	}
	return nil
}

// packedReader counts the bytes of the outermost archive.
type packedReader struct {
	io.Reader
	meter *meter
}

func (r packedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.meter.packed += int64(n)
	return n, err
}

// unpackedReader counts the bytes that come out of an archive, and explains its
// failures. It keeps failing once it has.
type unpackedReader struct {
	io.Reader
	meter *meter
	begun bool
	err   error
}

func (r *unpackedReader) Read(p []byte) (n int, err error) {
	if r.err != nil {
		return 0, r.err
	}
	if !r.begun {
		r.begun, r.meter.begun = true, append(r.meter.begun, r)
	}
	n, r.err = r.Reader.Read(p)
	r.meter.unpacked += int64(n)
	if container.TooExpanded(uint64(r.meter.packed), uint64(r.meter.unpacked)) {
		r.err = errExpansion
	} else if r.err != nil && !errors.Is(r.err, io.EOF) {
		r.err = damagedArchive(r.err)
	}
	return n, r.err
}

func damagedArchive(err error) error {
	if problem.HasHint(err) {
		return err
	}
	return problem.BadInput("the archive is damaged or cut short (%s)", fault.Printable(err.Error())).
		Hint("copy or download it again")
}
