package input

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A hair is a record that lies just past longitude 180. That is either rounding, or in a
// file of longitudes from 0 to 360 a real place, and only the rest of the file can tell.
type hair struct {
	Feature
	position string
}

// takeOffGlobe takes a record in degrees that has a vertex off the globe as it stands.
func (f *File) takeOffGlobe(next *Feature) error {
	hairs, turns := false, false
	for _, p := range next.Vertices {
		_, wrapped, err := srs.ToGlobe(p)
		if err != nil {
			return fault.AsInvalid(err)
		}
		hairs, turns = hairs || srs.IsHair(p), turns || wrapped && !srs.IsHair(p)
	}
	// A zone cannot wait, since its place in the file matters.
	if hairs && !turns && f.wrapped.count == 0 && !f.options.Use.Zones {
		f.hairs = append(f.hairs, hair{next.Clone(), f.reader.Position()})
		return nil
	}
	if err := f.toGlobe(next, turns || !f.options.Use.Zones, f.reader.Position()); err != nil {
		return err
	}
	return f.pass(next)
}

// passHairs passes on the records that waited for the end of the file.
func (f *File) passHairs() error {
	turns := f.wrapped.count > 0
	for _, h := range f.hairs {
		if err := cmp.Or(f.toGlobe(&h.Feature, turns, h.position), f.pass(&h.Feature)); err != nil {
			return problem.Wrap(err, "%s, %s", f.name, h.position)
		}
	}
	return nil
}

// toGlobe brings the vertices of a record onto the globe. Those a hair past 180 take a
// whole turn if turns is set, and are otherwise 180.
func (f *File) toGlobe(record *Feature, turns bool, position string) error {
	for ring := range record.Rings() {
		past := func(p geo.Place) bool { return p.X > 180 }
		if turns && f.options.Use.Zones && slices.ContainsFunc(ring.Vertices, past) && !every(ring.Vertices, past) {
			return problem.BadInput("a ring runs on past longitude 180").
				Hint("cut the zones there, as ogr2ogr -wrapdateline does")
		}
	}
	for i, p := range record.Vertices {
		if srs.IsHair(p) && (!turns || p.X < 0) {
			p.X = math.Copysign(180, p.X)
			f.clamped.addAt(position)
		}
		var wrapped bool
		if record.Vertices[i], wrapped, _ = srs.ToGlobe(p); wrapped { // it has been checked
			f.wrapped.addAt(position)
		}
	}
	return nil
}

func every(places []geo.Place, is func(geo.Place) bool) bool {
	return !slices.ContainsFunc(places, func(p geo.Place) bool { return !is(p) })
}
