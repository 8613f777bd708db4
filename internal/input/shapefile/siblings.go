package shapefile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// siblings opens the files that share a .shp file's name.
type siblings struct {
	fsys   fs.FS
	name   string
	opened []io.Closer
}

func (s *siblings) open(name string) (fs.File, error) {
	f, err := s.fsys.Open(name)
	if err != nil {
		return nil, fault.FailedRead(err)
	}
	s.opened = append(s.opened, f)
	return f, nil
}

// reader opens the sibling with that extension, or returns nil if there is none.
func (s *siblings) reader(ext string) (*bufio.Reader, error) {
	name := strings.TrimSuffix(s.name, path.Ext(s.name)) + ext
	if _, err := fs.Stat(s.fsys, name); errors.Is(err, fs.ErrNotExist) {
		entries, err := fs.ReadDir(s.fsys, path.Dir(name))
		if err != nil && !errors.Is(err, fs.ErrPermission) {
			return nil, within(ext, fault.FailedRead(err))
		}
		names := make([]string, len(entries))
		for i, entry := range entries {
			names[i] = path.Join(path.Dir(name), entry.Name())
		}
		i := source.FindName(names, name)
		if i < 0 {
			return nil, nil
		}
		name = names[i]
	}
	f, err := s.open(name)
	if err != nil {
		return nil, within(ext, err)
	}
	return bufio.NewReader(f), nil
}

// text returns the contents of a short sibling, or "" if there is none.
func (s *siblings) text(ext string) (string, error) {
	r, err := s.reader(ext)
	if r == nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(charset.NewReader(r, ""), srs.MaxWKT+1))
	if err != nil {
		return "", within(ext, fault.FailedRead(err))
	}
	return strings.Trim(string(text), "\x00 \t\r\n"), nil
}

func within(ext string, err error) error { return problem.Wrap(err, "in the %s file", ext) }
