package archive

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

func (u *Unpacker) openGzip(c source.Content) (source.Content, error) {
	var in io.Reader = c.In
	if len(u.Facts) == 0 {
		in = packedReader{in, &u.meter}
	}
	u.Facts = append(u.Facts, source.Fact{Name: "archive", Value: "gzip"})
	r, err := u.meter.gunzip(in)
	if err != nil {
		return c, err
	}
	inner := source.Content{In: buffered(r), Scratch: c.Scratch}
	if name, ok := strings.CutSuffix(c.Name, ".gz"); ok {
		inner.Folder, inner.Name = gzipFolder{c.Folder, &u.meter}, name
	}
	return inner, nil
}

// A gzipReader reads streams that lie end to end, and passes over the zeros with
// which tapes and some uploads pad them.
type gzipReader struct {
	in     *bufio.Reader
	stream *gzip.Reader
}

func (m *meter) gunzip(r io.Reader) (*unpackedReader, error) {
	in := bufio.NewReader(r)
	stream, err := gzip.NewReader(in)
	if err != nil {
		return nil, damagedArchive(err)
	}
	return &unpackedReader{Reader: gzipReader{in, stream}, meter: m}, nil
}

func (g gzipReader) Read(p []byte) (int, error) {
	for {
		g.stream.Multistream(false)
		n, err := g.stream.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if err = skipZeros(g.in); err == nil {
			err = g.stream.Reset(g.in)
		}
		if err != nil || n > 0 {
			return n, err
		}
	}
}

// skipZeros returns io.EOF if nothing else is left.
func skipZeros(in *bufio.Reader) error {
	for {
		if b, err := in.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			return in.UnreadByte()
		}
	}
}

// A gzipFolder shows each NAME.gz of a folder as NAME, unpacked, so that a
// Shapefile is whole when its parts were compressed one by one.
type gzipFolder struct {
	fs.FS
	meter *meter
}

func (g gzipFolder) Open(name string) (fs.File, error) {
	file, err := g.FS.Open(name + ".gz")
	if err != nil {
		return g.FS.Open(name)
	}
	r, err := g.meter.gunzip(packedReader{file, g.meter})
	if err != nil {
		_ = file.Close() // the first failure is the one to report
		return nil, err
	}
	return unpackedFile{file, r}, nil
}

// An unpackedFile is a file that is read through a meter.
type unpackedFile struct {
	fs.File
	content *unpackedReader
}

func (f unpackedFile) Read(p []byte) (int, error) { return f.content.Read(p) }
