package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A tally counts the records that deserve one kind of warning.
type tally struct {
	count int
	first string // a position
}

func (t *tally) add(r source.Reader) {
	if t.count++; t.count == 1 {
		t.first = r.Position()
	}
}

func (t *tally) addAt(position string) {
	if t.count++; t.count == 1 {
		t.first = position
	}
}

// phrase returns the likes of "2 records with no place, the first at line 3".
func (t tally) phrase(noun, trait string) string {
	if t.count == 1 {
		return fmt.Sprintf("1 %s %s, at %s", noun, trait, t.first)
	}
	return fmt.Sprintf("%d %ss %s, the first at %s", t.count, noun, trait, t.first)
}

const placeholderHint = "hint: that often stands for a missing place; leave both coordinates blank to skip such a record"

// isNines reports whether v is a usual code for no value: -999, or four or more nines of either sign.
func isNines(v float64) bool {
	return v == -999 || slices.Contains([]float64{1e4, 1e5, 1e6, 1e7, 1e8, 1e9}, math.Abs(v)+1)
}

// Warnings returns what the user should know about the records read so far.
// They hold no coordinates or ids.
func (f *File) Warnings() (warnings []string) {
	warn := func(when bool, text string) {
		if when {
			warnings = append(warnings, f.name+": "+text)
		}
	}
	about := f.reader.About()
	for _, text := range slices.Concat(f.archives.Warnings, about.Warnings) {
		warn(true, text)
	}
	for _, text := range about.System.Warnings() {
		warn(!slices.Contains(about.Warnings, text), text)
	}
	if f.times != nil {
		for _, text := range f.times.Warnings() {
			warn(true, text)
		}
	}
	warn(f.decoding.Guessed && f.foreignID, "the text is not UTF-8, so it was read as Windows-1252\n"+
		"hint: if the ids look wrong, name the code page with --encoding")
	warn(f.decoding.Misfit && !f.decoding.Guessed && f.foreignID, "some of the text is not in its code page\n"+
		"hint: if the ids look wrong, name the right one with --encoding")
	warn(f.options.PairOrder != "" && !about.Ordered && f.passed > 0, "--pair-order is not used, since the places are not two bare numbers\n"+
		"hint: to swap two columns, name them with --x-column and --y-column; a geometry has x or longitude first")
	warn(f.skipped.count > 0, "skipped "+f.skipped.phrase("record", "with no place"))
	warn(f.zeros.count > 0 && (f.crs == geo.LonLat || f.extent.farFromOrigin()),
		"kept "+f.zeros.phrase("point", "of exactly 0,0")+"\n"+placeholderHint)
	warn(f.nines.count > 0, "kept "+f.nines.phrase("point", "with only nines in both coordinates")+"\n"+placeholderHint)
	warn(f.wrapped.count > 0, "subtracted 360 from "+f.wrapped.phrase("longitude", "past 180"))
	warn(f.clamped.count > 0, "took "+f.clamped.phrase("longitude", "a hair past 180")+", for 180 rounded to single precision")
	warn(f.invalid.count > 0, fmt.Sprintf("skipped %s, out of %d", f.invalid.phrase("record", "as invalid"), f.rows))
	warn(f.filter.outliers.count > 0, "used "+f.filter.outliers.phrase("record", "that the column "+visible+" marks as an outlier")+
		"\nhint: to leave such records out, add --where '"+visible+"!="+f.filter.no+"'")
	warn(f.filter.otherCase.count > 0, "--where told apart "+f.filter.otherCase.phrase("value", "that differs from its own only in letter case"))
	warn(f.filter.dropped > 0 && f.passed == 0, "--where left no record\nhint: values must match exactly, in letter case too")
	warn(f.otherDatum(), "--crs lonlat takes these degrees for WGS 84, though the file declares "+about.System.Name+"\n"+
		"hint: datums differ by a metre or two, and old ones by hundreds; where that matters, reproject with ogr2ogr -t_srs EPSG:4326")
	warn(f.options.Use.Distances && about.System.Mercator() != "",
		"the coordinates are "+about.System.Mercator()+", which stretches distances more and more away from the equator\n"+
			"hint: for true distances, both sides should reproject to longitude and latitude")
	warn(f.options.Use.FlatHull && f.crs == geo.LonLat && f.extent.straddles(),
		"the points seem to straddle the antimeridian, so a flat hull goes the long way round the globe\n"+
			"hint: agree on a --center LON,LAT near the points, for the great-circle hull")
	warn(f.options.Use.FlatHull && f.crs == geo.LonLat && f.extent.nears180(),
		"the points come near longitude 180; if the peer's lie across it, a flat hull goes the long way round the globe\n"+
			"hint: agree on a --center LON,LAT near the points, for the great-circle hull")
	warn(f.options.Use.FlatHull && f.crs == geo.LonLat && f.extent.ringsAPole(),
		"the points seem to lie round a pole, which a flat hull and its area leave out\n"+
			"hint: agree on a --center near the points, such as 0,90, for the great-circle hull")
	return warnings
}
