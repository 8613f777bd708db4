package load

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/convert"
	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Files are those that make one party's data. They must be closed.
type Files struct {
	// Grid is the one that their points go on.
	Grid geo.Grid
	// System names the one that their points end up in, and Unit is the metres in its
	// unit, if those are known. Under --crs lonlat, the name is settled by reading.
	System string
	Unit   float64
	// kept are the columns that each record has as its Values.
	kept []input.Column
	// ignoresIDs means that the run neither shows nor sends any.
	ignoresIDs bool

	loader  Loader
	sources []Source
	options input.Options
	target  Target
	// open holds the first and any pipes. The others are open only while they are read.
	open    []*input.File
	crsFrom string // the file that gave the grid its CRS

	// projection is the run's, if it is known. Under --crs planar the peer is not told of it.
	projection srs.System
	kind       jobs.Kind
	// converter is that of the file being read, or nil. roughestShift is the worst stated
	// accuracy of all the files' shifts, in metres.
	converter     *convert.Converter
	roughestShift float64
	// axes is about the file being read.
	axes axisDoubt
	// inFile has the places of the file being read, as it gives them. inRun has all
	// the files', in the run's system.
	inFile sample
	inRun  spread

	// isNoisy means that no one record may change what the peer sees. offGrid counts the
	// points that are then left out.
	isNoisy bool
	offGrid int

	// notes and warnings wait until all is read. idColumns are those that gave ids.
	notes, warnings, idColumns []string
	// withZone and withoutZone name a file whose times state their zone, and one whose times do not.
	withZone, withoutZone string
	rows, outlines        int
	points, moved         int // read so far, and of those, moved by rounding
}

// Open reads the header of each source, and makes their grid.
func (l Loader) Open(sources []Source, use input.Use) (*Files, error) {
	return l.openFor(jobs.Config{}, sources, use)
}

// openFor is Open with the columns that a Config names.
func (l Loader) openFor(config jobs.Config, sources []Source, use input.Use) (*Files, error) {
	kept, err := l.keptColumns()
	if err != nil {
		return nil, err
	}
	target, err := optional("--crs", l.CRS, ParseCRS)
	if err != nil {
		return nil, err
	}
	readsDates := len(l.Where) > 0 || splitsByDate(config.Splits)
	options, err := l.reading(use, target, readsDates)
	if err != nil {
		return nil, err
	}
	askForFields(&options, config)
	f := &Files{kept: kept, loader: l, sources: sources, options: options, target: target, open: make([]*input.File, len(sources))}
	f.warnings = l.idleTimes(use, readsDates)
	crs, err := f.readHeaders()
	if err == nil {
		f.Grid, err = geo.NewGrid(cmp.Or(target.CRS, crs), l.Precision, l.BBox)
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
		if system := cmp.Or(f.destination(file), file.System()); system.Name != "" && f.target.CRS == "" {
			if f.System != "" && system.Name != f.System {
				return "", problem.BadInput("%s is in %s, and %s in %s", systemFrom, f.System, file.Name(), system.Name).
					Hint("add --crs lonlat, which converts each file to longitude and latitude")
			}
			f.System, systemFrom = system.Name, file.Name()
		}
		if file.CRS() == geo.Planar {
			f.projection = cmp.Or(f.projection, file.System())
		}
		// A file without points may be planar only by default. One with points is refused as it is read.
		if crs != geo.LonLat {
			crs, f.crsFrom = file.CRS(), file.Name()
		}
		if i > 0 && !source.once {
			f.release(i)
		}
	}
	if f.target.converts() {
		f.projection = f.target.System
	}
	if f.target.CRS == geo.Planar {
		f.System = f.target.System.Name
	}
	f.Unit = f.projection.Unit()
	return crs, nil
}

// Kept names the columns that each record has as its Values.
func (f *Files) Kept() (names []string) {
	for _, column := range f.kept {
		names = append(names, column.Name)
	}
	return names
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
	if err := file.Select(f.kept...); err != nil {
		return err
	}
	if !f.ignoresIDs {
		file.RequireIDs()
	}
	f.describe(file)
	if err := cmp.Or(f.checkNoisySystem(file), f.plan(file)); err != nil {
		return problem.Wrap(err, "%s", file.Name())
	}
	if file.CRS() != f.Grid.CRS() && !f.target.converts() {
		visit = func(*input.Feature) error {
			return problem.BadInput("this file is read as %s, and %s as %s", file.CRS(), f.crsFrom, f.Grid.CRS()).
				Hint("add --crs lonlat, which converts a file that declares its system, and takes any other for degrees")
		}
	}
	f.inFile, f.axes = sample{}, f.doubtAxes(file)
	before := f.points
	if err := cmp.Or(file.Each(ctx, visit), file.RequirePoints()); err != nil {
		return err
	}
	hasPoints := f.points > before
	if err := cmp.Or(f.checkUndeclared(file, hasPoints), f.axes.verdict(file), f.checkAreas(file), f.addKind(file), f.addClock(file, hasPoints)); err != nil {
		return err
	}
	f.noteConversion(file)
	f.rows += file.Rows()
	f.notes = append(f.notes, file.Notes()...)
	f.warnings = append(f.warnings, file.Warnings()...)
	if column := file.IDColumn(); column != "" && !slices.Contains(f.idColumns, column) {
		f.idColumns = append(f.idColumns, column)
	}
	return nil
}

