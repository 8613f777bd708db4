package load

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/antimeridian"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// eachZone is Each for files of polygons.
func (f *Files) eachZone(ctx context.Context, use func(*record.Record) error) error {
	reader := zoneReader{files: f}
	err := f.read(ctx, func(feature *input.Feature) error {
		reader.file = f.beingRead()
		parts, err := reader.parts(feature)
		if err != nil {
			return err
		}
		zone := feature.Record
		zone.Outline = &record.Outline{Polygons: parts}
		zone.Row += f.rows
		f.zones++
		return use(&zone)
	})
	f.notes = append(f.notes, reader.notes()...)
	f.warnings = append(f.warnings, reader.warnings()...)
	return err
}

// beingRead returns the file whose records are being visited. Those before it are closed.
func (f *Files) beingRead() *input.File {
	return f.open[slices.IndexFunc(f.open, func(file *input.File) bool { return file != nil })]
}

// A polygon holds the places on its rings, and those inside an odd number of them.
type polygon = [][]geo.Place

// A zoneReader puts the polygons of records on the grid.
type zoneReader struct {
	files *Files
	file  *input.File
	zoneTallies
}

// parts returns the polygons whose union is the feature's zone. They have no more vertices
// than the feature, unless they are converted or cut.
func (r *zoneReader) parts(feature *input.Feature) (parts [][][]geo.Point, err error) {
	if feature.Mixed {
		r.mixed.add(r.file)
	}
	rings, wereClosed := closedRings(feature)
	if r.file.CRS() == geo.LonLat {
		if err := r.resolveLongEdges(feature, rings); err != nil {
			return nil, err
		}
	}
	polygons, overlap, err := groupRings(rings, feature.LooseRings, r.file.CRS())
	if err != nil {
		return nil, err
	}
	if overlap {
		r.united.add(r.file)
	}
	if polygons, err = r.toGridSystem(polygons); err != nil {
		return nil, err
	}
	for _, p := range polygons {
		part, err := r.snap(p, wereClosed)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// resolveLongEdges makes the longitudes of rings in degrees continuous, as --wrap says.
// Without that flag a long edge is refused, since it could go either way round.
func (r *zoneReader) resolveLongEdges(feature *input.Feature, rings []ring) error {
	runsPast180 := slices.ContainsFunc(feature.Vertices, func(p geo.Place) bool { return p.X < -180 || p.X > 180 })
	hasLongEdge := slices.ContainsFunc(rings, func(each ring) bool { return antimeridian.HasLongEdge(each.Vertices) })
	if runsPast180 {
		r.past180.add(r.file)
	}
	switch {
	case !hasLongEdge:
	case r.files.loader.Wrap:
		r.wrapped.add(r.file)
		for i := range rings {
			rings[i].Vertices = antimeridian.Unwrap(rings[i].Vertices)
		}
	default:
		return problem.BadInput("the zone has an edge that spans more than 180 degrees of longitude").
			Hint("add --wrap if such an edge should take the short way round the globe; if it should take the long way, give it a vertex in the middle")
	}
	return nil
}

// snap rounds a polygon to the grid. Closing vertices count against --pad, so they are kept
// only if the file has them.
func (r *zoneReader) snap(p polygon, keepClosing bool) (rings [][]geo.Point, err error) {
	for _, places := range p {
		if last := len(places) - 1; !keepClosing && last > 0 && places[last] == places[0] {
			places = places[:last]
		}
		points := make([]geo.Point, len(places))
		for i, place := range places {
			if points[i], err = r.files.snap(place); err != nil {
				return nil, err
			}
		}
		rings = append(rings, points)
	}
	return rings, nil
}
