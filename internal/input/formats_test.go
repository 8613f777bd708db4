package input

import (
	"io"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/geopackage"
	"github.com/smcgeo/smcgeo/internal/input/gpx"
	"github.com/smcgeo/smcgeo/internal/input/jsonfile"
	"github.com/smcgeo/smcgeo/internal/input/kml"
	"github.com/smcgeo/smcgeo/internal/input/shapefile"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func TestSniff(t *testing.T) {
	formats := map[string]source.Format{
		"JSON": jsonfile.Format, "GPX": gpx.Format, "KML": kml.Format, "Shapefile": shapefile.Format, "GeoPackage": geopackage.Format,
	}
	for head, want := range map[string]string{
		`{"name":"x","type":"FeatureCollection"`:              "JSON",
		`{"features":[{"geometry":{"coordinates":[1,`:         "JSON",
		"\x1e" + `{"geometry":null,"type":"Feature"}`:         "JSON",
		`[ {"coordinates":[1,2],"type":"Point"}]`:             "JSON",
		`{"properties":{"a":NaN},"type":"Feature"}`:           "JSON",
		`[{"type":"Point","lon":1,"lat":2}]`:                  "JSON",
		`{"at":{"type":"Point","coordinates":[1,2]},"n":1}`:   "JSON",
		`<?xml version="1.0" encoding="UTF-16"?><!----><gpx>`: "GPX",
		`<k:kml xmlns:k="x">`:                                 "KML",
		`<html>`:                                              "",
		"\x00\x00\x27\x0a":                                    "Shapefile",
		"SQLite format 3\x00":                                 "GeoPackage",
		"lon,lat":                                             "",
		"":                                                    "",
	} {
		for name, format := range formats {
			if got := format.Sniff([]byte(head)); got != (name == want) {
				t.Errorf("%s takes %q: %v", name, head, got)
			}
		}
	}
}

// endless is a reader that repeats one chunk for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestRecordLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads records of 64 MiB")
	}
	chunk, commas := strings.Repeat("a", 4096), strings.Repeat(",", 1<<16)
	for _, c := range []struct {
		start, repeat string
		want          string
	}{
		{"", chunk, "longer than 64 MiB"},
		{`"`, chunk + "\n", "longer than 64 MiB"},
		{commas, "\n", "more than 65,536 fields"},
		{`""` + commas, "\n", "more than 65,536 fields"},
	} {
		_, _, err := readAll(io.MultiReader(strings.NewReader("x,y\n"+c.start), endless(c.repeat)), Options{})
		checkKind(t, err, problem.ErrLimit, "line 2", c.want)
	}
	_, _, err := readAll(io.MultiReader(strings.NewReader(`[{"id":"`), endless(chunk)), Options{})
	checkKind(t, err, problem.ErrLimit, "line 1", "larger than 64 MiB")
}
