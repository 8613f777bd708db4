package command

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/rs/zerolog"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An opener opens a file of points, wherever it is kept.
type opener struct {
	open func(input.Options) (*input.File, error)
	// once is set for a pipe, which cannot be opened again.
	once bool
}

// filesAt returns the openers of paths, in which "-" is standard input.
func filesAt(paths ...string) (openers []opener, err error) {
	seen := map[string]bool{}
	for _, path := range paths {
		if seen[filepath.Clean(path)] {
			return nil, problem.BadInput("%s is given twice", path).
				Hint("name each file once, or its points would count double")
		}
		seen[filepath.Clean(path)] = true
		info, err := os.Stat(path)
		openers = append(openers, opener{
			open: func(o input.Options) (*input.File, error) { return input.Open(path, os.Stdin, o) },
			once: path == "-" || err != nil || !info.Mode().IsRegular(),
		})
	}
	return openers, nil
}

// sideFiles are the files that make one side's data, and the grid that their points go on.
type sideFiles struct {
	openers []opener
	options input.Options
	// files holds the first and any pipes. The others are open only while they are read.
	files []*input.File

	grid    geo.Grid
	crsFrom string // the file that gave the grid its CRS
	// system is the one that the files declare, and unit the metres in its unit, if known.
	system string
	unit   float64

	level zerolog.Level // at which to describe a file
	// notes and warnings wait until all is read. guessedIDs are the id columns that nobody named.
	notes, warnings, guessedIDs []string
	rows, zones                 int
	points, moved               int // read so far, and of those, moved by rounding
}

// open reads the header of each file, and makes their grid.
func (f *inputFlags) open(openers []opener, use input.Use, level zerolog.Level) (_ *sideFiles, err error) {
	in := &sideFiles{openers: openers, options: f.options(use), files: make([]*input.File, len(openers)), level: level}
	defer func() {
		if err != nil {
			in.close()
		}
	}()
	if !use.Times {
		in.warnings = f.idleTimeFlags()
	}
	var crs geo.CRS
	var systemFrom string
	for i, o := range openers {
		file, err := o.open(in.options)
		if err != nil {
			return nil, err
		}
		in.files[i] = file
		if system := file.System(); system != "" {
			if in.system != "" && system != in.system {
				return nil, problem.BadInput("%s is in %s, and %s in %s", systemFrom, in.system, file.Name(), system).
					Hint("reproject them to one system, in QGIS or with ogr2ogr -t_srs")
			}
			in.system, systemFrom = system, file.Name()
		}
		// A file without points may be planar only by default. One with points is refused as it is read.
		if in.unit = cmp.Or(in.unit, file.Unit()); crs != geo.LonLat {
			crs, in.crsFrom = file.CRS(), file.Name()
		}
		if i > 0 && !o.once {
			in.files[i] = nil
			_ = file.Close() // it was only read
		}
	}
	in.grid, err = f.grid(crs)
	return in, err
}

// close releases the files, which were only read and so have nothing to lose.
func (in *sideFiles) close() {
	for _, file := range in.files {
		if file != nil {
			_ = file.Close()
		}
	}
}

// read passes each file in turn to use.
func (in *sideFiles) read(ctx context.Context, use func(*input.File) error) (err error) {
	for i, file := range in.files {
		if file == nil {
			if file, err = in.openers[i].open(in.options); err != nil {
				return err
			}
			in.files[i] = file
		}
		in.describe(ctx, file)
		if file.CRS() != in.grid.CRS() {
			err = file.Each(ctx, func(*input.Feature) error {
				return problem.BadInput("this file is read as %s, and %s as %s", file.CRS(), in.crsFrom, in.grid.CRS()).
					Hint("if both are in degrees, add --crs lonlat; otherwise reproject one to the other's system")
			})
		} else {
			err = use(file)
		}
		if err = cmp.Or(err, file.Barren()); err != nil {
			return err
		}
		in.rows += file.Rows()
		in.notes, in.warnings = append(in.notes, file.Notes()...), append(in.warnings, file.Warnings()...)
		if column, guessed := file.IDColumn(); guessed && !slices.Contains(in.guessedIDs, column) {
			in.guessedIDs = append(in.guessedIDs, column)
		}
		in.files[i] = nil
		_ = file.Close() // it was only read
	}
	return nil
}

// describe logs how a file is being read.
func (in *sideFiles) describe(ctx context.Context, file *input.File) {
	log := zerolog.Ctx(ctx)
	if len(in.files) > 1 {
		log.WithLevel(in.level).Msgf("file: %s", file.Name())
	}
	for _, fact := range file.Description() {
		log.WithLevel(in.level).Msgf("%s: %s", fact.Name, fact.Value)
	}
	if unit := file.Unit(); unit != 0 {
		log.WithLevel(in.level).Msgf("unit: %.9g m", unit)
	}
	log.WithLevel(in.level).Msgf("grid: steps of %s, %d bits an axis", in.grid.FormatSteps(1), in.grid.Bits())
}

// each passes every point to use, rounded to the grid. The id is valid only
// during the call, and the Unix time is 0 unless times were asked for.
func (in *sideFiles) each(ctx context.Context, use func(row int, id []byte, p geo.Point, unix int64) error) error {
	visit := func(r *input.Feature) error {
		for _, place := range r.Vertices {
			p, err := in.snap(place)
			if err == nil {
				err = use(in.rows+r.Row, r.ID, p, r.Unix)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	return in.read(ctx, func(file *input.File) error { return file.Each(ctx, visit) })
}

// eachZone is each for a file of polygons.
func (in *sideFiles) eachZone(ctx context.Context, use func(row int, id []byte, rings [][]geo.Point) error) error {
	visit := func(zone *input.Feature) (err error) {
		var rings [][]geo.Point
		for ring := range zone.Rings() {
			points := make([]geo.Point, len(ring.Vertices))
			for i, place := range ring.Vertices {
				if points[i], err = in.snap(place); err != nil {
					return err
				}
			}
			rings = append(rings, points)
		}
		in.zones++
		return use(in.rows+zone.Row, zone.ID, rings)
	}
	return in.read(ctx, func(file *input.File) error { return file.Each(ctx, visit) })
}

func (in *sideFiles) snap(place geo.Place) (geo.Point, error) {
	p, moved, err := in.grid.Snap(place)
	if in.points++; moved {
		in.moved++
	}
	return p, err
}

// summarise logs what the user should know about the files once they are read.
func (in *sideFiles) summarise(ctx context.Context) {
	log := zerolog.Ctx(ctx)
	if in.zones > 0 {
		log.Info().Msgf("Read %s, with %s on the borders.", units.Plural(in.zones, "zone"), units.Plural(in.points, "point"))
	} else {
		log.Info().Msgf("Read %s.", units.Plural(in.points, "point"))
	}
	for _, note := range slices.Compact(in.notes) {
		log.Info().Msg(note)
	}
	warn(ctx, in.warnings)
	if in.moved > 0 {
		log.Warn().Msgf("rounding to the grid moved %s, by at most half a step of %s along each axis\n"+
			"hint: if that matters, give a finer --precision, and a --bbox to make room for it",
			units.Plural(in.moved, "point"), in.grid.FormatSteps(1))
	}
}
