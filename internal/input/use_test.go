package input

import (
	"fmt"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func showVertices(f *Feature) string { return fmt.Sprint(f.Vertices) }

func TestOnlyZonesAndShapesKeepTheirLongitudesAsWritten(t *testing.T) {
	for use, want := range map[Use]string{
		{}:             "[{173 1} {-170 1} {-170 2} {173 1}]",
		{Shapes: true}: "[{-187 1} {-170 1} {-170 2} {-187 1}]",
		{Zones: true}:  "[{-187 1} {-170 1} {-170 2} {-187 1}]",
	} {
		got, err := features("id;WKT\na;POLYGON ((-187 1, -170 1, -170 2, -187 1))", Options{CRS: geo.LonLat, Use: use}, nil, showVertices)
		if got != want || err != nil {
			t.Errorf("%+v: got %s, %v; want %s", use, got, err, want)
		}
	}
}
