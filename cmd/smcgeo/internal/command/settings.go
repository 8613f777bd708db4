package command

import (
	"cmp"
	"context"

	"github.com/rs/zerolog"
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// addParameter declares the flag of one of a job's parameters.
func addParameter(flags *pflag.FlagSet, p *jobs.Parameter, config *jobs.Config) {
	value := option.Func(cmp.Or(p.Kind, "bool"), func(text string) error { return p.Set(config, text) })
	if p.Own {
		flags.Var(value, p.Name, p.Usage)
	} else {
		option.AddShared(flags, value, p.Name, p.Usage)
	}
	if p.Kind == "" {
		flags.Lookup(p.Name).NoOptDefVal = "true"
	}
}

// warn logs warnings.
func warn(ctx context.Context, warnings []string) {
	for _, warning := range warnings {
		zerolog.Ctx(ctx).Warn().Msg(warning)
	}
}

// gridFlags describe the public grid that points are rounded to.
type gridFlags struct {
	crs       geo.CRS // zero when the file is to say
	precision float64
	bbox      *geo.Box
}

func (f *gridFlags) register(flags *pflag.FlagSet, defaultCRS string) {
	option.AddShared(flags, option.Choice(&f.crs, geo.LonLat, geo.Planar), "crs",
		"lonlat for degrees, planar for a flat map such as UTM (default "+defaultCRS+")")
	option.AddShared(flags, option.Checked(&f.precision, "STEP", parsePrecision), "precision",
		"round points to this step, in the file's units (default 1e-7 for lonlat, 0.01 for planar)")
	option.AddShared(flags, option.Checked(&f.bbox, "W,S,E,N", parseBox), "bbox",
		"a public box around both sides' points; a smaller one makes the run cheaper")
}

func (f *gridFlags) grid(crs geo.CRS) (geo.Grid, error) {
	return geo.NewGrid(crs, f.precision, f.bbox)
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
