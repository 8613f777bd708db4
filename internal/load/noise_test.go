package load

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// noisyPoints returns those that the counted side of a noisy tally gets from a file.
func noisyPoints(t *testing.T, o Options, isTimed bool, content string) (points []geo.Point, err error) {
	t.Helper()
	config := counted()
	config.Noise, config.Pad = "1", 10
	if isTimed {
		o.Timezone = "UTC"
		config.Match, config.Overlap, config.Distance, config.Time = jobs.Within, 1, &jobs.Length{Value: 1000, Metres: true}, new(time.Hour)
	}
	loader := Loader{Options: o, Watch: func(p geo.Point) { points = append(points, p) }}
	_, err = loader.Party(t.Context(), config, []Source{Bytes("a", []byte(content))})
	return points, err
}

func feature(properties string) string {
	return `{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},"properties":{` + properties + "}}\n"
}

func TestUnderNoiseOneRecordChangesNoOther(t *testing.T) {
	const stop = -1
	planar, degrees := Options{CRS: "planar"}, Options{CRS: "lonlat"}
	for name, c := range map[string]struct {
		options Options
		isTimed bool
		// file has a @ where the extra record may stand.
		file, extra string
		// without and with are how many points there are, or else stop.
		without, with int
	}{
		"totals":                  {planar, false, "id,x,y\na,10,20\nb,11,21\nc,12,22\n@Total,33,63\n", "d,5,5\n", 3, 4},
		"means":                   {planar, false, "k,x,y\na,10,20\nb,12,22\n@Mean,11,21\n", "d,5,5\n", 2, 3},
		"totals by a guessed id":  {degrees, false, "@" + feature(`"name":"Total"`), feature(`"id":1`), stop, 2},
		"totals by a named id":    {Options{IDColumn: "name"}, false, "@" + feature(`"name":"Total"`) + feature(""), feature(`"id":1`), 1, 2},
		"totals among words":      {planar, false, `[@{"a":"1","b":"p","x":1,"y":2},{"b":"Sum","x":1,"y":2}]`, `{"a":"q","x":3,"y":4},`, stop, 3},
		"just past 180":           {degrees, false, "lon,lat\n180.00001,1\n@180.00001,2\n", "200,3\n", 2, 3},
		"a name for west":         {degrees, false, "lat,lon (W)\n1,2\n@", "3,-4\n", 1, stop},
		"hemispheres by values":   {degrees, false, "lat,a,lon,b\n1,,2,\n@", "3,S,4,W\n", 1, stop},
		"hemispheres by name":     {degrees, false, "lat,NS,lon,EW\n1,S,2,W\n@", "3,N,4,E\n", 1, 2},
		"Ost or Oeste":            {degrees, false, "lat,NS,lon,lon_dir\n1,N,2,O\n@", "3,N,4,E\n", stop, stop},
		"a blank hemisphere":      {degrees, false, "lat,NS,lon,EW\n1,N,2,E\n1,,2,\n@", "3,S,4,W\n", 2, stop},
		"minutes":                 {degrees, false, "lat,lat_min,lon,lon_min\n1,30,2,30\n@", "1.5,0,2.5,0\n", 1, 2},
		"minutes or minima":       {degrees, false, "lat,lat_min,lon,lon_min\n1,30,2,30\n1.5,1,2.5,2\n@", "1.5,1,2.5,2\n", 1, stop},
		"the order of a pair":     {degrees, false, "latlon\n@\"1.25, 2.25\"\n", "\"3E, 4N\"\n", 1, stop},
		"the choice of columns":   {Options{}, false, "a_lon,a_lat,b_lon,b_lat\n,,1,2\n@", "3,4,,\n", stop, stop},
		"a column of geometries":  {Options{CRS: "planar", XColumn: "at"}, false, "id,at\na,POINT (1 2)\n@", "b,POINT (3 4)\n", 1, 2},
		"thousands":               {planar, false, "x,y\n@512.345,2\n1,2\n", "\"1,5\",2\n", 2, stop},
		"a datum":                 {Options{SourceCRS: "EPSG:4326"}, false, "lon,lat,datum\n1,2,EPSG:4267\n@", "3,4,EPSG:4326\n", 1, stop},
		"no header":               {planar, false, "@1,2\n", "3,4\n", stop, stop},
		"row names":               {planar, false, "\"x\",\"y\"\n\"1\",5,6\n@", "\"2\",7,8\n", stop, stop},
		"other names in JSON":     {Options{CRS: "lonlat"}, false, `[@{"a_lon":1,"a_lat":2}]`, `{"lon":3,"lat":4},`, 1, stop},
		"a number for a JSON key": {Options{CRS: "planar", XColumn: "1", YColumn: "2"}, false, `[@{"b":1,"c":2}]`, `{"a":3,"b":4,"c":5},`, stop, stop},
		"a list in JSON":          {degrees, false, `{"a":[{"lon":1,"lat":2}],"b":[@]}`, `[3,4]`, 1, stop},
		"outliers":                {degrees, false, "@" + feature(`"visible":false`) + feature(`"visible":true`), feature(`"a":1`), stop, 3},
		"outliers in a table":     {degrees, false, "lon,lat,visible\n1,2,false\n1,2,true\n@", "3,4,\n", 1, 2},
		"a guessed time":          {degrees, true, "@" + feature(`"time":"2020-01-01T10:00Z"`), feature(`"timestamp":"2020-01-01T10:00Z"`), stop, stop},
		"a named time":            {Options{TimeColumn: "t"}, true, "@" + feature(`"t":"2020-01-01T10:00Z"`), feature(`"a":1`), 1, 1},
		"AM and PM by values":     {Options{TimeColumn: "t,h"}, true, "lon,lat,t,h\n@1,2,2020-01-01 03:00,PM\n", "3,4,2020-01-01,10:00\n", stop, 1},
		"AM and PM by name":       {Options{TimeColumn: "t,am_pm"}, true, "lon,lat,t,am_pm\n@1,2,2020-01-01 03:00,PM\n", "3,4,2020-01-01 04:00,AM\n", 1, 2},
	} {
		t.Run(name, func(t *testing.T) {
			c.options.SkipInvalid = true
			read := func(extra string, want int) []geo.Point {
				points, err := noisyPoints(t, c.options, c.isTimed, strings.Replace(c.file, "@", extra, 1))
				if (err != nil) != (want == stop) || err == nil && len(points) != want {
					t.Fatalf("with %q there are %d points (%v), want %d", extra, len(points), err, want)
				}
				return points
			}
			without, with := read("", c.without), read(c.extra, c.with)
			isLost := func(p geo.Point) bool { return !slices.Contains(with, p) }
			if c.without != stop && c.with != stop && slices.ContainsFunc(without, isLost) {
				t.Errorf("the points %v become %v", without, with)
			}
		})
	}
}
