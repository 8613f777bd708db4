package input

import (
	"fmt"
	"math"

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

// phrase returns the likes of "2 records with no place, the first at line 3".
func (t tally) phrase(noun, trait string) string {
	if t.count == 1 {
		return fmt.Sprintf("1 %s %s, at %s", noun, trait, t.first)
	}
	return fmt.Sprintf("%d %ss %s, the first at %s", t.count, noun, trait, t.first)
}

// A span is the range of some numbers.
type span struct{ low, high float64 }

var emptySpan = span{math.Inf(1), math.Inf(-1)}

func (s *span) add(v float64) {
	if v < s.low {
		s.low = v
	}
	if v > s.high {
		s.high = v
	}
}

func (s span) isEmpty() bool { return s.low > s.high }

// An extent is where the points lie, 0,0 apart.
type extent struct {
	x [2]span // of the values below zero, and of the rest
	y span
}

var emptyExtent = extent{[2]span{emptySpan, emptySpan}, emptySpan}

func (e *extent) add(p geo.Place) {
	e.x[1-math.Float64bits(p.X)>>63].add(p.X)
	e.y.add(p.Y)
}

// straddles reports whether the longitudes fit in less than half the globe, but
// only by crossing the antimeridian.
func (e *extent) straddles() bool {
	west, east := e.x[0], e.x[1]
	return !west.isEmpty() && !east.isEmpty() && east.low-west.high > 180
}

// ringsAPole reports whether the points lie near a pole, over a wide range of longitude.
func (e *extent) ringsAPole() bool {
	polar := !e.y.isEmpty() && (e.y.low > 60 || e.y.high < -60)
	return polar && max(e.x[0].high, e.x[1].high)-min(e.x[0].low, e.x[1].low) > 90 && !e.straddles()
}

// farFromOrigin reports whether 0,0 is ten times further from the points than
// they are from each other. In a local plan it is an ordinary place.
func (e *extent) farFromOrigin() bool {
	x := span{min(e.x[0].low, e.x[1].low), max(e.x[0].high, e.x[1].high)}
	gap, size := max(x.low, -x.high, e.y.low, -e.y.high), max(x.high-x.low, e.y.high-e.y.low)
	return !x.isEmpty() && gap > max(10*size, 1000)
}

// Warnings returns what the user should know about the records read so far.
// They hold no coordinates and no text from the file.
func (f *File) Warnings() (warnings []string) {
	warn := func(when bool, text string) {
		if when {
			warnings = append(warnings, f.name+": "+text)
		}
	}
	about := f.reader.About()
	for _, text := range about.Warnings {
		warn(true, text)
	}
	if f.times != nil {
		for _, text := range f.times.Warnings() {
			warn(true, text)
		}
	}
	warn(f.decoding.Guessed && f.foreignID, "the text is not UTF-8, so it was read as Windows-1252\n"+
		"hint: if the ids look wrong, save the file as UTF-8")
	warn(f.skipped.count > 0, "skipped "+f.skipped.phrase("record", "with no place"))
	warn(f.zeros.count > 0 && (f.crs == geo.LonLat || f.extent.farFromOrigin()),
		"kept "+f.zeros.phrase("point", "of exactly 0,0")+"\n"+
			"hint: that often stands for a missing place; leave both coordinates blank to skip such a record")
	warn(f.wrapped.count > 0, "subtracted 360 from "+f.wrapped.phrase("longitude", "past 180"))
	warn(f.options.Use.Distances && about.System.Mercator() != "",
		"the coordinates are "+about.System.Mercator()+", which stretches distances more and more away from the equator\n"+
			"hint: for true distances, both sides should reproject to longitude and latitude")
	warn(f.options.Use.FlatHull && f.crs == geo.LonLat && f.extent.straddles(),
		"the points seem to straddle the antimeridian, so a flat hull goes the long way round the globe\n"+
			"hint: agree on a --center LON,LAT near the points, for the great-circle hull")
	warn(f.options.Use.FlatHull && f.crs == geo.LonLat && f.extent.ringsAPole(),
		"the points seem to lie round a pole, which a flat hull and its area leave out\n"+
			"hint: agree on a --center near the points, such as 0,90, for the great-circle hull")
	return warnings
}
