package load

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Files are those that make one party's data. They must be closed.
type Files struct {
	// Grid is the one that their points go on.
	Grid geo.Grid
	// System is the one that the files declare, and Unit the metres in its unit, if known.
	System string
	Unit   float64

	loader  Loader
	sources []Source
	options input.Options
	// open holds the first and any pipes. The others are open only while they are read.
	open    []*input.File
	crsFrom string // the file that gave the grid its CRS

	// notes and warnings wait until all is read. guessedIDs are the id columns that nobody named.
	notes, warnings, guessedIDs []string
	rows, zones                 int
	points, moved               int // read so far, and of those, moved by rounding
}

// Open reads the header of each source, and makes their grid.
func (l Loader) Open(sources []Source, use input.Use) (*Files, error) {
	options, err := l.reading(use)
	if err != nil {
		return nil, err
	}
	f := &Files{loader: l, sources: sources, options: options, open: make([]*input.File, len(sources))}
	if !use.Times {
		f.warnings = l.idleTimes()
	}
	crs, err := f.readHeaders()
	if err == nil {
		f.Grid, err = geo.NewGrid(crs, l.Precision, l.BBox)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// readHeaders finds what the files have in common.
func (f *Files) readHeaders() (crs geo.CRS, _ error) {
	var systemFrom string
	for i, source := range f.sources {
		file, err := source.open(f.options)
		if err != nil {
			return "", err
		}
		f.open[i] = file
		if system := file.System(); system != "" {
			if f.System != "" && system != f.System {
				return "", problem.BadInput("%s is in %s, and %s in %s", systemFrom, f.System, file.Name(), system).
					Hint("reproject them to one system, in QGIS or with ogr2ogr -t_srs")
			}
			f.System, systemFrom = system, file.Name()
		}
		f.Unit = cmp.Or(f.Unit, file.Unit())
		// A file without points may be planar only by default. One with points is refused as it is read.
		if crs != geo.LonLat {
			crs, f.crsFrom = file.CRS(), file.Name()
		}
		if i > 0 && !source.once {
			f.release(i)
		}
	}
	return crs, nil
}

// release closes one file, which was only read and so has nothing to lose.
func (f *Files) release(i int) {
	if f.open[i] != nil {
		_ = f.open[i].Close()
		f.open[i] = nil
	}
}

// Close releases the files.
func (f *Files) Close() {
	for i := range f.open {
		f.release(i)
	}
}

// read passes the features of each file in turn to visit.
func (f *Files) read(ctx context.Context, visit func(*input.Feature) error) (err error) {
	for i, source := range f.sources {
		if f.open[i] == nil {
			if f.open[i], err = source.open(f.options); err != nil {
				return err
			}
		}
		if err := f.readOne(ctx, f.open[i], visit); err != nil {
			return err
		}
		f.release(i)
	}
	return nil
}

func (f *Files) readOne(ctx context.Context, file *input.File, visit func(*input.Feature) error) error {
	f.describe(file)
	if file.CRS() != f.Grid.CRS() {
		visit = func(*input.Feature) error {
			return problem.BadInput("this file is read as %s, and %s as %s", file.CRS(), f.crsFrom, f.Grid.CRS()).
				Hint("if both are in degrees, add --crs lonlat; otherwise reproject one to the other's system")
		}
	}
	if err := cmp.Or(file.Each(ctx, visit), file.Barren()); err != nil {
		return err
	}
	f.rows += file.Rows()
	f.notes = append(f.notes, file.Notes()...)
	f.warnings = append(f.warnings, file.Warnings()...)
	if column, guessed := file.IDColumn(); guessed && !slices.Contains(f.guessedIDs, column) {
		f.guessedIDs = append(f.guessedIDs, column)
	}
	return nil
}

// describe says how a file is being read.
func (f *Files) describe(file *input.File) {
	say := f.loader.Describe
	if say == nil {
		return
	}
	if len(f.sources) > 1 {
		say("file: " + file.Name())
	}
	for _, fact := range file.Description() {
		say(fact.Name + ": " + fact.Value)
	}
	if unit := file.Unit(); unit != 0 {
		say(fmt.Sprintf("unit: %.9g m", unit))
	}
	say(fmt.Sprintf("grid: steps of %s, %d bits an axis", f.Grid.FormatSteps(1), f.Grid.Bits()))
}

// Each passes every point to use, rounded to the grid. Rows count on from file to file.
func (f *Files) Each(ctx context.Context, use func(*record.Record) error) error {
	var r record.Record
	return f.read(ctx, func(feature *input.Feature) (err error) {
		r = feature.Record
		r.Row += f.rows
		for _, place := range feature.Vertices {
			if r.Point, err = f.snap(place); err != nil {
				return err
			}
			if err := use(&r); err != nil {
				return err
			}
		}
		return nil
	})
}

func (f *Files) snap(place geo.Place) (geo.Point, error) {
	p, moved, err := f.Grid.Snap(place)
	f.points++
	if moved {
		f.moved++
	}
	return p, err
}

// A Summary is what the user should know about files once they are read.
type Summary struct{ Notes, Warnings []string }

// Summary is that of all that has been read.
func (f *Files) Summary() Summary {
	read := fmt.Sprintf("Read %s.", units.Plural(f.points, "point"))
	if f.zones > 0 {
		read = fmt.Sprintf("Read %s, with %s on the borders.", units.Plural(f.zones, "zone"), units.Plural(f.points, "point"))
	}
	s := Summary{Notes: slices.Compact(append([]string{read}, f.notes...)), Warnings: slices.Clone(f.warnings)}
	if f.moved > 0 {
		moved := fmt.Sprintf("rounding to the grid moved %s, by at most half a step of %s along each axis", units.Plural(f.moved, "point"), f.Grid.FormatSteps(1))
		s.Warnings = append(s.Warnings, problem.Text(moved, "if that matters, give a finer --precision, and a --bbox to make room for it"))
	}
	return s
}
