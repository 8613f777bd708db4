// Package input reads the points of a file, one at a time.
//
// It never guesses in silence: a record is a point, or is counted as having no
// place, or stops the reading with its line and a remedy. Text from the file is
// quoted and cut short in errors and facts, and warnings hold none at all, so
// all three are safe to print.
package input

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Options override what a file says of itself. The zero value overrides nothing.
type Options struct {
	// CRS is the meaning of the coordinates.
	CRS geo.CRS
	// A column is given by its name in any letter case, or by its number from 1.
	XColumn, YColumn, IDColumn string
	// Precision is the step of the grid that the points are meant for, or 0 for
	// the default. It only decides whether a file without a CRS is ambiguous.
	Precision float64
	// Layer names a member of a zip archive or a table of a GeoPackage, or both
	// as MEMBER:TABLE.
	Layer string
	Use   Use
}

// A Use is what the points are for. The zero value accepts any geometry.
type Use struct {
	// PointsOnly names a job that refuses lines and polygons, if this is one.
	PointsOnly string
	// Distances and FlatHull ask for warnings of data that would distort them.
	Distances, FlatHull bool
}

// A Record is one point of a file. The vertices of a line, a polygon or a
// multipoint share a Row and an ID.
type Record struct {
	// Row counts the file's data records from 1, those without a place too.
	// The header and empty lines are not records.
	Row int
	// ID is the record's label as the file has it, less a table's padding, or empty. It may hold any
	// bytes, and is valid only until the callback returns.
	ID    []byte
	Place geo.Place
}

// A Fact is one thing to tell the user about how a file is read.
type Fact struct{ Name, Value string }

// A File is a point file whose header has been read. It must be closed.
type File struct {
	name    string
	source  source
	opening opening
	crs     geo.CRS
	guess   *planarGuess // nil if the CRS is certain
	started bool

	skipped, zeros, wrapped tally
	extent                  extent
	foreignID               bool // some id has more than ASCII
}

// Open opens the file at path, or stdin if path is "-", and reads its header.
func Open(path string, stdin io.Reader, o Options) (*File, error) {
	if path == "-" {
		return Read("standard input", stdin, o)
	}
	r, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", printable(path), unreadable(err))
	}
	f, s := newFile(path, o), stream{Reader: r}
	f.opening.onClose(r.Close)
	if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
		s.path, s.folder, s.name = path, os.DirFS(filepath.Dir(path)), filepath.Base(path)
	}
	return f.open(s)
}

// Read reads the header of the file that r holds. Messages call the file name.
func Read(name string, r io.Reader, o Options) (*File, error) {
	return newFile(name, o).open(stream{Reader: r})
}

func newFile(name string, o Options) *File {
	return &File{name: printable(name), opening: opening{Options: o}, crs: o.CRS, extent: emptyExtent}
}

func (f *File) open(s stream) (_ *File, err error) {
	defer func() {
		if err != nil {
			_ = f.Close() // the first failure is the one to report
		}
	}()
	if f.source, err = f.opening.open(s); err != nil {
		return nil, fmt.Errorf("%s: %w", f.name, err)
	}
	if f.crs == "" {
		f.crs = f.source.system().CRS
	}
	if f.crs == "" {
		f.crs = geo.Planar
		if f.guess, err = newPlanarGuess(f.opening.Precision); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// Close releases the file and removes any temporary copy. A reader given to
// [Read] stays open.
func (f *File) Close() error { return f.opening.close() }

// CRS returns the meaning of the file's coordinates. It is [geo.Planar] if
// neither the options nor the file say; see [File.Each].
func (f *File) CRS() geo.CRS { return f.crs }

// System names the coordinate system that the file declares, in the same way
// for every format, or is empty. Column names declare none, and nor does a file
// whose word the options overrule. An explicit [geo.Planar] overrules every
// system, so that two files which spell one projection differently can meet.
func (f *File) System() string {
	if f.opening.CRS == geo.Planar {
		return ""
	}
	if s := f.source.system(); s.CRS == "" || s.CRS == f.crs {
		return s.Name
	}
	return ""
}

// Description says how the file is read: its format, its columns and its CRS.
func (f *File) Description() []Fact {
	var encoding []Fact
	if wide := f.opening.decoding.wide; wide != "" {
		encoding = []Fact{{"encoding", wide}}
	}
	return slices.Concat(f.opening.wrappers, encoding, f.source.facts(), []Fact{{"crs", string(f.crs)}})
}
