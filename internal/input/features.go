package input

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/smcgeo/smcgeo/internal/geofile"
)

// A featureList is the source for the formats of package geofile.
type featureList struct {
	reader *geofile.Reader
	id     []byte
}

// features opens a file that has geometries, not coordinate columns.
func (o *opening) features(open func(geofile.Options) (*geofile.Reader, error)) (source, error) {
	if o.XColumn != "" || o.YColumn != "" {
		return nil, errors.New("the file's places are geometries, not columns\nhint: leave out --x-column and --y-column")
	}
	r, err := open(geofile.Options{ID: o.IDColumn, IDRank: idRank, Layer: o.Layer})
	if err != nil {
		return nil, err
	}
	o.onClose(r.Close)
	return &featureList{reader: r}, nil
}

// openGeoPackage copies s unless it is a file already, because SQLite reads nothing else.
func (o *opening) openGeoPackage(in io.Reader, s stream) (source, error) {
	open := func(path string) (source, error) {
		return o.features(func(g geofile.Options) (*geofile.Reader, error) { return geofile.OpenGeoPackage(path, g) })
	}
	if s.path == "" {
		return o.withPath(in, open)
	}
	return open(s.path)
}

// openShapefile reads a .shp with the parts beside it, or alone from a pipe.
func (o *opening) openShapefile(in io.Reader, s stream) (source, error) {
	if s.folder == nil {
		return o.withPath(in, func(path string) (source, error) {
			return o.openShapefile(nil, stream{folder: loneFile{path}, name: "piped.shp"})
		})
	}
	if !fs.ValidPath(s.name) {
		return nil, errors.New("the Shapefile's name cannot be used to find its other parts\nhint: rename them all with plain letters")
	}
	return o.features(func(g geofile.Options) (*geofile.Reader, error) { return geofile.OpenShapefile(s.folder, s.name, g) })
}

// A loneFile is a folder that holds only piped.shp.
type loneFile struct{ path string }

func (l loneFile) Open(name string) (fs.File, error) {
	if name != "piped.shp" {
		return nil, fs.ErrNotExist
	}
	return os.Open(l.path)
}

func (loneFile) ReadDir(string) ([]fs.DirEntry, error) { return nil, nil }

func (s *featureList) next(f *feature) error {
	next, err := s.reader.Next()
	if err != nil {
		return err
	}
	s.id = append(s.id[:0], next.ID...)
	*f = feature{id: s.id, kind: next.Kind, vertices: next.Vertices}
	return nil
}

func (s *featureList) position() string       { return s.reader.Position() }
func (s *featureList) system() geofile.System { return s.reader.System() }
func (s *featureList) remark() string         { return s.reader.Warning() }

func (s *featureList) facts() (facts []Fact) {
	for _, fact := range s.reader.Facts() {
		facts = append(facts, Fact(fact))
	}
	return facts
}
