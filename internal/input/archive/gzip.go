package archive

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

func (u *Unpacker) openGzip(c source.Content) (source.Content, error) {
	var in io.Reader = c.In
	switch len(u.Facts) {
	case 0:
		in = packedReader{in, &u.meter}
	case maxWrappers:
		return c, errWrappers
	}
	u.Facts = append(u.Facts, source.Fact{Name: "archive", Value: "gzip"})
	r, err := gzip.NewReader(in)
	if err != nil {
		return c, damagedArchive(err)
	}
	inner := source.Content{In: buffered(&unpackedReader{Reader: r, meter: &u.meter}), Scratch: c.Scratch}
	if name, ok := strings.CutSuffix(c.Name, ".gz"); ok {
		inner.Folder, inner.Name = gzipFolder{c.Folder, &u.meter}, name
	}
	return inner, nil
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
	r, err := gzip.NewReader(packedReader{file, g.meter})
	if err != nil {
		return nil, errors.Join(damagedArchive(err), file.Close())
	}
	return unpackedFile{file, &unpackedReader{Reader: r, meter: g.meter}}, nil
}

func (g gzipFolder) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(g.FS, name)
	for i, entry := range entries {
		entries[i] = gzipEntry{entry}
	}
	return entries, err
}

type gzipEntry struct{ fs.DirEntry }

func (e gzipEntry) Name() string { return strings.TrimSuffix(e.DirEntry.Name(), ".gz") }

// An unpackedFile is a file that is read through a meter.
type unpackedFile struct {
	fs.File
	content *unpackedReader
}

func (f unpackedFile) Read(p []byte) (int, error) { return f.content.Read(p) }
