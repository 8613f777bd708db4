package load

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// pointsIn returns a file that declares a code, and has one place so many times.
func pointsIn(name string, code int, place string, times int) Source {
	row := fmt.Sprintf("a,SRID=%d;POINT (%s)\n", code, place)
	return Bytes(name, []byte("id,WKT\n"+strings.Repeat(row, times)))
}

func csvOf(text string) Source { return Bytes("a", []byte(text)) }

// A reading is what comes of some files, in a job that measures long distances.
type reading struct {
	last     geo.Place
	system   string
	warnings string
	err      error
}

func readFor(t *testing.T, isNoisy bool, options Options, sources ...Source) (r reading) {
	t.Helper()
	files, err := Loader{Options: options}.Open(sources, input.Use{})
	if err != nil {
		t.Fatal(err)
	}
	defer files.Close()
	files.isNoisy = isNoisy
	r.err = files.Each(t.Context(), func(each *record.Record) error {
		r.last = files.Grid.Place(each.Point)
		return nil
	})
	if r.err == nil {
		r.err = files.checkScale(jobs.Needs{Distances: true})
	}
	r.system = files.System
	r.warnings = strings.Join(files.summaryFor(jobs.Fineness{Steps: 1e6, Metres: 1e4}).Warnings, "\n")
	return r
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
		r := readFor(t, false, Options{CRS: c.crs}, c.first, c.second)
		if r.err != nil || strings.Contains(r.warnings, "second: the points lie far outside") != c.isFar {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

// The figures are PROJ's.
func TestDegreesOnAnOldDatumAreShifted(t *testing.T) {
	for _, crs := range []string{"", "lonlat"} {
		r := readFor(t, false, Options{CRS: crs}, pointsIn("a", 4277, "-1.5 53.8", 1))
		if r.err != nil || r.system != "EPSG:4326" || math.Hypot(r.last.X+1.5015417, r.last.Y-53.8002214) > 1e-6 {
			t.Errorf("--crs %q: got %+v", crs, r)
		}
	}
}

func TestWhatStopsAndWhatWarns(t *testing.T) {
	var (
		oslo, quito = csvOf("x,y\n1196000,8380000\n"), csvOf("x,y\n-8740000,-20000\n")
		london      = csvOf("x,y\n530000,180000\n")
		inUTM       = pointsIn("a", 27700, "680000 5710000", 1)
		xian        = pointsIn("a", 4610, "108 34", 1)
		warsaw      = csvOf("X,Y\n486786,637231\n")
		stuttgart   = csvOf("X,Y\n3513000,5404000\n")
		nearEquator = &geo.Box{Min: geo.Place{X: -9e6, Y: -1e5}, Max: geo.Place{X: -8e6, Y: 1e5}}
	)
	for name, c := range map[string]struct {
		file          Source
		options       Options
		isNoisy       bool
		stop, warning string
	}{
		"a stretched map":           {file: oslo, options: Options{SourceCRS: "EPSG:3857"}, stop: "--crs lonlat"},
		"a stretched map, chosen":   {file: oslo, options: Options{SourceCRS: "EPSG:3857", CRS: "EPSG:3857"}, warning: "--crs lonlat"},
		"a stretched map, as it is": {file: oslo, options: Options{SourceCRS: "EPSG:3857", CRS: "planar"}, warning: "--crs lonlat"},
		"where that map is true":    {file: quito, options: Options{SourceCRS: "EPSG:3857"}},
		"there, under noise":        {file: quito, options: Options{SourceCRS: "EPSG:3857"}, isNoisy: true, stop: "--crs lonlat"},
		"there, in a public box":    {file: quito, options: Options{SourceCRS: "EPSG:3857", BBox: nearEquator}, isNoisy: true},
		"a true map, under noise":   {file: london, options: Options{SourceCRS: "EPSG:27700"}, isNoisy: true},
		"a stray, under noise":      {file: csvOf("x,y\n1900000,180000\n"), options: Options{SourceCRS: "EPSG:27700"}, isNoisy: true, warning: "on the map"},
		"a large unknown map":       {file: pointsIn("a", 8857, "2667000 6480000", 1), stop: "cannot work out the scale"},
		"a small unknown map":       {file: pointsIn("a", 27200, "2667000 6480000", 1)},

		"far from its system":        {file: inUTM, options: Options{CRS: "lonlat"}, stop: "--source-crs EPSG:27700"},
		"far from a named system":    {file: inUTM, options: Options{CRS: "lonlat", SourceCRS: "EPSG:27700"}, warning: "far outside"},
		"far from an assumed system": {file: csvOf("x,y\n680000,5710000\n"), options: Options{CRS: "EPSG:27700"}, stop: "--source-crs"},

		"no shift":                 {file: xian, stop: "--source-crs EPSG:4326"},
		"no shift, under lonlat":   {file: xian, options: Options{CRS: "lonlat"}, stop: "--source-crs EPSG:4326"},
		"no shift, and its remedy": {file: xian, options: Options{SourceCRS: "EPSG:4326"}},
		"an unknown accuracy":      {file: pointsIn("a", 4255, "66 34", 1), warning: "accuracy of a datum shift is unknown"},

		"X may be the northing":   {file: warsaw, options: Options{SourceCRS: "EPSG:2180"}, stop: `--x-column "Y" --y-column "X"`},
		"X in an assumed system":  {file: warsaw, options: Options{CRS: "EPSG:2180"}, stop: "--x-column"},
		"X is named":              {file: warsaw, options: Options{SourceCRS: "EPSG:2180", XColumn: "Y", YColumn: "X"}},
		"words for the axes":      {file: csvOf("easting,northing\n637231,486786\n"), options: Options{SourceCRS: "EPSG:2180"}},
		"X must be the easting":   {file: stuttgart, options: Options{SourceCRS: "EPSG:31467"}},
		"X must be the northing":  {file: csvOf("X,Y\n5404000,3513000\n"), options: Options{SourceCRS: "EPSG:31467"}, stop: "--x-column"},
		"X by places, with noise": {file: stuttgart, options: Options{SourceCRS: "EPSG:31467"}, isNoisy: true, stop: "--x-column"},
	} {
		r := readFor(t, c.isNoisy, c.options, c.file)
		stopsAsMeant := r.err == nil && c.stop == "" || r.err != nil && c.stop != "" && strings.Contains(r.err.Error(), c.stop)
		warnsAsMeant := r.err != nil || strings.Contains(r.warnings, c.warning) && (c.warning == "") == (r.warnings == "")
		if !stopsAsMeant || !warnsAsMeant {
			t.Errorf("%s: got the error %v and the warnings %q", name, r.err, r.warnings)
		}
	}
}
