package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func showVertices(f *Feature) string { return fmt.Sprint(f.Vertices) }

func TestWithinSendsLinesToInside(t *testing.T) {
	_, err := features("id;WKT\na;LINESTRING (1 1, 2 2)", Options{Use: Use{PointsOnly: "within"}}, nil, showVertices)
	if hint := fmt.Sprint(err); !strings.Contains(hint, "buffer") || !strings.Contains(hint, "smcgeo inside") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyZonesKeepTheirLongitudesAsWritten(t *testing.T) {
	for use, want := range map[Use]string{
		{}:            "[{173 1} {-170 1} {-170 2} {173 1}]",
		{Zones: true}: "[{-187 1} {-170 1} {-170 2} {-187 1}]",
	} {
		got, err := features("id;WKT\na;POLYGON ((-187 1, -170 1, -170 2, -187 1))", Options{CRS: geo.LonLat, Use: use}, nil, showVertices)
		if got != want || err != nil {
			t.Errorf("%+v: got %s, %v; want %s", use, got, err, want)
		}
	}
}
