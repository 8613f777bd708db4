package command

import (
	"context"
	"os"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/jobs"
)

// inputFlags say how a file becomes points on the grid.
type inputFlags struct {
	gridFlags
	xColumn, yColumn, idColumn, layer string
	pairOrder                         source.PairOrder
	encoding                          string
	time                              input.TimeOptions
}

func (f *inputFlags) register(flags *pflag.FlagSet) {
	f.gridFlags.register(flags, "from the file")
	flags.StringVar(&f.xColumn, "x-column", "", "`NAME` or number of the column of longitudes or eastings, or of WKT")
	flags.StringVar(&f.yColumn, "y-column", "", "`NAME` or number of the column of latitudes or northings")
	flags.StringVar(&f.idColumn, "id-column", "", "`NAME` or number of the column that labels each point")
	flags.StringVar(&f.layer, "layer", "", "`NAME` of a layer, a sheet, an array of JSON records, or a file in an archive")
	flags.Var(option.Choice(&f.pairOrder, source.LatLon, source.LonLat), "pair-order", "the order within one column that holds both numbers")
	flags.StringVar(&f.encoding, "encoding", "", "`NAME` of the code page of text that is not Unicode, such as windows-1251")
	flags.StringVar(&f.time.Column, "time-column", "", "`NAME` or number of the column of times, or DATE,TIME for two")
	flags.StringVar(&f.time.Format, "time-format", "", "`FORMAT` of the times, as for strftime: '%d/%m/%Y %H:%M'")
	flags.StringVar(&f.time.Zone, "timezone", "", "`ZONE` of times that give none, such as Europe/Paris or +02:00 (default UTC)")
}

// idleTimeFlags returns a warning for each flag about times that was given, for
// when none are read.
func (f *inputFlags) idleTimeFlags() (warnings []string) {
	for _, flag := range []struct{ name, value string }{
		{"--time-column", f.time.Column}, {"--time-format", f.time.Format}, {"--timezone", f.time.Zone},
	} {
		if flag.value != "" {
			warnings = append(warnings, flag.name+" makes no difference, since no times are read\nhint: within --time and inspect --times read them")
		}
	}
	return warnings
}

// An opener opens a file of points, wherever it is kept.
type opener func(input.Options) (*input.File, error)

// fileAt opens path, or standard input for "-".
func fileAt(path string) opener {
	return func(options input.Options) (*input.File, error) {
		return input.Open(path, os.Stdin, options)
	}
}

// An openFile is an open file of points and the grid that they go on.
type openFile struct {
	file *input.File
	grid geo.Grid
	idle []string // warnings of flags that make no difference

	zones         int
	points, moved int // read so far, and of those, moved by rounding
}

// useOf says what a party does with its file.
func useOf(config jobs.Config) input.Use {
	needs := config.Needs()
	use := input.Use{
		Distances: needs.Distances, FlatHull: needs.FlatHull, Times: needs.Times, Window: needs.Window,
		Zones: needs.Zones, PeerZones: needs.PeerZones,
	}
	if !needs.Vertices && !needs.Zones {
		use.PointsOnly = string(config.Job)
	}
	return use
}

// open opens a file, and makes its grid.
func (f *inputFlags) open(open opener, use input.Use) (*openFile, error) {
	file, err := open(input.Options{
		CRS: f.crs, Precision: f.precision,
		XColumn: f.xColumn, YColumn: f.yColumn, IDColumn: f.idColumn,
		PairOrder: f.pairOrder, Encoding: f.encoding,
		Layer: f.layer, Use: use, Rings: use.Zones, Time: f.time,
	})
	if err != nil {
		return nil, err
	}
	in := &openFile{file: file}
	if !use.Times {
		in.idle = f.idleTimeFlags()
	}
	if in.grid, err = f.grid(file.CRS()); err != nil {
		in.close()
		return nil, err
	}
	return in, nil
}

// close releases the file, which was only read and so has nothing to lose.
func (in *openFile) close() { _ = in.file.Close() }

// system names the coordinate system that the file declares. It is empty if
// there is none, or with --crs planar.
func (in *openFile) system() string { return in.file.System() }

// unit returns the metres in one unit of a planar file, or 0 if it declares none.
func (in *openFile) unit() float64 { return in.file.Unit() }

// describe logs how the file is being read.
func (in *openFile) describe(ctx context.Context, level zerolog.Level) {
	log := zerolog.Ctx(ctx)
	for _, fact := range in.file.Description() {
		log.WithLevel(level).Msgf("%s: %s", fact.Name, fact.Value)
	}
	if unit := in.unit(); unit != 0 {
		log.WithLevel(level).Msgf("unit: %.9g m", unit)
	}
	log.WithLevel(level).Msgf("grid: steps of %s, %d bits an axis", in.grid.FormatSteps(1), in.grid.Bits())
}

// each passes every point to use, rounded to the grid. The id is valid only
// during the call, and the Unix time is 0 unless times were asked for.
func (in *openFile) each(ctx context.Context, use func(row int, id []byte, p geo.Point, unix int64) error) error {
	return in.file.Each(ctx, func(r input.Record) error {
		p, err := in.snap(r.Place)
		if err != nil {
			return err
		}
		return use(r.Row, r.ID, p, r.Unix)
	})
}

// eachZone is each for a file of polygons.
func (in *openFile) eachZone(ctx context.Context, use func(row int, id []byte, rings [][]geo.Point) error) error {
	return in.file.EachFeature(ctx, func(zone *input.Feature) (err error) {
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
		return use(zone.Row, zone.ID, rings)
	})
}

func (in *openFile) snap(place geo.Place) (geo.Point, error) {
	p, moved, err := in.grid.Snap(place)
	if in.points++; moved {
		in.moved++
	}
	return p, err
}

// summarise logs what the user should know about a file that has been read.
func (in *openFile) summarise(ctx context.Context) {
	log := zerolog.Ctx(ctx)
	if in.zones > 0 {
		log.Info().Msgf("Read %s, with %s on the borders.", units.Plural(in.zones, "zone"), units.Plural(in.points, "point"))
	} else {
		log.Info().Msgf("Read %s.", units.Plural(in.points, "point"))
	}
	for _, note := range in.file.Notes() {
		log.Info().Msg(note)
	}
	warn(ctx, in.idle)
	for _, warning := range in.file.Warnings() {
		log.Warn().Msg(warning)
	}
	if in.moved > 0 {
		log.Warn().Msgf("rounding to the grid moved %s, by at most half a step of %s along each axis\n"+
			"hint: if that matters, give a finer --precision, and a --bbox to make room for it",
			units.Plural(in.moved, "point"), in.grid.FormatSteps(1))
	}
}
