package command

import (
	"context"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// addInputFlags declares the flags that say how files become points on the grid.
func addInputFlags(flags *pflag.FlagSet, o *load.Options) {
	addGridFlags(flags, o, "from the file")
	flags.Var(option.Word(&o.SourceCRS, "EPSG:N|FILE.prj"), "source-crs", "the coordinate system that your file is in, whatever it declares")
	flags.StringVar(&o.XColumn, "x-column", "", "`NAME` or number of the column of longitudes or eastings, or of WKT")
	flags.StringVar(&o.YColumn, "y-column", "", "`NAME` or number of the column of latitudes or northings")
	flags.StringVar(&o.IDColumn, "id-column", "", "`NAME` or number of the column that labels each point")
	flags.Var(option.Text(&o.Keep, "COLUMN,...", jobs.ParseNames), "keep", "copy these columns of your file to the end of your rows in the result; they are never sent")
	flags.StringVar(&o.Layer, "layer", "", "`NAME` of a layer, a sheet, an array of JSON records, or a file in an archive")
	flags.Var(option.Text(&o.PairOrder, "latlon|lonlat", load.ParsePairOrder), "pair-order", "the order within one column that holds both numbers")
	flags.Var(option.Checked(&o.Encoding, "NAME", func(name string) (string, error) { return name, charset.Check(name) }), "encoding",
		"the code page of text that is not Unicode, such as windows-1251")
	flags.Var(option.Text(&o.DecimalMark, "point|comma", load.ParseDecimalMark), "decimal-mark",
		"that of the columns which are summed or compared, where a value such as 1,200 leaves it in doubt")
	flags.Var(option.Repeated(option.Func("COLUMN=VALUE", func(text string) error {
		o.Where = append(o.Where, text)
		return nil // it is checked with --time-format, which may come later
	})), "where", "keep only these records; also !=, and <, <=, >, >= for numbers and dates; it may be repeated")
	flags.BoolVar(&o.SkipInvalid, "skip-invalid", false, "skip records with half a place, one off the globe, a placeholder such as 0,0, or a bad time or value")
	flags.BoolVar(&o.AllowPartial, "allow-partial", false, "read a file that shows it is not whole, such as one page of a server's reply")
	flags.BoolVar(&o.KeepPlaceholders, "keep-placeholders", false, "take the likes of 0,0, of -9999,-9999 and of the date 1970-01-01 for real values")
	flags.BoolVar(&o.Wrap, "wrap", false, "an edge of a zone or a line that spans more than 180 degrees takes the short way, as from 177 to -178")
	flags.StringVar(&o.TimeColumn, "time-column", "", "`NAME` or number of the column of times, or DATE,TIME for two")
	flags.StringVar(&o.TimeFormat, "time-format", "", "`FORMAT` of the times, as for strftime: '%d/%m/%Y %H:%M'")
	flags.StringVar(&o.Timezone, "timezone", "", "`ZONE` of times that give none, such as Europe/Paris or +02:00 (default UTC)")
}

// addPeriodFlag declares the one that gives each record a period.
func addPeriodFlag(flags *pflag.FlagSet, o *load.Options) {
	flags.Var(option.Text(&o.Period, "FROM,UNTIL", load.ParsePeriod), "period",
		"the columns that say when each site or zone holds, for --during; a blank end is open, and a bare date lasts its whole day")
}

// addGridFlags declares those that describe the public grid.
func addGridFlags(flags *pflag.FlagSet, o *load.Options, defaultCRS string) {
	option.AddShared(flags, option.Text(&o.CRS, "lonlat|EPSG:N|planar", load.ParseCRS), "crs",
		"convert to degrees or to that projection; planar takes the numbers as they are (default "+defaultCRS+")")
	option.AddShared(flags, option.Checked(&o.Precision, "STEP", parsePrecision), "precision",
		"round points to this step, in the run's units (default 1e-7 for lonlat, 0.01 for planar)")
	option.AddShared(flags, option.Checked(&o.BBox, "W,S,E,N", parseBox), "bbox",
		"a public box around both sides' points; a smaller one makes the run cheaper")
}

func parsePrecision(text string) (float64, error) {
	v, ok := units.ParseNumbers(text, 1)
	if !ok || v[0] <= 0 {
		return 0, problem.BadInput("not a number above zero").
			Hint("give the grid's step in the file's units, as in 0.01")
	}
	return v[0], nil
}

func parseBox(text string) (*geo.Box, error) {
	v, ok := units.ParseNumbers(text, 4)
	if !ok {
		return nil, problem.BadInput("not four numbers").
			Hint("give the west, south, east and north edges, as in 3,50.5,7.5,54")
	}
	return &geo.Box{Min: geo.Place{X: v[0], Y: v[1]}, Max: geo.Place{X: v[2], Y: v[3]}}, nil
}

// newLoader returns one that logs how it reads each file.
func newLoader(ctx context.Context, o load.Options, level zerolog.Level) load.Loader {
	return load.Loader{Options: o, Describe: func(line string) { zerolog.Ctx(ctx).WithLevel(level).Msg(line) }}
}

// summarise logs what the user should know about files that were read.
func summarise(ctx context.Context, s load.Summary) {
	inform(ctx, s.Notes)
	warn(ctx, s.Warnings)
}
