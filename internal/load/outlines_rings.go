package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/overlay"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

type ring = geometry.Ring

// closedRings returns the rings of a feature, each ending with its first vertex, and
// whether the file has them all so.
func closedRings(feature *input.Feature) (rings []ring, wereClosed bool) {
	wereClosed = true
	for r := range feature.Rings() {
		if first := r.Vertices[0]; first != r.Vertices[len(r.Vertices)-1] {
			r.Vertices = append(slices.Clip(r.Vertices), first)
			wereClosed = false
		}
		rings = append(rings, r)
	}
	return rings, wereClosed
}

// groupRings returns the polygons that a zone's rings make, and whether any overlap or
// are repeated. It works in the file's own system, where borders that touch do so exactly.
func groupRings(rings []ring, loose bool, crs geo.CRS) (polygons []polygon, overlap bool, err error) {
	if loose {
		polygons, err = nestRings(rings, crs)
	} else {
		polygons = listedPolygons(rings)
	}
	if err != nil {
		return nil, false, err
	}
	if isRepeated := len(slices.Concat(polygons...)) < len(rings); isRepeated || len(polygons) == 1 {
		return polygons, isRepeated, nil
	}
	areas := make([]*overlay.Area, len(polygons))
	for i, p := range polygons {
		if areas[i], err = areaOf(p, crs); err != nil {
			return nil, false, err
		}
	}
	return polygons, overlay.Overlap(areas), nil
}

// listedPolygons groups rings as their format does.
func listedPolygons(rings []ring) (polygons []polygon) {
	for i, r := range rings {
		if i == 0 || !r.Hole {
			polygons = append(polygons, nil)
		}
		last := len(polygons) - 1
		polygons[last] = append(polygons[last], r.Vertices)
	}
	return polygons
}

// nestRings groups rings by which lie inside which.
func nestRings(rings []ring, crs geo.CRS) (polygons []polygon, err error) {
	loose := make([]overlay.Ring, len(rings))
	for i, r := range rings {
		area, err := areaOf(polygon{r.Vertices}, crs)
		if err != nil {
			return nil, err
		}
		loose[i] = overlay.Ring{Area: area, Anticlockwise: r.Hole}
	}
	for _, members := range overlay.Nest(loose) {
		var p polygon
		for _, i := range members {
			p = append(p, rings[i].Vertices)
		}
		polygons = append(polygons, p)
	}
	return polygons, nil
}

// areaOf puts a polygon where it can be compared with others, whichever side of 180 each began on.
func areaOf(p polygon, crs geo.CRS) (*overlay.Area, error) {
	pieces, err := fit(p, crs)
	return overlay.NewArea(slices.Concat(pieces...)), err
}
