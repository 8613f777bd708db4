package input

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/geometry/antimeridian"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A deferredRecord lies just past longitude 180. That is either rounding, or in a file of
// longitudes from 0 to 360 a real place, and only the rest of the file can tell.
type deferredRecord struct {
	Feature
	position string
}

// takeOffGlobe takes a record in degrees that has a vertex off the globe as it stands.
func (f *File) takeOffGlobe(next *Feature) error {
	check, isWhole := srs.CheckDegrees, f.options.Use.TakesWhole(next)
	if isWhole || next.Kind == geometry.Polygon {
		check = srs.CheckPolygonDegrees
	}
	for i, p := range next.Vertices {
		if err := check(p); err != nil {
			return fault.AsInvalid(err)
		}
		next.Vertices[i] = srs.Trim(p)
	}

	position := f.reader.Position()
	runsTo360 := f.othersRunTo360() || slices.ContainsFunc(next.Vertices, isWellPast180)
	switch {
	case isWhole:
		// Its other longitudes stay as written, because they say which way its edges run.
		f.clampTo180(next, false, position)
	case !runsTo360 && slices.ContainsFunc(next.Vertices, srs.IsJustPast180):
		f.deferred = append(f.deferred, deferredRecord{next.Clone(), position})
		return nil
	default:
		f.toGlobe(next, runsTo360, position)
	}
	return f.pass(next)
}

// othersRunTo360 reports whether the records so far show that, and may speak for another.
func (f *File) othersRunTo360() bool { return f.wrapped.count > 0 && !f.options.Independent }

func isWellPast180(p geo.Place) bool { return p.X > 180 && !srs.IsJustPast180(p) }

// passDeferred passes on the records that waited for the end of the file.
func (f *File) passDeferred() error {
	runsTo360 := f.othersRunTo360()
	for _, record := range f.deferred {
		f.toGlobe(&record.Feature, runsTo360, record.position)
		if err := f.pass(&record.Feature); err != nil {
			return problem.Wrap(err, "%s, %s", f.name, record.position)
		}
	}
	return nil
}

// toGlobe brings the longitudes of a record between -180 and 180.
func (f *File) toGlobe(record *Feature, runsTo360 bool, position string) {
	f.clampTo180(record, runsTo360, position)
	for i, p := range record.Vertices {
		switch {
		case p.X > 180:
			record.Vertices[i] = antimeridian.Shift(p, -1)
			f.wrapped.addAt(position)
		case p.X < -180:
			record.Vertices[i] = antimeridian.Shift(p, 1)
			f.wrappedWest.addAt(position)
		}
	}
}

// clampTo180 takes the longitudes just past 180 or -180 for that meridian. In a file that
// runs to 360, those just past 180 are real places, and stay.
func (f *File) clampTo180(record *Feature, runsTo360 bool, position string) {
	for i, p := range record.Vertices {
		isReal := runsTo360 && p.X > 0
		if srs.IsJustPast180(p) && !isReal {
			record.Vertices[i].X = math.Copysign(180, p.X)
			f.clamped.addAt(position)
		}
	}
}

// Position says where the record that was read last is, such as "line 12".
func (f *File) Position() string { return f.reader.Position() }
