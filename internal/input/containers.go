package input

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"path/filepath"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/parquet"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/workbook"
)

// An outerSize is that of the file as the user gave it. Of a stream it is what has been read.
type outerSize struct {
	stream io.Reader
	bytes  int64
}

func measure(c *source.Content) *outerSize {
	size := &outerSize{stream: c.In}
	if c.File == nil {
		c.In = bufio.NewReaderSize(size, c.In.Size())
	} else if info, err := c.File.Stat(); err == nil {
		size.bytes = info.Size()
	}
	return size
}

func (s *outerSize) Read(p []byte) (int, error) {
	n, err := s.stream.Read(p)
	s.bytes += int64(n)
	return n, err
}

// sniffContainer knows the formats that are read from their end: Parquet, and the
// documents that are zips. It leaves any other zip to be opened as an archive.
func sniffContainer(c *source.Content, outer *outerSize) (format source.Format, ok bool, err error) {
	isZip := bytes.HasPrefix(c.Head, []byte("PK\x03\x04"))
	if !isZip && !parquet.Is(c.Head) {
		return format, false, nil
	}
	content, err := container.Open(c)
	if err != nil {
		return format, false, err
	}
	allowance := container.AllowanceFor(outer.bytes)
	if !isZip {
		return parquet.Format(content, allowance), true, nil
	}
	document, _ := zip.NewReader(content, content.Size()) // package archive explains a failure
	if document == nil || !workbook.Is(document) {
		return format, false, nil
	}
	return workbook.Format(document, allowance), true, nil
}

func (f *File) openFolder(path string) (source.Reader, error) {
	folder, err := parquet.ListFolder(path)
	if err != nil {
		return nil, err
	}
	return f.openAs(folder.Format(), source.Content{})
}

// FilesIn returns the paths of the files that [Open] reads in a folder. It has none for one that Open refuses.
func FilesIn(path string) (paths []string) {
	folder, err := parquet.ListFolder(path)
	if err != nil {
		return nil
	}
	for _, name := range folder.Files {
		paths = append(paths, filepath.Join(path, name))
	}
	return paths
}
