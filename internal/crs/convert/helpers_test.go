package convert

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func system(t testing.TB, code int) geodesy.System {
	s, ok := geodesy.ByCode(code)
	if !ok {
		t.Fatalf("EPSG:%d is not in the table", code)
	}
	return s
}

// degreesOf returns the system of degrees that s projects.
func degreesOf(s geodesy.System) geodesy.System {
	s.Projection = geodesy.Projection{}
	return s
}

func mustNew(t testing.TB, from, to geodesy.System) *Converter {
	c, err := New(from, to)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func mustPoint(t testing.TB, c *Converter, p geo.Place) geo.Place {
	image, err := c.Point(p)
	if err != nil {
		t.Fatal(err)
	}
	return image
}

// places pairs up coordinates.
func places(coordinates ...float64) []geo.Place {
	var all []geo.Place
	for i := 0; i < len(coordinates); i += 2 {
		all = append(all, geo.Place{X: coordinates[i], Y: coordinates[i+1]})
	}
	return all
}

var earth = newSpheroid(geodesy.WGS84.Ellipsoid)

// metresApart returns the straight distance between two places in degrees.
func metresApart(p, q geo.Place) float64 {
	vectorOf := func(degrees geo.Place) vector { return earth.vector(newAngle(degrees.X), newAngle(degrees.Y)) }
	gap := vectorOf(p).plus(vectorOf(q).times(-1))
	return math.Sqrt(gap.dot(gap))
}

// checkRefusal checks that err is bad input, has some words, and hints at ogr2ogr.
func checkRefusal(t *testing.T, err error, words string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInput) {
		t.Errorf("got %v, want bad input with %q", err, words)
		return
	}
	e := problem.From(err)
	if !strings.Contains(e.Message, words) || !strings.Contains(e.Hint, "ogr2ogr -s_srs ") {
		t.Errorf("got %q, want %q and a hint at ogr2ogr", err, words)
	}
}
