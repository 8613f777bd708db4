// Package input reads the records of a file, one at a time, whatever its format.
//
// It never guesses in silence: a record is a point, or is counted as having no
// place, or stops the reading with its line and a remedy. Text from the file is
// quoted and cut short in errors and facts, and warnings hold only names, so
// all three are safe to print.
//
// An error is a [problem.Error] with a Hint. It matches [problem.ErrLimit] if the file is
// past a limit of size, and otherwise [problem.ErrInput]. Only the errors of the caller's
// own context and visit function keep the kind that they had.
//
// A format is a package below this one. It implements [source.Reader], exports a
// [source.Format], and has a line in formats.go. It takes each rule from the one
// package that holds it:
//
//   - number: numbers, angles and missing values
//   - geometry: vertices, rings, WKT and WKB
//   - srs: coordinate systems
//   - when: times, their zones and their columns
//   - columns: the place and the id in a format of rows and columns
//   - jsonvalue: geometries in JSON, wherever they stand
//   - charset, xmlwalk: encodings and XML
//   - fault: limits, shared errors, warnings, and quoting
//
// Package sourcetest holds a reader to the contract.
package input

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/archive"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/scratch"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Options override what a file says of itself. The zero value overrides nothing.
type Options struct {
	// CRS is the meaning of the coordinates.
	CRS geo.CRS
	// System, unless it is zero, takes the place of the one that the file declares.
	System srs.System
	// Converted says that the caller brings the places into a system of its own. A
	// declared projection then stands against a CRS of [geo.LonLat], unless the numbers
	// fit degrees.
	Converted bool
	// A column is given by its name in any letter case, or by its number from 1.
	XColumn, YColumn, IDColumn string
	// PairOrder and Encoding are as in [source.Options].
	PairOrder source.PairOrder
	Encoding  string
	// Precision is the step of the grid that the points are meant for, or 0 for
	// the default. It only decides whether a file without a CRS is ambiguous.
	Precision float64
	// Layer names a member of an archive, or a layer, sheet or array of records, or both
	// as MEMBER:LAYER.
	Layer string
	Use   Use
	Time  TimeOptions
	// Period, unless it is nil, names the two columns that give each record a Period in place of a time.
	Period []string
	// These are the columns that give each record its Label, unless that has no name, its Groups and
	// its Amounts. An amount has at most so many Decimals.
	Label    Column
	Splits   []record.Split
	Amounts  []Column
	Decimals int
	// NeedsLabel makes a record invalid if its Label is missing.
	NeedsLabel bool
	// Dates is how the columns of Splits write those.
	Dates when.Form
	// DecimalMark is that of the columns of numbers, other than coordinates. If it is zero, each shows its own.
	DecimalMark byte
	// Currencies, unless it is nil, holds each column to one currency in all the files that share it.
	Currencies map[Column]string
	// Where keeps only the records that meet all its conditions. SkipInvalid passes over
	// those that are invalid, and points at 0,0 on a plane too. Both still count as rows.
	Where       []Condition
	SkipInvalid bool
	// KeepPlaceholders takes the places and dates that stand for a failed fix as real.
	KeepPlaceholders bool
	// AllowPartial reads a file that shows that it is not whole, such as one page of a server's reply.
	AllowPartial bool
	// Independent keeps each record from changing how another is read, or whether that is kept, as
	// noise needs. A file that cannot be read so is refused. It needs a DecimalMark.
	Independent bool
	// Times asks for the Time of each [Feature], and Parts for its Parts.
	Times, Parts bool
}

// These are shared with the formats.
type (
	// A Feature is a whole record: its row, id, time, selected values and geometry.
	Feature = source.Feature
	// A Column is one that [File.Select] asks for.
	Column = source.Column
	// A Fact is one thing to tell the user about how a file is read.
	Fact = source.Fact
)

