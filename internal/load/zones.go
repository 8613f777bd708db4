package load

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// eachZone is Each for files of polygons.
func (f *Files) eachZone(ctx context.Context, use func(*record.Zone) error) error {
	return f.read(ctx, func(feature *input.Feature) (err error) {
		zone := record.Zone{Record: feature.Record}
		zone.Row += f.rows
		for ring := range feature.Rings() {
			points := make([]geo.Point, len(ring.Vertices))
			for i, place := range ring.Vertices {
				if points[i], err = f.snap(place); err != nil {
					return err
				}
			}
			zone.Rings = append(zone.Rings, points)
		}
		f.zones++
		return use(&zone)
	})
}
