package input

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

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
