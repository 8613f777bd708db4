package load

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/record"
)

// pointsIn returns a file that declares a code, and has one place so many times.
func pointsIn(name string, code int, place string, times int) Source {
	row := fmt.Sprintf("a,SRID=%d;POINT (%s)\n", code, place)
	return Bytes(name, []byte("id,WKT\n"+strings.Repeat(row, times)))
}

// warningsOf returns all that is said of some files, for a job that measures long distances.
func warningsOf(t *testing.T, options Options, sources ...Source) string {
	t.Helper()
	files, err := Loader{Options: options}.Open(sources, input.Use{})
	if err != nil {
		t.Fatal(err)
	}
	defer files.Close()
	if err := files.Each(t.Context(), func(*record.Record) error { return nil }); err != nil {
		t.Fatal(err)
	}
	summary := files.summaryFor(jobs.Needs{Distances: true}, jobs.Fineness{Steps: 1e6, Metres: 1e4})
	return strings.Join(summary.Warnings, "\n")
}

func TestEachFileIsJudgedByItsOwnPlaces(t *testing.T) {
	const london, albania, kansas = "0 51", "20 40", "-100 40"
	for name, c := range map[string]struct {
		crs           string
		first, second Source
		isFar         bool // the second
	}{
		"far, after a near one":   {"EPSG:27700", pointsIn("first", 4326, london, 9), pointsIn("second", 4326, albania, 1), true},
		"near, after a far one":   {"EPSG:27700", pointsIn("first", 4326, albania, 9), pointsIn("second", 4326, london, 1), false},
		"each on its local datum": {"lonlat", pointsIn("first", 4269, kansas, 9), pointsIn("second", 4258, london, 1), false},
	} {
		warnings := warningsOf(t, Options{CRS: c.crs}, c.first, c.second)
		if strings.Contains(warnings, "second: the points lie far outside") != c.isFar {
			t.Errorf("%s: got %q", name, warnings)
		}
	}
}

func TestALargeMapOfAnUnknownMethodDrawsAWarning(t *testing.T) {
	const equalEarth, plateCarree, newZealand = 8857, 32662, 27200
	for code, want := range map[int]bool{equalEarth: true, plateCarree: true, newZealand: false} {
		warnings := warningsOf(t, Options{}, pointsIn("a", code, "2667000 6480000", 1))
		if strings.Contains(warnings, "cannot work out the scale") != want {
			t.Errorf("%d: got %q", code, warnings)
		}
	}
}

func TestDegreesLeftOnAnOldDatumDrawAWarning(t *testing.T) {
	const osgb36, etrs89 = 4277, 4258
	for _, c := range []struct {
		code int
		crs  string
		want bool
	}{{osgb36, "", true}, {osgb36, "lonlat", false}, {etrs89, "", false}, {4326, "", false}} {
		warnings := warningsOf(t, Options{CRS: c.crs}, pointsIn("a", c.code, "-1 51", 1))
		if strings.Contains(warnings, "from the WGS 84 of GPS") != c.want {
			t.Errorf("%+v: got %q", c, warnings)
		}
	}
}
