package convert

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// BenchmarkMillionPoints times conversions beside the reading of as many points from CSV.
// A conversion should take at most three times as long.
func BenchmarkMillionPoints(b *testing.B) {
	const points = 1_000_000
	rng := rand.New(rand.NewPCG(1, 1))
	degrees := make([]geo.Place, points)
	text := []byte("id,lon,lat\n")
	for i := range degrees {
		degrees[i] = geo.Place{X: -4 + 6*rng.Float64(), Y: 48 + 6*rng.Float64()}
		text = fmt.Appendf(text, "%d,%.7f,%.7f\n", i, degrees[i].X, degrees[i].Y)
	}
	csv := string(text)
	b.Run("read CSV", func(b *testing.B) {
		for b.Loop() {
			readCSV(b, csv)
		}
	})
	run := func(from, to geodesy.System, places []geo.Place) {
		b.Run(from.Name+" to "+to.Name, func(b *testing.B) {
			c := mustNew(b, from, to)
			for b.Loop() {
				for _, p := range places {
					if _, err := c.Point(p); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
	// The first two have a datum shift: a transverse Mercator and a Lambert conic.
	for _, code := range []int{27700, 27572, 2154, 3857, 3035, 28992, 2056, 5514} {
		grid := system(b, code)
		c := mustNew(b, geodesy.WGS84, grid)
		flat := make([]geo.Place, points)
		for i, p := range degrees {
			flat[i] = mustPoint(b, c, p)
		}
		run(geodesy.WGS84, grid, degrees)
		run(grid, geodesy.WGS84, flat)
	}
}

// BenchmarkRing times a ring whose edges are too short to need more vertices.
func BenchmarkRing(b *testing.B) {
	ring := make([]geo.Place, 1000)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = geo.Place{X: 400000 + 5000*cos, Y: 300000 + 5000*sin}
	}
	c := mustNew(b, system(b, 27700), geodesy.WGS84)
	for b.Loop() {
		if _, err := c.Line(nil, ring, true); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(ring)), "ns/vertex")
}

func readCSV(b *testing.B, text string) {
	f, err := input.Read("a.csv", strings.NewReader(text), input.Options{})
	if err != nil {
		b.Fatal(err)
	}
	if err := f.Each(b.Context(), func(*input.Feature) error { return nil }); err != nil {
		b.Fatal(err)
	}
}
