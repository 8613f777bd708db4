package convert

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestDistortion(t *testing.T) {
	for _, c := range []struct {
		why         string
		code        int
		lon, lat    float64
		least, most float64
	}{
		{"on the central meridian", 32630, -3, 50, 0.9996, 0.9996},
		{"in feet, on a standard parallel", 2263, -73, 40 + 40./60, 1, 1},
		{"south and west", 2053, 29, -26, 1, 1},
		{"at a pole", 32661, 0, 90, 0.994, 0.994},
		{"on the cut", 3395, 180, 0, 1, 1},
		{"Web Mercator at the equator", 3857, 0, 0, 1, 1.00674},
		{"Web Mercator at 60 degrees", 3857, 10, 60, 1.99497, 1.99833},
		{"equal areas", 6933, 10, 60, 0.57832, 1.72914},
	} {
		s := system(t, c.code)
		p := mustPoint(t, mustNew(t, degreesOf(s), s), geo.Place{X: c.lon, Y: c.lat})
		s.Shifts, s.DatumCode = nil, 0
		m, err := NewMap(s)
		if err != nil {
			t.Fatal(err)
		}
		least, most, area, ok := m.Distortion(p)
		off := max(math.Abs(least-c.least), math.Abs(most-c.most), math.Abs(area-c.least*c.most))
		if !ok || off > 5e-5 {
			t.Errorf("%s: got %v, %v, %v, %v, want %v and %v", c.why, least, most, area, ok, c.least, c.most)
		}
	}
}

func TestDegreesAreFromGreenwich(t *testing.T) {
	m, err := NewMap(system(t, 27572))
	if err != nil {
		t.Fatal(err)
	}
	got, ok := m.Degrees(geo.Place{X: 600000, Y: 2200000})
	if !ok || metresApart(got, geo.Place{X: 2.33722917, Y: 46.8}) > 0.01 {
		t.Errorf("the origin south of Paris is at %v, %v", got, ok)
	}
	off := geo.Place{X: 600000, Y: 2e7}
	_, placed := m.Degrees(off)
	_, _, _, measured := m.Distortion(off)
	if placed || measured {
		t.Errorf("a place off the map: placed %v, measured %v", placed, measured)
	}
}

func TestFarOutside(t *testing.T) {
	britain := geodesy.Area{West: -9, South: 49.75, East: 2, North: 61}
	fiji := geodesy.Area{West: 176.8, South: -20.8, East: -178.1, North: -12.4}
	zone33 := geodesy.Area{West: 12, South: 0, East: 18, North: 84}
	for _, c := range []struct {
		area     geodesy.Area
		lon, lat float64
		want     bool
	}{
		{britain, 0, 51, false},
		{britain, 2.3, 48.9, false},
		{britain, 13.4, 52.5, true},
		{britain, -3.7, 40.4, true},
		{fiji, -179, -17, false},
		{fiji, 182, -17, false},
		{fiji, -65, -17, true},
		{zone33, 28, 78, false},
		{zone33, 28, 10, true},
		{geodesy.Area{}, 100, 50, false},
	} {
		if got := FarOutside(c.area, geo.Place{X: c.lon, Y: c.lat}); got != c.want {
			t.Errorf("(%v, %v) and %v: got %v", c.lon, c.lat, c.area, got)
		}
	}
}
