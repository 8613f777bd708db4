package load

import (
	"slices"
	"strings"
	"testing"
)

const arcticRing = "POLYGON ((-135 78,-45 80,45 78,135 80,-135 78))"

func TestConvertedZonesKeepTheirInside(t *testing.T) {
	type places = [][2]float64
	for name, c := range map[string]struct {
		zone, from, to string
		in, out        places // in the run's system
	}{
		"round a pole, on to a polar map": {
			zone: arcticRing, from: "EPSG:4326", to: "EPSG:3413",
			in: places{{0, 0}, {5e5, 5e5}}, out: places{{0, -1.2e6}, {2e6, 0}},
		},
		"round a pole, from another datum": {
			zone: arcticRing, from: "EPSG:4230", to: "lonlat",
			in: places{{10, 88}, {180, 85}}, out: places{{-45, 79}, {10, 60}},
		},
		"the whole globe, from another datum": {
			zone: "POLYGON (" + wktBox(-180, -90, 180, 90) + "," + wktBox(-100, 30, -90, 40) + ")", from: "EPSG:4267", to: "lonlat",
			in: places{{1, 1}, {179.9, 5}, {-179.9, 5}, {0, 89}, {0, -89}}, out: places{{-95, 35}},
		},
		"a ring of land round a pole, from a polar map": {
			zone: "POLYGON (" + wktBox(-900, -900, 900, 900) + "," + wktBox(-200, -200, 200, 200) + ")", from: "EPSG:3031", to: "lonlat",
			in: places{{180, -89.995}, {45, -89.995}}, out: places{{0, -90}, {0, -89.9}, {0, 0}},
		},
		"more than a hemisphere, from a polar map": {
			zone: "POLYGON (" + wktBox(-8.9e6, -8.9e6, 8.9e6, 8.9e6) + ")", from: "EPSG:6931", to: "lonlat",
			in: places{{0, 80}, {180, 10}, {45, -30}}, out: places{{0, -10}, {180, -10}, {0, -89}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			zone, err := loadZoneWith(t, wktFile(c.zone), Options{SourceCRS: c.from, CRS: c.to, Wrap: true})
			if err != nil {
				t.Fatal(err)
			}
			for _, p := range slices.Concat(c.in, c.out) {
				if got := zone.holds(p[0], p[1]); got != slices.Contains(c.in, p) {
					t.Errorf("holds %v: got %t", p, got)
				}
			}
		})
	}
}

func TestAZoneThatTheMapCannotHoldIsRefused(t *testing.T) {
	for to, zone := range map[string]string{
		"EPSG:6932": arcticRing, // a map of the other pole
		"EPSG:3857": "POLYGON ((-180 78,-60 80,60 80,-180 78))",
	} {
		_, err := loadZoneWith(t, wktFile(zone), Options{SourceCRS: "EPSG:4326", CRS: to, Wrap: true})
		if err == nil || !strings.Contains(err.Error(), "cannot be converted to "+to) {
			t.Errorf("%s: got %v", to, err)
		}
	}
}
