package input

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/units"
)

// Name returns the file's, safe to print.
func (f *File) Name() string { return f.name }

// Description says how the file is read: its format, its columns and its CRS.
func (f *File) Description() []Fact {
	var times []Fact
	if f.times != nil {
		times = []Fact{f.times.Fact()}
	}
	return slices.Concat(f.archives.Facts, f.reader.About().Facts, times, []Fact{{Name: "crs", Value: string(f.crs)}})
}

// Columns returns the names that [File.Select] takes, as the file has them, so they
// are not safe to print. In GeoJSON, GPX and KML each record names its own: these
// are the names of the first that has any, and later ones can be selected too.
func (f *File) Columns() []string { return slices.Clone(f.reader.About().Columns) }

// IDColumn returns the column that the ids come from, which is not safe to print. It is
// empty if there are no ids. Ask after [File.Each]: in GeoJSON, GPX and KML the first
// record that has an id may come late.
func (f *File) IDColumn() string { return f.reader.About().IDColumn }

// TimesStateZone reports whether the times of a file that has been read are true moments, and
// not readings of an unknown clock. Their zone may come from their values, their format, their
// heading or the options. A file in which only some state one is refused.
func (f *File) TimesStateZone() bool { return f.times != nil && f.times.StatesZone() }

// Notes returns what was assumed in reading the records so far, such as the zone
// of their times. Each is a sentence, and holds no text from the file.
func (f *File) Notes() (notes []string) {
	if f.times != nil {
		notes = f.times.Notes()
	}
	if len(f.options.Where) > 0 {
		notes = append(notes, fmt.Sprintf("--where left out %s of %s.", units.Count(f.filter.dropped), units.Plural(f.rows, "record")))
	}
	return notes
}
