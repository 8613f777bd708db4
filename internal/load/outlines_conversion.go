package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/antimeridian"
	"github.com/smcgeo/smcgeo/internal/geometry/overlay"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// toGridSystem converts polygons, and fits them between -180 and 180 if the grid is in degrees.
func (r *outlineReader) toGridSystem(polygons []polygon) (fitted []polygon, err error) {
	crs := r.files.Grid.CRS()
	circlesPole := false
	for _, original := range polygons {
		converted, err := r.files.convertPolygon(original)
		if err != nil {
			return nil, err
		}
		if crs == geo.LonLat && slices.ContainsFunc(converted, antimeridian.CirclesGlobe) {
			circlesPole = true
		}
		pieces, err := r.fitConverted(original, converted)
		if err != nil {
			return nil, err
		}
		fitted = append(fitted, pieces...)
	}
	if circlesPole {
		r.polar.add(r.file)
	}
	return fitted, nil
}

// convertPolygon is convertLine for closed rings. In degrees, going in or coming out, a ring is as
// package antimeridian has it: if it circles a pole it ends 360 degrees from where it began.
func (f *Files) convertPolygon(p polygon) (converted polygon, err error) {
	converted = make(polygon, len(p))
	for i, ring := range p {
		// An edge back to its first longitude would take such a ring round the pole again.
		if converted[i], err = f.convertLine(ring, !antimeridian.CirclesGlobe(ring)); err != nil {
			return nil, err
		}
	}
	return converted, nil
}

// convertLine is convertPlace for a line, whose edges stay straight in its file's coordinates. In
// degrees, its longitudes are continuous.
func (f *Files) convertLine(line []geo.Place, closed bool) ([]geo.Place, error) {
	for _, place := range line {
		f.observe(place)
	}
	if f.converter == nil {
		return line, nil
	}
	return f.converter.Line(nil, line, closed)
}

// fitConverted is fit for a polygon that may have been converted. That moves its border, but
// does not say which side is the inside. On the globe, a wide polygon may come out as the wrong one.
func (r *outlineReader) fitConverted(original, converted polygon) ([]polygon, error) {
	from, to := r.file.CRS(), r.files.Grid.CRS()
	pieces, err := fit(converted, to)
	if err != nil || r.files.converter == nil {
		return pieces, err
	}
	if !isWide(original, from) && !isWide(converted, to) {
		return pieces, nil
	}
	meant, err := areaOf(original, from)
	if err != nil {
		return nil, err
	}
	if r.holdsTheSame(meant, pieces) {
		return pieces, nil
	}
	if to == geo.LonLat {
		outside, err := antimeridian.CutOutside(converted)
		if err == nil && r.holdsTheSame(meant, outside) {
			return outside, nil
		}
	}
	return nil, problem.BadInput("the %s holds a part of the globe that cannot be converted to %s", r.noun, r.files.converter.To().Name).
		Hint("have both sides give --crs lonlat, or clip the %s to the region that you study", r.noun)
}

func isWide(p polygon, crs geo.CRS) bool {
	return crs == geo.LonLat && slices.ContainsFunc(p, antimeridian.SpansHalfGlobe)
}

// holdsTheSame compares an area in the file's system with pieces in the run's, at some places.
func (r *outlineReader) holdsTheSame(meant *overlay.Area, pieces []polygon) bool {
	got := overlay.NewArea(slices.Concat(pieces...))
	for place, isHeld := range meant.Samples() {
		image, err := r.files.converter.Point(place)
		if err == nil && got.Holds(image) != isHeld {
			return false
		}
	}
	return true
}

// fit cuts a polygon in degrees at longitude 180. On a flat map there is nothing to do.
func fit(p polygon, crs geo.CRS) ([]polygon, error) {
	if crs != geo.LonLat {
		return []polygon{p}, nil
	}
	return antimeridian.Cut(p)
}
