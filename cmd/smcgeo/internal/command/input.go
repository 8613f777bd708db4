package command

import (
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/jobs"
)

// inputFlags say how a file becomes points on the grid.
type inputFlags struct {
	gridFlags
	xColumn, yColumn, idColumn, layer string
	pairOrder                         source.PairOrder
	encoding                          string
	where                             []input.Condition
	skipInvalid                       bool
	time                              input.TimeOptions
}

func (f *inputFlags) register(flags *pflag.FlagSet) {
	f.gridFlags.register(flags, "from the file")
	flags.StringVar(&f.xColumn, "x-column", "", "`NAME` or number of the column of longitudes or eastings, or of WKT")
	flags.StringVar(&f.yColumn, "y-column", "", "`NAME` or number of the column of latitudes or northings")
	flags.StringVar(&f.idColumn, "id-column", "", "`NAME` or number of the column that labels each point")
	flags.StringVar(&f.layer, "layer", "", "`NAME` of a layer, a sheet, an array of JSON records, or a file in an archive")
	flags.Var(option.Choice(&f.pairOrder, source.LatLon, source.LonLat), "pair-order", "the order within one column that holds both numbers")
	flags.Var(option.Checked(&f.encoding, "NAME", func(name string) (string, error) { return name, charset.Check(name) }), "encoding",
		"the code page of text that is not Unicode, such as windows-1251")
	flags.Var(option.Func("COLUMN=VALUE", func(text string) error {
		condition, err := input.ParseCondition(text)
		f.where = append(f.where, condition)
		return err
	}), "where", "keep only these records, or with != the others; it may be repeated")
	flags.BoolVar(&f.skipInvalid, "skip-invalid", false, "skip records with half a place, one off the globe or at exactly 0,0, or a bad time")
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

// options returns those of the reader.
func (f *inputFlags) options(use input.Use) input.Options {
	return input.Options{
		CRS: f.crs, Precision: f.precision,
		XColumn: f.xColumn, YColumn: f.yColumn, IDColumn: f.idColumn,
		PairOrder: f.pairOrder, Encoding: f.encoding, Where: f.where, SkipInvalid: f.skipInvalid,
		Layer: f.layer, Use: use, Rings: use.Zones, Time: f.time,
	}
}