// A File is a point file whose header has been read. It must be closed.
type File struct {
	name    string
	options Options
	reader  source.Reader
	crs     geo.CRS
	guess   *srs.PlanarGuess // nil if the CRS is certain
	times   *when.Reader     // nil unless they are asked for

	selected, started, closed bool
	hasOutlines               bool // some record so far is a zone or a shape

	file     *os.File // nil if the caller gave a reader
	copies   scratch.Set
	archives archive.Unpacker
	notUTF8  bool // the first lines of text are not

	visit    func(*Feature) error
	fields   []field // one for each of a record's first values
	kept     int     // how many of those are the columns of Select
	needsIDs bool
	numbers  []*numberColumn // those of the fields and of the filter
	filter   filter
	deferred []deferredRecord
	partial  fault.Warning // of what the file lacks, if that is allowed

	rows, passed                     int
	invalid                          invalids
	skipped, zeros, wrapped, clamped tally
	wrappedWest                      tally
	extent                           extent
}

// Open opens the file or the folder of Parquet files at path, or stdin if path is "-", and reads its header.
func Open(path string, stdin io.Reader, o Options) (*File, error) {
	if path == "-" {
		return Read("standard input", stdin, o)
	}
	r, err := os.Open(path)
	if err != nil {
		return nil, problem.Wrap(fault.Unreadable(err), "%s", fault.Printable(path))
	}
	f, c := newFile(path, o), source.Content{}
	f.file = r
	switch info, err := r.Stat(); {
	case err != nil: // it is read as a stream
	case info.IsDir():
		return f.open(f.openFolder(path))
	case info.Mode().IsRegular():
		c.File, c.Folder, c.Name = r, os.DirFS(filepath.Dir(path)), filepath.Base(path)
	}
	return f.open(f.openReader(r, c))
}

// Read reads the header of the file that r holds. Messages call the file name.
func Read(name string, r io.Reader, o Options) (*File, error) {
	f := newFile(name, o)
	return f.open(f.openReader(r, source.Content{}))
}

func newFile(name string, o Options) *File {
	return &File{
		name: fault.Printable(name), options: o, archives: archive.Unpacker{Layer: o.Layer}, crs: o.CRS, extent: emptyExtent,
	}
}

// open takes the reader of the file's format, or the failure to open that.
func (f *File) open(reader source.Reader, failure error) (_ *File, err error) {
	defer func() {
		if err != nil {
			_ = f.Close() // the first failure is the one to report
		}
	}()
	f.reader = reader
	if failure != nil {
		return nil, problem.Wrap(f.doubtEncoding(failure), "%s", f.name)
	}
	if f.options.Use.Times {
		if err := f.findTimes(); err != nil {
			return nil, problem.Wrap(err, "%s", f.name)
		}
	}
	if f.crs == "" {
		f.crs = f.reader.About().System.CRS
	}
	if f.crs == "" {
		f.crs = geo.Planar
		if f.options.Converted {
			return f, nil // the caller judges numbers that have no system
		}
		if f.guess, err = srs.NewPlanarGuess(f.options.Precision); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// findTimes gives f the reader of its times or periods.
func (f *File) findTimes() (err error) {
	o, about := f.options, f.reader.About()
	need := when.Need{Window: o.Use.Window, During: o.Use.During, KeepPlaceholders: o.KeepPlaceholders}
	if o.Period != nil {
		f.times, err = when.NewPeriodReader(o.Time, o.Period[0], o.Period[1], need, about)
	} else {
		f.times, err = when.NewReader(o.Time, need, about)
	}
	if err != nil || !o.Independent {
		return err
	}
	return f.times.CheckIndependent(about)
}

// Close releases the file and removes any temporary copy. A reader given to
// [Read] stays open.
func (f *File) Close() error {
	if f.closed {
		return nil
	}
	f.closed = true
	var err error
	if f.reader != nil {
		err = f.reader.Close()
	}
	err = errors.Join(err, f.copies.Close())
	if f.file != nil {
		err = errors.Join(err, f.file.Close())
	}
	if err != nil {
		return problem.BadInput("%s: cannot close the file: %w", f.name, err).
			Hint("check the disk that holds it, and the folder for temporary files")
	}
	return nil
}
