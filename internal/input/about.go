package input

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// CRS returns the meaning of the file's coordinates. It is [geo.Planar] if
// neither the options nor the file say; see [File.Each].
func (f *File) CRS() geo.CRS { return f.crs }

// System names the coordinate system that the file declares, in the same way
// for every format, or is empty. Column names declare none, and nor does a file
// whose word the options overrule. An explicit [geo.Planar] overrules every
// system, so that two files which spell one projection differently can meet.
func (f *File) System() string {
	if f.options.CRS == geo.Planar || f.otherDatum() {
		return ""
	}
	if s := f.reader.About().System; s.CRS == "" || s.CRS == f.crs {
		return s.Name
	}
	return ""
}

// Unit returns the metres in one unit of a planar file, or 0 if the file does not
// declare its unit. An explicit [geo.Planar] does not overrule it.
func (f *File) Unit() float64 {
	if f.crs != geo.Planar {
		return 0
	}
	return f.reader.About().System.Unit()
}

// otherDatum reports whether the options take degrees of another datum for those of WGS 84.
func (f *File) otherDatum() bool {
	s := f.reader.About().System
	return f.options.CRS == geo.LonLat && s.CRS == geo.LonLat && s.Name != "" && s.Name != srs.WGS84.Name
}

// Name returns the file's, safe to print.
func (f *File) Name() string { return f.name }

// Description says how the file is read: its format, its columns and its CRS.
func (f *File) Description() []Fact {
	var encoding []Fact
	if wide := f.decoding.Wide; wide != "" {
		encoding = []Fact{{Name: "encoding", Value: wide}}
	}
	var times []Fact
	if f.times != nil {
		times = []Fact{f.times.Fact()}
	}
	return slices.Concat(f.archives.Facts, encoding, f.reader.About().Facts, times, []Fact{{Name: "crs", Value: string(f.crs)}})
}

// Columns returns the names that [File.Select] takes, as the file has them, so they
// are not safe to print. In GeoJSON, GPX and KML each record names its own: these
// are the names of the first that has any, and later ones can be selected too.
func (f *File) Columns() []string { return slices.Clone(f.reader.About().Columns) }

// IDColumn returns the column that the ids come from, quoted and safe to print, and
// whether it was guessed and not named by [Options.IDColumn]. The name is empty if
// there are no ids. Ask after [File.Each]: in GeoJSON, GPX and KML the first record
// that has an id may come late.
func (f *File) IDColumn() (name string, guessed bool) {
	if name = f.reader.About().IDColumn; name == "" {
		return "", false
	}
	return fault.Quote(name), f.options.IDColumn == ""
}
