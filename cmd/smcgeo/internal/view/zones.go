package view

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func placesOfPaths(grid geo.Grid, paths [][]geo.Point) [][]geo.Place {
	places := make([][]geo.Place, len(paths))
	for i, path := range paths {
		for _, p := range path {
			places[i] = append(places[i], grid.Place(p))
		}
	}
	return places
}

func placesOfParts(grid geo.Grid, parts [][][]geo.Point) (places [][][]geo.Place) {
	for _, rings := range parts {
		places = append(places, placesOfPaths(grid, rings))
	}
	return places
}

func areaGeometry(grid geo.Grid, parts [][][]geo.Point) report.Geometry {
	var polygons [][][]report.Position
	for _, polygon := range plane.Nest(parts...) {
		rings := make([][]report.Position, len(polygon))
		for i, ring := range polygon {
			rings[i] = positionsOf(grid, ring)
		}
		polygons = append(polygons, rings)
	}
	return report.PolygonsWithHoles(polygons...)
}

// zonesPicture draws a side's zones, which have no counts.
func (s scene) zonesPicture() svgmap.Map {
	layer := svgmap.Zones{Legend: svgmap.CountLegend{Uncounted: s.own + "’s zone"}}
	for _, zone := range s.result.Zones {
		layer.Each = append(layer.Each, svgmap.Zone{Parts: placesOfParts(s.Grid, zone.Polygons), Total: svgmap.Total{Name: zone.ID}})
	}
	zones := s.own + "’s " + units.Plural(len(layer.Each), "zone")
	m := svgmap.Map{Title: s.peer + "’s points by zone", Subtitle: fmt.Sprintf("%s has no point in %s.", s.peer, zones), Layers: []svgmap.Layer{layer}}
	if s.result.Any {
		m.Subtitle = fmt.Sprintf("%s has a point in %s. Where, and how many, is not revealed.", s.peer, zones)
	}
	return m
}
