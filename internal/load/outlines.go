package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/antimeridian"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// beingRead returns the file whose records are being visited. Those before it are closed.
func (f *Files) beingRead() *input.File {
	return f.open[slices.IndexFunc(f.open, func(file *input.File) bool { return file != nil })]
}

// A polygon holds the places on its rings, and those inside an odd number of them.
type polygon = [][]geo.Place

// An outlineReader puts the lines and polygons of records on the grid.
type outlineReader struct {
	files *Files
	file  *input.File
	outlineTallies
}

// outline returns that of a zone or a shape. It has no more vertices than the feature, unless it is
// converted or cut.
func (r *outlineReader) outline(feature *input.Feature) (_ *record.Outline, err error) {
	r.file = r.files.beingRead()
	if feature.Mixed && r.files.options.Use.Zones {
		r.mixed.add(r.file)
	}
	rings, wereClosed := closedRings(feature)
	paths := feature.Paths()
	if r.file.CRS() == geo.LonLat {
		if err := r.resolveLongEdges(feature, rings, paths); err != nil {
			return nil, err
		}
	}
	var outline record.Outline
	if outline.Polygons, err = r.polygons(rings, feature.LooseRings, wereClosed); err != nil {
		return nil, err
	}
	outline.Paths, err = r.paths(paths)
	return &outline, err
}

// paths converts some, cuts them at longitude 180, and rounds them to the grid.
func (r *outlineReader) paths(paths [][]geo.Place) ([][]geo.Point, error) {
	var pieces [][]geo.Place
	for _, path := range paths {
		converted, err := r.files.convertLine(path, false)
		switch {
		case err != nil:
			return nil, err
		case r.files.Grid.CRS() == geo.LonLat:
			pieces = append(pieces, antimeridian.CutLine(converted)...)
		default:
			pieces = append(pieces, converted)
		}
	}
	return r.snap(pieces, true)
}

// polygons returns those whose union is the area of some rings.
func (r *outlineReader) polygons(rings []ring, areLoose, wereClosed bool) (parts [][][]geo.Point, _ error) {
	if len(rings) == 0 {
		return nil, nil
	}
	polygons, overlap, err := groupRings(rings, areLoose, r.file.CRS())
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

// resolveLongEdges makes the longitudes of rings and paths in degrees continuous, as --wrap says.
// Without that flag a long edge is refused, since it could go either way round.
func (r *outlineReader) resolveLongEdges(feature *input.Feature, rings []ring, paths [][]geo.Place) error {
	runsPast180 := slices.ContainsFunc(feature.Vertices, func(p geo.Place) bool { return p.X < -180 || p.X > 180 })
	hasLongEdge := slices.ContainsFunc(rings, func(each ring) bool { return antimeridian.HasLongEdge(each.Vertices) })
	hasLongEdge = hasLongEdge || slices.ContainsFunc(paths, antimeridian.Jumps)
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
		for i := range paths {
			paths[i] = antimeridian.UnwrapLine(paths[i])
		}
	default:
		return problem.BadInput("the %s has an edge that spans more than 180 degrees of longitude", r.noun).
			Hint("add --wrap if such an edge should take the short way round the globe; if it should take the long way, give it a vertex in the middle")
	}
	return nil
}

// snap rounds rings or paths to the grid. The closing vertex of a ring counts against --pad, so it
// is kept only if the file has it.
func (r *outlineReader) snap(paths [][]geo.Place, keepClosing bool) (snapped [][]geo.Point, err error) {
	for _, places := range paths {
		if last := len(places) - 1; !keepClosing && last > 0 && places[last] == places[0] {
			places = places[:last]
		}
		points := make([]geo.Point, len(places))
		for i, place := range places {
			if points[i], err = r.files.snap(place); err != nil {
				return nil, err
			}
		}
		snapped = append(snapped, points)
	}
	return snapped, nil
}
