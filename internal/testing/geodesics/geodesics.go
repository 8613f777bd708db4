// Package geodesics holds reference distances on WGS 84, for tests.
package geodesics

import (
	_ "embed"
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

//go:embed proj.csv
var table string

// A Geodesic is the shortest path between two places of the default grid.
type Geodesic struct {
	From, To geo.Place
	Metres   float64
}

// ByPROJ returns some of every length: at the poles, across longitude 180, along the
// equator and between opposite places.
func ByPROJ(tb testing.TB) (all []Geodesic) {
	_, rows, _ := strings.Cut(table, "\n")
	for row := range strings.Lines(rows) {
		var g Geodesic
		if _, err := fmt.Sscanf(row, "%f,%f,%f,%f,%f", &g.From.X, &g.From.Y, &g.To.X, &g.To.Y, &g.Metres); err != nil {
			tb.Fatalf("%q: %v", row, err)
		}
		all = append(all, g)
	}
	return all
}
