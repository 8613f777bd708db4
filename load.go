package smcgeo

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/load"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// LoadOptions say how [Load] turns files into points on a grid. Each field is the
// command's flag of that name, and the zero value leaves everything to the files.
type LoadOptions = load.Options

// Load returns a prepared Party with the records of some files, which may be of any
// format that the command reads. The files and the options give config its Grid, System
// and Unit.
//
// Show the Party's Warnings, which include those about the files, and its Disclosure,
// before it meets the peer.
func Load(ctx context.Context, config Config, options LoadOptions, paths ...string) (*Party, error) {
	if config.Grid != (geo.Grid{}) || config.System != "" || config.Unit != 0 {
		return nil, problem.BadInput("the Config has a Grid, a System or a Unit, which Load takes from the files").
			Hint("leave them out; the options' CRS, Precision and BBox shape the grid")
	}
	sources, err := load.Paths(paths...)
	if err != nil {
		return nil, err
	}
	loaded, err := load.Loader{Options: options}.Party(ctx, config, sources)
	if err != nil {
		return nil, err
	}
	jobs.AddWarnings(loaded.Party, loaded.Warnings)
	if err := loaded.Party.Prepare(ctx); err != nil {
		return nil, err
	}
	return loaded.Party, nil
}
