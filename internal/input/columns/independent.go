package columns

import (
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A reading is all that decides which place a sound record has.
type reading struct {
	x, y      axis             // of a pair
	column    int              // the first of the place
	order     source.PairOrder // of two numbers in one column
	isDegrees bool
}

func (s *survey) readingOf(p place) reading {
	r := reading{column: p.main()[0], isDegrees: s.CRS == geo.LonLat || inDegrees(p)}
	switch p := p.(type) {
	case *pair:
		r.x, r.y = p.x.withoutChecks(), p.y.withoutChecks()
	case *joined:
		r.order = p.order
	}
	return r
}

// withoutChecks returns a less what only refuses records.
func (a *axis) withoutChecks() axis {
	bare := *a
	bare.needsSide, bare.watched, bare.errWatched = false, none, nil
	return bare
}

// checkIndependent refuses, under [source.Options.Independent], a place that the header and the
// options alone would read in another way. So the sample can stop a run, but cannot change it.
func (s *survey) checkIndependent(chosen place) error {
	if !s.Independent {
		return nil
	}
	names := *s
	names.sample = nil
	named, _, _ := names.choose() // the sample may well lift a doubt, if it leaves the reading the same
	if named != nil && s.readingOf(named) == s.readingOf(chosen) {
		return nil
	}
	return fault.RecordsDecide("how to read the places in "+s.columnsOf(chosen)).
		Hint("give %s, and --crs or --source-crs; for two numbers in one column, give --pair-order; "+
			"name any parts of an angle like lat_min, lat_ddmm, NS and EW, and rename a column that is not what its name says", s.flagsFor(chosen))
}
