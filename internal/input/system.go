package input

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// CRS returns the meaning of the file's coordinates. It is [geo.Planar] if
// neither the options nor the file say; see [File.Each]. Under [Options.Converted] it
// is settled only by [File.Select].
func (f *File) CRS() geo.CRS { return f.crs }

// Declared returns the system that the options or else the file give, whether or not the
// coordinates are read as in it. Column names give it a CRS at most.
func (f *File) Declared() srs.System { return cmp.Or(f.options.System, f.reader.About().System) }

// System returns the declared system, or the zero one if the coordinates are read as of
// another kind.
func (f *File) System() srs.System {
	if s := f.Declared(); s.CRS == "" || s.CRS == f.crs {
		return s
	}
	return srs.System{}
}

// DeclaresProjection reports whether the file is said to be on a map, even if an explicit
// [geo.Planar] has the readers pass over which.
func (f *File) DeclaresProjection() bool {
	s := f.Declared()
	return s.Name != "" && s.CRS != geo.LonLat || s.Name == "" && f.reader.About().UnreadSystem
}

// RecordsDecideSystem reports whether one record more or less could change the system that
// the file is read in. They may name it, or by their numbers overrule a declared projection.
func (f *File) RecordsDecideSystem() bool {
	isOverruled := f.DeclaresProjection() && f.crs == geo.LonLat
	return f.options.System.Name == "" && (isOverruled || f.reader.About().SystemInRecords)
}

// FitsDegrees reports whether all the places read so far could be degrees. The longitudes
// of zones and shapes may run on past 180 or -180.
func (f *File) FitsDegrees() bool {
	check := srs.CheckDegrees
	if f.hasOutlines {
		check = srs.CheckPolygonDegrees
	}
	least, greatest := f.extent.corners()
	return check(least) == nil && check(greatest) == nil
}

// placesToJudge is how many places show whether a file fits degrees.
const placesToJudge = 1000

// settleCRS chooses between an explicit [geo.LonLat] and a declared projection. Files
// are often given the wrong definition, and few maps have numbers as small as degrees.
// So the first places decide, by a majority.
func (f *File) settleCRS() (err error) {
	if !f.options.Converted || f.crs != geo.LonLat || !f.DeclaresProjection() {
		return nil
	}
	var fit, misfit, records int
	f.reader, err = source.ReadAhead(f.reader, f.options.Parts, &f.copies, func(next *Feature) bool {
		for _, p := range next.Vertices {
			switch {
			case p == geo.Place{}: // often a placeholder
			case srs.FitsDegrees(p):
				fit++
			default:
				misfit++
			}
		}
		records++
		return fit+misfit < placesToJudge && records < 10*placesToJudge
	})
	if misfit >= fit {
		f.crs = geo.Planar
	}
	return err
}