// addKind takes in what a file that has been read is known to be in.
func (f *Files) addKind(file *input.File) error {
	var kind jobs.Kind
	switch {
	case f.target.converts():
		return nil
	case file.DeclaresProjection() && file.CRS() == geo.Planar:
		kind = jobs.Projected
	case file.Declared().CRS == geo.LonLat && (f.isNoisy || file.FitsDegrees()):
		kind = jobs.Degrees
	}
	f.kind = cmp.Or(f.kind, kind)
	if kind != "" && kind != f.kind {
		return problem.BadInput("%s: one of the files is in degrees, and another declares a projection", file.Name()).
			Hint("give --crs lonlat, which converts each file to longitude and latitude")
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
	if source := f.options.System; source.Name != "" {
		say("system, by --source-crs: " + source.Name)
	}
	if unit := file.System().Unit(); unit != 0 {
		say(fmt.Sprintf("unit: %.9g m", unit))
	}
	say(fmt.Sprintf("grid: steps of %s, %d bits an axis", f.Grid.FormatSteps(1), f.Grid.Bits()))
}

// Each passes every point to use, rounded to the grid, and every zone or shape with its Outline.
// Rows count on from file to file.
func (f *Files) Each(ctx context.Context, use func(*record.Record) error) error {
	reader := outlineReader{files: f, outlineTallies: outlineTallies{noun: "shape"}}
	if f.options.Use.Zones {
		reader.noun = "zone"
	}
	err := f.read(ctx, func(feature *input.Feature) (err error) {
		feature.Row += f.rows
		if !f.options.Use.TakesWhole(feature) {
			return f.eachVertex(feature, use)
		}
		whole := feature.Record
		whole.IsLaterVertex = false
		if whole.Outline, err = reader.outline(feature); err != nil {
			return err
		}
		f.outlines++
		return use(&whole)
	})
	f.notes = append(f.notes, reader.notes()...)
	f.warnings = append(f.warnings, reader.warnings()...)
	return err
}

func (f *Files) eachVertex(feature *input.Feature, use func(*record.Record) error) (err error) {
	r := &feature.Record
	for i, place := range feature.Vertices {
		r.IsLaterVertex = i > 0
		if place, err = f.convertPlace(place); err == nil {
			r.Point, err = f.snap(place)
		}
		if err != nil && f.isNoisy {
			f.offGrid++
			continue
		}
		if err != nil {
			return err
		}
		if err := use(r); err != nil {
			return err
		}
	}
	return nil
}

func (f *Files) snap(place geo.Place) (geo.Point, error) {
	p, moved, err := f.Grid.Snap(place)
	f.inRun.add(place)
	f.points++
	if moved {
		f.moved++
	}
	return p, err
}

// A Summary is what the user should know about files once they are read.
type Summary struct{ Notes, Warnings []string }

// Summary is that of all that has been read, for no job in particular.
func (f *Files) Summary() Summary {
	return f.summaryFor(jobs.Fineness{Steps: math.Inf(1), Metres: math.Inf(1)})
}

func (f *Files) summaryFor(fineness jobs.Fineness) Summary {
	read := fmt.Sprintf("Read %s.", units.Plural(f.points, "point"))
	switch {
	case f.outlines == 0:
	case f.options.Use.Zones:
		read = fmt.Sprintf("Read %s, with %s on the borders.", units.Plural(f.outlines, "zone"), units.Plural(f.points, "point"))
	default:
		read = fmt.Sprintf("Read %s, counting the vertices of %s.", units.Plural(f.points, "point"), units.Plural(f.outlines, "shape"))
	}
	s := Summary{
		Notes:    slices.Compact(append([]string{read}, f.notes...)),
		Warnings: slices.Concat(f.warnings, f.shiftWarnings(fineness)),
	}
	if f.offGrid > 0 {
		leftOut := fmt.Sprintf("left out %s off the grid, since under --noise stopping would tell the peer", units.Plural(f.offGrid, "point"))
		s.Warnings = append(s.Warnings, problem.Text(leftOut, "to count them next time, agree on a --bbox with room for all that there could be"))
	}
	f.addRounding(&s, fineness)
	return s
}
