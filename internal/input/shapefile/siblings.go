package shapefile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// siblings opens the files that share a .shp file's name.
type siblings struct {
	fsys   fs.FS // nil for a stream, which has none
	name   string
	opened []io.Closer
}

// reader opens the sibling with that extension, or returns nil if there is none.
func (s *siblings) reader(ext string) (*bufio.Reader, error) {
	if s.fsys == nil {
		return nil, nil
	}
	if !fs.ValidPath(s.name) {
		return nil, problem.BadInput("the Shapefile's name cannot be used to find its other parts").
			Hint("rename them all with plain letters")
	}
	f, err := s.fsys.Open(s.spelling(strings.TrimSuffix(s.name, path.Ext(s.name)) + ext))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, within(ext, fault.FailedRead(err))
	}
	s.opened = append(s.opened, f)
	return bufio.NewReader(f), nil
}

// spelling returns a path in the letter case that the folder has for it, packed or not.
func (s *siblings) spelling(name string) string {
	entries, _ := fs.ReadDir(s.fsys, path.Dir(name)) // a folder that cannot be listed may still be read
	var names []string
	for _, entry := range entries {
		names = append(names, path.Join(path.Dir(name), strings.TrimSuffix(entry.Name(), ".gz")))
	}
	if i := source.FindName(names, name); i >= 0 {
		return names[i]
	}
	return name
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
