package measure

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestProductsGiveExactSquares(t *testing.T) {
	grid := func(crs geo.CRS, precision float64, box *geo.Box) geo.Grid {
		g, err := geo.NewGrid(crs, precision, box)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	finest := grid(geo.LonLat, 1e-8, &geo.Box{Max: geo.Place{X: 40, Y: 40}})
	spaces := []Space{Plane(grid(geo.Planar, 0, nil))}
	for _, degrees := range []geo.Grid{grid(geo.LonLat, 0, nil), grid(geo.LonLat, 1e-5, nil), finest} {
		spaces = append(spaces, Sphere(degrees), Ellipsoid(degrees))
	}
	for _, in := range spaces {
		last, _, _ := in.Grid.Snap(in.Grid.Bounds().Max)
		points := []geo.Point{{}, last, {X: last.X}, {X: last.X / 2, Y: last.Y / 2}, {Y: last.Y / 2}}
		for dice := rig.Dice(1); len(points) < 20; {
			points = append(points, geo.Point{X: dice.Uint32N(last.X), Y: dice.Uint32N(last.Y)})
		}
		list, err := NewList(t.Context(), in, points, nil)
		if err != nil {
			t.Fatal(err)
		}
		m, n := rig.Clear(0), len(points)
		r := Ruler{m: m, in: in, prober: bb.Bob, byProducts: true}
		targets := r.Targets(Source{m: m, in: in, Owner: bb.Alice, list: &list}, n*n, func(lane int) int { return lane % n })
		box := r.Measure(nil, func(lane int) space.Vector { return list.Vectors[lane/n] }, []Target{targets})
		squares := bb.Call(m, "distance", func(c *bb.Builder) bb.Word { return box(c)[0].Resize(66) })
		low, high := rig.Unmask(m, squares[:64]), rig.Unmask(m, squares[64:])
		for lane := range low {
			if want := space.Distance(list.Vectors[lane/n], list.Vectors[lane%n]); !slices.Equal([]uint64{high[lane], low[lane]}, []uint64{want.Hi, want.Lo}) {
				t.Fatalf("from %v to %v is %d:%d, want %v", points[lane/n], points[lane%n], high[lane], low[lane], want)
			}
		}
	}
}
